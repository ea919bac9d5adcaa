package dev.whittle;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code make bench-explore} runs. It times {@code ./whittle explore} and the Murphi checker
 * Rumur, in turns, on German's protocol; docs/performance.md says how.
 */
public final class ExploreBenchmark {
  private static final Path MODELS = Path.of("src/test/resources/instances");
  private static final Pattern RUMUR_STATES = Pattern.compile("(\\d+) states, \\d+ rules fired");
  private static final String ROW = "%-40s %9s %8s   %9s %8s %8s %8s%n";

  private final Path work;
  private final int runs;

  private ExploreBenchmark(Path work, int runs) {
    this.work = work;
    this.runs = runs;
  }

  /** Takes how often to measure. */
  public static void main(String[] arguments) throws InterruptedException {
    try {
      ExploreBenchmark benchmark =
          new ExploreBenchmark(
              Files.createDirectories(Path.of("target", "bench", "explore")),
              Integer.parseInt(arguments[0]));
      System.out.printf(
          ROW, "German's protocol", "states", "whittle", "states", "rumur", "compile", "check");
      benchmark.measure("5 nodes, with symmetry", 5, true, "");
      benchmark.measure("4 nodes, without, in a heap of 256 MB", 4, false, "-Xmx256m");
    } catch (IOException problem) {
      System.err.println(
          "make bench-explore needs `rumur` and `cc` on the PATH (apt-get install rumur gcc): "
              + problem.getMessage());
      System.exit(2);
    }
  }

  private void measure(String title, int nodes, boolean symmetry, String javaOptions)
      throws IOException, InterruptedException {
    Files.writeString(
        work.resolve("german.m"),
        Files.readString(MODELS.resolve("german.m")).replace("NODES: 2;", "NODES: " + nodes + ";"));
    double[] whittle = new double[runs];
    double[] compile = new double[runs];
    double[] check = new double[runs];
    for (int i = 0; i < runs; i++) {
      whittle[i] = time(whittle(nodes, symmetry, javaOptions));
      compile[i] = time(translation(symmetry)) + time(compilation());
      check[i] = time(new ProcessBuilder(file("german")));
    }
    Matcher found = RUMUR_STATES.matcher(Files.readString(work.resolve("log")));
    long theirs = found.find() ? Long.parseLong(found.group(1)) : -1;
    long ours =
        new ObjectMapper()
            .readTree(work.resolve("out/report.json").toFile())
            .at("/specs/0/states")
            .asLong();
    // Rumur's reduction is a heuristic, which may keep several renamings of one state.
    if (symmetry ? theirs < ours : theirs != ours) {
      throw new IllegalStateException("Whittle has " + ours + " states, and Rumur " + theirs);
    }
    System.out.printf(
        ROW,
        title,
        ours,
        seconds(median(whittle)),
        theirs,
        seconds(median(compile) + median(check)),
        seconds(median(compile)),
        seconds(median(check)));
  }

  private ProcessBuilder whittle(int nodes, boolean symmetry, String javaOptions) {
    List<String> command =
        new ArrayList<>(List.of("./whittle", "explore", MODELS.resolve("german.pyv").toString()));
    command.addAll(List.of("--sizes", "node=" + nodes, "--out", file("out")));
    command.addAll(symmetry ? List.of() : List.of("--no-symmetry"));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("WHITTLE_JAVA_OPTS", javaOptions);
    return builder;
  }

  private ProcessBuilder translation(boolean symmetry) {
    return new ProcessBuilder(
        "rumur",
        "--deadlock-detection=off",
        "--symmetry-reduction=" + (symmetry ? "heuristic" : "off"),
        "--output=" + file("german.c"),
        file("german.m"));
  }

  /** With the flags of {@code rumur-run}, but without its time to try each of them out. */
  private ProcessBuilder compilation() {
    List<String> command =
        new ArrayList<>(List.of("cc", "-std=c11", "-O3", "-march=native", "-flto"));
    command.add("-fwhole-program");
    command.add(System.getProperty("os.arch").equals("amd64") ? "-mcx16" : "-latomic");
    command.addAll(List.of("-o", file("german"), file("german.c"), "-lpthread"));
    return new ProcessBuilder(command);
  }

  private String file(String name) {
    return work.resolve(name).toString();
  }

  /** The seconds that a process takes; one that fails has measured nothing. */
  private double time(ProcessBuilder builder) throws IOException, InterruptedException {
    Path log = work.resolve("log");
    long start = System.nanoTime();
    int status = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IllegalStateException(builder.command() + " failed:\n" + Files.readString(log));
    }
    return seconds;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.2f s", seconds);
  }
}
