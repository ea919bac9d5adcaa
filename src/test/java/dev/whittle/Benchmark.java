package dev.whittle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What {@code make bench} runs. It times {@code ./whittle verify} against two yardsticks made from
 * the queries that the run itself reports; docs/performance.md defines them.
 */
public final class Benchmark {
  private static final String QUERY_LIMIT = "-t:30000";

  private final Path work;
  private final int runs;
  private long peakKilobytes;

  /** The program that an empty JVM runs. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  @FunctionalInterface
  private interface Work {
    void run() throws IOException, InterruptedException;
  }

  private Benchmark(Path work, int runs) {
    this.work = work;
    this.runs = runs;
  }

  /** Takes the specs, the kinds for {@code --only} (or nothing), and how often to measure. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path work = Files.createDirectories(Path.of("target", "bench"));
    List<String> command =
        new ArrayList<>(List.of("./whittle", "verify", "--out", work.resolve("out").toString()));
    command.addAll(
        Files.exists(Path.of(arguments[0]))
            ? List.of(arguments[0])
            : List.of(arguments[0].strip().split("\\s+")));
    command.addAll(arguments[1].isEmpty() ? List.of() : List.of("--only", arguments[1]));
    try {
      new Benchmark(work, Integer.parseInt(arguments[2])).measure(command);
    } catch (IOException problem) {
      System.err.println(
          "make bench needs a z3 on the PATH (`make solvers`) and specs to read: "
              + problem.getMessage());
      System.exit(2);
    }
  }

  private void measure(List<String> whittle) throws IOException, InterruptedException {
    Files.deleteIfExists(work.resolve("out/report.json"));
    double own = median(runs, () -> watchMemory(start(new ProcessBuilder(whittle))));
    JsonNode specs =
        new ObjectMapper().readTree(work.resolve("out/report.json").toFile()).get("specs");
    List<Path> files = new ArrayList<>();
    Map<String, Integer> verdicts = new TreeMap<>();
    for (JsonNode spec : specs) {
      verdicts.merge(spec.get("verdict").asText(), 1, Integer::sum);
      for (JsonNode obligation : spec.get("obligations")) {
        Stream.of("hornFile", "file")
            .filter(obligation::has)
            .forEach(key -> files.add(work.resolve("out").resolve(obligation.get(key).asText())));
      }
    }
    double baseline =
        median(
            1,
            () -> {
              for (Path file : files) {
                start(new ProcessBuilder("z3", QUERY_LIMIT, file.toString())).waitFor();
              }
            });
    String classes = System.getProperty("java.class.path");
    double jvm =
        median(
            5,
            () ->
                start(new ProcessBuilder("java", "-cp", classes, Empty.class.getName())).waitFor());
    double solving = Math.max(0, session(files) - session(List.of()));
    int cores = Runtime.getRuntime().availableProcessors();
    double floor = jvm + solving / cores;
    System.out.printf(
        Locale.ROOT,
        "%d specs %s, %d queries, %d cores%n",
        specs.size(),
        verdicts,
        files.size(),
        cores);
    System.out.printf(Locale.ROOT, "baseline %8.2f s   one fresh z3 for each file%n", baseline);
    System.out.printf(
        Locale.ROOT,
        "floor    %8.2f s   an empty JVM (%.2f s), and a warm z3 (%.2f s) over the cores%n",
        floor,
        jvm,
        solving);
    System.out.printf(
        Locale.ROOT,
        "whittle  %8.2f s   %.1f times faster than the baseline, %.2f times the floor (%+.2f s)%n",
        own,
        baseline / own,
        own / floor,
        own - floor);
    System.out.printf(
        Locale.ROOT,
        "memory   %8d MB  Whittle's own peak, without its solvers%n",
        peakKilobytes / 1024);
  }

  /** The time of one z3 that is given the files one after another, with a reset between them. */
  private double session(List<Path> files) throws IOException, InterruptedException {
    Path script = work.resolve("session.smt2");
    try (Writer out = Files.newBufferedWriter(script)) {
      out.write("(check-sat)\n");
      for (Path file : files) {
        out.write("(reset)\n" + Files.readString(file).replace("\n(exit)\n", "\n"));
      }
    }
    return median(
        runs,
        () ->
            start(new ProcessBuilder("z3", QUERY_LIMIT, "-in").redirectInput(script.toFile()))
                .waitFor());
  }

  /** The launcher becomes the JVM, whose high-water mark Linux keeps until it ends. */
  private void watchMemory(Process process) throws InterruptedException {
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      try {
        Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
            .filter(line -> line.startsWith("VmHWM:"))
            .forEach(
                line ->
                    peakKilobytes =
                        Math.max(peakKilobytes, Long.parseLong(line.replaceAll("\\D", ""))));
      } catch (IOException gone) {
        // It has just ended, or this is not Linux.
      }
    }
  }

  private static Process start(ProcessBuilder builder) throws IOException {
    return builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static double median(int times, Work timed) throws IOException, InterruptedException {
    double[] seconds = new double[times];
    for (int i = 0; i < times; i++) {
      long start = System.nanoTime();
      timed.run();
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[times / 2];
  }
}
