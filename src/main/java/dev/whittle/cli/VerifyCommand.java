package dev.whittle.cli;

import dev.whittle.report.Terminal;
import dev.whittle.report.Text;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Recall;
import dev.whittle.solver.Solver;
import dev.whittle.solver.SolverFault;
import dev.whittle.verify.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle verify}. */
@Command(name = "verify", description = "Prove everything that specs claim.", sortOptions = false)
final class VerifyCommand implements Action {
  @Parameters(arity = "1..*", paramLabel = "SPEC", description = "Specs, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private OnlyOption only;

  @Option(
      names = "--search",
      paramLabel = "SECONDS",
      description =
          "The time spent looking for a real violation after a proof fails (default: 10). --only turns that search off.")
  private Duration search = Options.DEFAULT.search();

  @Option(
      names = "--cross-check",
      description = "Count a proof only when a second, different solver agrees.")
  private boolean crossCheck;

  @Option(
      names = "--watch",
      description = "Verify again on each save, asking only what has changed.")
  private boolean watch;

  @Mixin private CommonOptions common;

  @Override
  public int run(Terminal terminal) {
    long start = System.nanoTime();
    Options options = new Options(only.checks(), common.timeout(), search);
    List<Path> files = Inputs.specs(paths, common.out);
    Optional<Recall> recall = watch ? Optional.of(new Recall()) : Optional.empty();
    Reporting reporting = new Reporting(common, terminal);
    try (Portfolio portfolio = portfolio(recall)) {
      if (recall.isPresent()) {
        watch(portfolio, recall.get(), options, reporting);
        return 0;
      }
      return reporting.run(
          start,
          folder ->
              new Batch(portfolio, options, reporting, Optional.empty()).verify(files, folder));
    } catch (SolverFault missing) {
      return reporting.runWithout(missing, files, start);
    }
  }

  private void watch(Portfolio portfolio, Recall recall, Options options, Reporting reporting) {
    Terminal terminal = reporting.terminal();
    new Watch(() -> Inputs.specs(paths, common.out))
        .repeat(
            (files, saved) -> {
              reporting.run(
                  System.nanoTime(),
                  folder ->
                      new Batch(portfolio, options, reporting, Optional.of(saved))
                          .verify(files, folder));
              int reused = recall.endRun();
              terminal.print(
                  (reused == 0 ? "" : "Reused " + Text.count(reused, "answer") + ". ")
                      + "Watching for changes; Ctrl-C ends it.\n\n");
            });
  }

  private Portfolio portfolio(Optional<Recall> recall) {
    List<Solver> solvers = common.catalog().choose(common.solvers);
    if (crossCheck && solvers.stream().map(Solver::family).distinct().count() < 2) {
      String problem =
          "--cross-check needs two different solvers, and has only " + solvers.get(0).family();
      throw common.solvers.isEmpty()
          ? new SolverFault(problem + "; `make solvers` installs z3 and cvc5")
          : new UsageError(problem);
    }
    return new Portfolio(solvers, common.jobs(), crossCheck, recall);
  }
}
