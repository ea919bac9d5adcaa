package dev.whittle.cli;

import dev.whittle.report.Terminal;
import dev.whittle.report.TerminalReport;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.verify.Faults;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * What {@code verify} and {@code infer} tell. Each spec has its {@link #opening}, its {@link
 * #failures} and its {@link #closing}, in that order, and a {@link #run} ends with the report
 * files.
 */
record Reporting(CommonOptions common, Terminal terminal) {
  /** Does some work in the output folder, writes its reports and gives the exit status. */
  int run(long startNanos, Function<OutputFolder, List<SpecResult>> work) {
    try (OutputFolder folder = common.openOutput(terminal)) {
      List<SpecResult> results = work.apply(folder);
      common.writeReports(results, folder, terminal, startNanos);
      return SpecResult.exitStatus(results);
    }
  }

  /** A run that has no solver. An earlier run's report must not stand as if it were this one's. */
  int runWithout(SolverFault missing, List<Path> files, long startNanos) {
    terminal.complain("whittle: " + missing.getMessage() + "\n");
    List<String> notes = List.of(Faults.describe(missing));
    return run(
        startNanos,
        folder ->
            files.stream()
                .map(file -> SpecResult.stopped(LoadedSpec.read(file), Verdict.FAULT, notes))
                .toList());
  }

  TerminalReport report() {
    return new TerminalReport(terminal, common.out);
  }

  void opening(LoadedSpec loaded) {
    terminal.diagnostics(loaded.source(), loaded.diagnostics());
  }

  void failures(LoadedSpec loaded, List<Outcome> outcomes) {
    report().failures(loaded.source(), outcomes);
  }

  void closing(LoadedSpec loaded, SpecResult result) {
    terminal.diagnostics(result.source(), result.diagnosticsBeyond(loaded));
    report().conclusion(result);
  }
}
