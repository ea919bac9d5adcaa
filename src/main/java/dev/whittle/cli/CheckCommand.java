package dev.whittle.cli;

import dev.whittle.report.Terminal;
import dev.whittle.report.Text;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.verify.Claims;
import dev.whittle.verify.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code whittle check}. */
@Command(
    name = "check",
    description = "Parse and type-check specs; run no solver.",
    sortOptions = false)
final class CheckCommand implements Action {
  @Parameters(arity = "1..*", paramLabel = "SPEC", description = "Specs, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private CommonOptions common;

  @Override
  public int run(Terminal terminal) {
    boolean allValid = true;
    for (Path file : Inputs.specs(paths, common.out)) {
      LoadedSpec loaded = Claims.withinLimits(LoadedSpec.read(file));
      terminal.diagnostics(loaded.source(), loaded.diagnostics());
      long errors = loaded.diagnostics().stream().filter(Diagnostic::isError).count();
      terminal.print(file + ": " + (errors == 0 ? "ok" : Text.count(errors, "error")) + "\n");
      allValid &= errors == 0;
    }
    return allValid ? 0 : Verdict.ERROR.exitStatus();
  }
}
