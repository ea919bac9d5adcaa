package dev.whittle.bench;

import dev.whittle.verify.OutputFolder;
import java.util.Locale;

/** The files by which BenchExec runs a benchmark set. Its SMT tools report {@code sat} as true. */
final class BenchExec {
  static final String TASKS = "benchexec/tasks/";

  private static final String PROPERTY = "satisfiable.prp";

  private BenchExec() {}

  /** The definition of a task in a family's folder. The file's name needs no quoting. */
  static String task(String file, Result status) {
    return "format_version: '2.0'\n"
        + ("input_files: '../../../" + file + "'\n")
        + "properties:\n"
        + ("  - property_file: ../../" + PROPERTY + "\n")
        + (status.isAnswer() ? "    expected_verdict: " + (status == Result.SAT) + "\n" : "");
  }

  static void writeDefinition(RunLimits limits, OutputFolder folder) {
    folder.write("benchexec/" + PROPERTY, "The assertions are satisfiable.\n");
    folder.write(
        "benchexec/benchmark.xml",
        String.format(
            Locale.ROOT,
            """
            <?xml version="1.0"?>
            <benchmark tool="z3" timelimit="%d s" memlimit="%d MB" cpuCores="1">
              <rundefinition name="default"/>
              <tasks name="all">
                <include>tasks/*/*.yml</include>
                <propertyfile>%s</propertyfile>
              </tasks>
            </benchmark>
            """,
            (long) Math.ceil(limits.seconds()),
            limits.megabytes(),
            PROPERTY));
  }
}
