package dev.whittle.bench;

import dev.whittle.verify.OutputFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/** The files by which BenchExec runs a benchmark set. Its SMT tools report {@code sat} as true. */
final class BenchExec {
  static final String TASKS = "benchexec/tasks/";

  private static final String PROPERTY = "satisfiable.prp";

  /** Without finite model finding, cvc5 does not say {@code sat} under quantifiers. */
  private static final String CVC5_RUNS =
      """
      <rundefinition name="default"/>
      <rundefinition name="finite-models">
        <option name="--finite-model-find"/>
      </rundefinition>
      """;

  private BenchExec() {}

  /** The definition of a task in a family's folder. The file's name needs no quoting. */
  static String task(String file, Result status) {
    return "format_version: '2.0'\n"
        + ("input_files: '../../../" + file + "'\n")
        + "properties:\n"
        + ("  - property_file: ../../" + PROPERTY + "\n")
        + (status.isAnswer() ? "    expected_verdict: " + (status == Result.SAT) + "\n" : "");
  }

  static void writeDefinitions(RunLimits limits, OutputFolder folder) {
    folder.write("benchexec/" + PROPERTY, "The assertions are satisfiable.\n");
    folder.write(
        "benchexec/benchmark.xml", definition("z3", "<rundefinition name=\"default\"/>", limits));
    // BenchExec has no module for cvc5, and takes a name without a dot for one of its own.
    folder.write("benchexec/whittle_tools/__init__.py", "");
    folder.write("benchexec/whittle_tools/cvc5.py", cvc5Module());
    folder.write(
        "benchexec/benchmark-cvc5.xml", definition("whittle_tools.cvc5", CVC5_RUNS, limits));
  }

  /** Whittle's limit is on wall time, and BenchExec's {@code timelimit} on CPU time. */
  private static String definition(String tool, String runs, RunLimits limits) {
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0"?>
        <benchmark tool="%1$s" timelimit="%2$d s" walltimelimit="%2$d s" memlimit="%3$d MB" cpuCores="1">
        %4$s  <tasks name="all">
            <include>tasks/*/*.yml</include>
            <propertyfile>%5$s</propertyfile>
          </tasks>
        </benchmark>
        """,
        tool,
        (long) Math.ceil(limits.seconds()),
        limits.megabytes(),
        runs.indent(2),
        PROPERTY);
  }

  private static String cvc5Module() {
    try (InputStream in = Objects.requireNonNull(BenchExec.class.getResourceAsStream("cvc5.py"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
