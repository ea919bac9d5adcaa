package dev.whittle.cli;

import dev.whittle.report.Terminal;
import dev.whittle.report.TerminalReport;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.verify.Options;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code whittle emit}. */
@Command(
    name = "emit",
    description = "Write the .smt2 files of specs and stop.",
    sortOptions = false)
final class EmitCommand implements Action {
  @Parameters(arity = "1..*", paramLabel = "SPEC", description = "Specs, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private OnlyOption only;

  @Mixin private CommonOptions common;

  @Override
  public int run(Terminal terminal) {
    long start = System.nanoTime();
    List<Path> files = Inputs.specs(paths, common.out);
    Options options = new Options(only.checks(), common.timeout(), Duration.ZERO);
    List<SpecResult> results = new ArrayList<>();
    try (OutputFolder folder = common.openOutput(terminal)) {
      for (Path file : files) {
        LoadedSpec loaded = LoadedSpec.read(file);
        SpecResult result = Verifier.emit(loaded, options, QueryFiles.in(folder, file));
        terminal.diagnostics(result.source(), result.diagnostics());
        new TerminalReport(terminal, common.out).conclusion(result);
        results.add(result);
      }
      common.writeReports(results, folder, terminal, start);
    }
    return SpecResult.exitStatus(results);
  }
}
