package dev.whittle.cli;

import dev.whittle.infer.Inference;
import dev.whittle.infer.Method;
import dev.whittle.report.Terminal;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Claims;
import dev.whittle.verify.Options;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Verifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle infer}. */
@Command(
    name = "infer",
    description = "Find the invariants and cutoff stages that prove a spec safe.",
    sortOptions = false)
final class InferCommand implements Action {
  @Parameters(
      paramLabel = "SPEC",
      description = "A spec with safety properties or invariants, and none or part of a proof.")
  private Path spec = Path.of("");

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Where to write the spec with its proof (default: NAME.inferred.pyv or .ivy in the output folder).")
  private @Nullable Path output;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "The time for the whole run (default: 60).")
  private Duration budget = Duration.ofSeconds(60);

  @Option(
      names = "--method",
      paramLabel = "KIND",
      description = "Keep to one kind of proof: cutoffs or invariants (default: any).")
  private Method method = Method.ANY;

  @Mixin private CommonOptions common;

  /** What the search works with, once the options are checked. */
  private record Run(
      Path input,
      ProofFile target,
      Duration timeout,
      Portfolio portfolio,
      OutputFolder folder,
      long startNanos) {}

  @Override
  public int run(Terminal terminal) {
    long start = System.nanoTime();
    if (budget.isZero()) {
      throw new UsageError("--budget must be more than 0");
    }
    Duration timeout = common.timeout();
    Path input = input();
    ProofFile target = new ProofFile(input, Optional.ofNullable(output), common.out);
    method = target.narrow(method);
    Reporting reporting = new Reporting(common, terminal);
    try (Portfolio portfolio = common.portfolio()) {
      return reporting.run(
          start,
          folder -> {
            portfolio.stopAfter(times().solvingEnds().minusNanos(System.nanoTime() - start));
            LoadedSpec loaded = read(input, reporting);
            target.prepare(loaded);
            Run run = new Run(input, target, timeout, portfolio, folder, start);
            SpecResult result = Verifier.guarded(loaded, valid -> infer(valid, run, reporting));
            reporting.closing(loaded, result);
            return List.of(result);
          });
    } catch (SolverFault missing) {
      return reporting.runWithout(missing, List.of(input), start);
    }
  }

  private LoadedSpec read(Path input, Reporting reporting) {
    LoadedSpec loaded = Claims.withinLimits(LoadedSpec.read(input));
    reporting.opening(loaded);
    loaded
        .spec()
        .flatMap(this::objection)
        .ifPresent(
            why -> {
              throw new UsageError(input + why);
            });
    return loaded;
  }

  private Optional<String> objection(Spec given) {
    if (given.safety().isEmpty() && given.invariants().isEmpty()) {
      return Optional.of(
          " has no `safety` property or `invariant`, so there is nothing to find a proof of");
    }
    if (given.safety().isEmpty() && (method == Method.CUTOFFS || !given.stages().isEmpty())) {
      return Optional.of(" has no `safety` property, and a cutoff proves nothing else");
    }
    return method == Method.INVARIANTS && !given.stages().isEmpty()
        ? Optional.of(
            " has a cutoff stage, which --method invariants cannot build on; leave out one of them")
        : Optional.empty();
  }

  private SpecResult infer(Spec given, Run run, Reporting reporting) {
    Terminal terminal = reporting.terminal();
    Progress progress = new Progress();
    Terminal.Ticker ticker = terminal.showing(progress::toString);
    try (ticker) {
      terminal.print(
          terminal.isLive()
              ? ""
              : run.input() + ": searching for a proof, for up to " + budget.toSeconds() + " s\n");
      Inference.Result found = search(run.target().toSearch(given), run, progress);
      ProofFile.Written file = run.target().write(found);
      if (!file.proof().isEmpty()) {
        terminal.print(
            (found.complete() ? "Found this proof:" : "Proved this much:")
                + "\n\n"
                + file.proof().indent(2).replaceAll(" +\n", "\n")
                + "\nWrote the spec with it to "
                + file.file()
                + "\n");
      }
      Duration left = budget.minusNanos(System.nanoTime() - run.startNanos());
      Duration search = left.multipliedBy(found.unsafe() ? 9 : 5).dividedBy(10);
      Options options =
          new Options(Set.of(), run.timeout(), search.isNegative() ? Duration.ZERO : search);
      LoadedSpec written = file.loaded();
      SpecResult result =
          new Verifier(run.portfolio(), options, progress)
              .verify(
                  written,
                  QueryFiles.in(run.folder(), run.input()),
                  outcomes -> reporting.failures(written, found.unsafe() ? List.of() : outcomes));
      return result.withNotes(
          result.verdict().equals(Optional.of(Verdict.UNSAFE))
              ? List.of()
              : Stream.concat(found.notes().stream(), file.notes().stream()).toList());
    }
  }

  private Inference.Result search(Spec given, Run run, Progress progress) {
    Inference.Result found =
        new Inference(given, method, run.portfolio(), progress)
            .run(toSearch(run), times().toSalvage());
    if (method != Method.ANY || !found.complete() || !run.target().leavesIvy(found)) {
      return found;
    }
    // A cutoff won the race, but invariants would let the user stay in Ivy.
    Inference.Result second =
        new Inference(given, Method.INVARIANTS, run.portfolio(), progress)
            .run(toSearch(run).dividedBy(3), Duration.ZERO);
    return second.complete() && !run.target().leavesIvy(second) ? second : found;
  }

  private Duration toSearch(Run run) {
    return times().searchEnds().minusNanos(System.nanoTime() - run.startNanos());
  }

  private InferTimes times() {
    return new InferTimes(budget);
  }

  private Path input() {
    List<Path> files = Inputs.specs(List.of(spec), common.out);
    if (files.size() > 1) {
      throw new UsageError("infer takes one spec, and " + spec + " holds " + files.size());
    }
    return files.get(0);
  }
}
