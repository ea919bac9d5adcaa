package dev.whittle;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.cli.Main;
import dev.whittle.solver.Solver;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Folders of specs, and the parts of a report that tests of many specs look at. */
public final class Fixtures {
  public static final Path EXAMPLES = Path.of("specs");

  /** The paper's eight examples, with transitions as formulas and orders as axioms. */
  public static final Path FORMULAS = Path.of("src/test/resources/formulas");

  public static final Path CASES = Path.of("src/test/resources/cases");

  private Fixtures() {}

  /** The files in and below a folder that have this ending, in order. */
  public static List<Path> files(Path folder, String ending) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(each -> each.toString().endsWith(ending)).sorted().toList();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** The text of a spec of {@link #EXAMPLES}. */
  public static String example(String name) {
    return Cli.read(EXAMPLES.resolve(name + ".pyv"));
  }

  public static List<JsonNode> items(JsonNode array) {
    List<JsonNode> items = new ArrayList<>();
    array.forEach(items::add);
    return items;
  }

  /** The entry of a report for the file with this name, less its `.pyv`. */
  public static JsonNode spec(JsonNode report, String name) {
    return items(report.get("specs")).stream()
        .filter(each -> Path.of(each.get("file").asText()).endsWith(name + ".pyv"))
        .findFirst()
        .orElseThrow();
  }

  /** Some fields of each item of an array, as in "node 2 proved". */
  public static List<String> rows(JsonNode array, String... fields) {
    return items(array).stream()
        .map(
            item ->
                Stream.of(fields)
                    .map(field -> item.path(field).asText())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** The spec of a text that has no errors. */
  public static Spec load(String text) {
    LoadedSpec loaded = LoadedSpec.of("spec.pyv", text);
    return loaded.spec().orElseThrow(() -> new AssertionError(loaded.diagnostics() + "\n" + text));
  }

  /** Runs a program to its end, with its two streams together. */
  public static Cli.Result execute(Path scratch, Object... command) {
    try {
      Path log = Files.createTempFile(scratch, "process", ".log");
      Process process =
          new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError("no end to " + List.of(command));
      }
      return new Cli.Result(process.exitValue(), Cli.read(log), scratch.resolve("out"));
    } catch (IOException | InterruptedException problem) {
      throw new AssertionError(problem);
    }
  }

  /** Runs Whittle in a JVM of its own with some options, writing into the scratch folder. */
  public static Cli.Result inOwnJvm(Path scratch, List<String> options, Object... arguments) {
    List<Object> command = new ArrayList<>(List.of(Solver.java(), "-XX:+UseSerialGC"));
    command.addAll(options);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--out", scratch.resolve("out")));
    return execute(scratch, command.toArray());
  }
}
