package dev.whittle.cli;

import dev.whittle.explore.Explorer;
import dev.whittle.logic.Sizes;
import dev.whittle.report.Terminal;
import dev.whittle.solver.ConfigurationError;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Faults;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle explore}. */
@Command(
    name = "explore",
    description = "Check the safety properties in one instance, state by state. It needs no proof.",
    sortOptions = false)
final class ExploreCommand implements Action {
  @Parameters(paramLabel = "SPEC", description = "A spec.")
  private Path file = Path.of("");

  @Mixin private SizesOption sizes;

  @Option(
      names = "--no-symmetry",
      description = "Count states apart that differ only in the names of elements.")
  private boolean noSymmetry;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "The time for the whole run (default: 60).")
  private Duration budget = Explorer.Limits.DEFAULT_TIME;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "The memory for states (default, and at most: 55%% of the JVM's heap).")
  private @Nullable Integer memory;

  @Mixin private CommonOptions common;

  @Override
  public int run(Terminal terminal) {
    long start = System.nanoTime();
    Explorer.Limits limits = limits();
    Reporting reporting = new Reporting(common, terminal);
    LoadedSpec loaded = LoadedSpec.read(file);
    reporting.opening(loaded);
    Optional<Sizes> chosen = loaded.spec().map(sizes::of);
    return reporting.run(
        start,
        folder -> {
          SpecResult result =
              chosen.isEmpty()
                  ? SpecResult.stopped(loaded, Verdict.ERROR, List.of())
                  : explore(loaded, chosen.get(), limits, QueryFiles.in(folder, file), terminal);
          reporting.closing(loaded, result);
          return List.of(result);
        });
  }

  private SpecResult explore(
      LoadedSpec loaded,
      Sizes chosen,
      Explorer.Limits limits,
      QueryFiles files,
      Terminal terminal) {
    Spec spec = loaded.spec().orElseThrow();
    Progress progress = new Progress();
    Terminal.Ticker ticker = terminal.showing(progress::toString);
    try (ticker;
        Explorer explorer = new Explorer(spec, chosen, limits, common::portfolio)) {
      return explorer.run(progress).record(loaded.diagnostics(), files);
    } catch (OutputError | UsageError | ConfigurationError | CancellationException everyones) {
      throw everyones;
    } catch (RuntimeException | VirtualMachineError failure) {
      // An earlier run's report must not stand as if it were this one's.
      return SpecResult.stopped(loaded, Verdict.FAULT, List.of(Faults.describe(failure)));
    }
  }

  private Explorer.Limits limits() {
    if (budget.isZero()) {
      throw new UsageError("--budget must be more than 0");
    }
    if (memory != null && memory < 1) {
      throw new UsageError("--memory must be at least 1");
    }
    long most = Explorer.Limits.shareOf(Runtime.getRuntime().maxMemory());
    long bytes = memory == null ? most : Math.min(most, (long) memory << 20);
    return new Explorer.Limits(!noSymmetry, common.jobs(), budget, common.timeout(), bytes);
  }
}
