package dev.whittle.api;

import dev.whittle.explore.Explorer;
import dev.whittle.explore.InstanceSizes;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Threads;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.ConfigurationError;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.verify.Claims;
import dev.whittle.verify.Faults;
import dev.whittle.verify.Options;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Verifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Parses, verifies and explores specs. It is immutable, and any thread may use it. */
public final class Whittle {
  private final List<String> solvers;
  private final Options options;

  /** With the solvers that are found, and the command line's default limits. */
  public Whittle() {
    this(List.of(), Options.DEFAULT);
  }

  private Whittle(List<String> solvers, Options options) {
    this.solvers = solvers;
    this.options = options;
  }

  /** With just these of the built-in solvers, by the names that {@code whittle solvers} shows. */
  public Whittle withSolvers(String... names) {
    return new Whittle(List.of(names), options);
  }

  /** With this much time for one query. */
  public Whittle withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("the timeout must be more than 0");
    }
    return new Whittle(solvers, new Options(options.only(), timeout, options.search()));
  }

  /** With this much time to look for a real violation after a proof fails. */
  public Whittle withSearch(Duration search) {
    if (search.isNegative()) {
      throw new IllegalArgumentException("the time for the search cannot be negative");
    }
    return new Whittle(solvers, new Options(options.only(), options.timeout(), search));
  }

  /**
   * Reads a file. What is wrong with it, even that it is missing, is among the result's messages.
   */
  public ParsedSpec parse(Path file) {
    return new ParsedSpec(Claims.withinLimits(LoadedSpec.read(file)));
  }

  /** Reads a text, which messages and queries will call by this name. */
  public ParsedSpec parse(String name, String text) {
    return new ParsedSpec(Claims.withinLimits(LoadedSpec.of(name, text)));
  }

  /**
   * The obligations of a spec, as {@code whittle emit} writes them; none if the spec has errors.
   */
  public List<SmtQuery> emit(ParsedSpec spec) {
    return Verifier.emit(spec.loaded(), options, QueryFiles.nowhere()).outcomes().stream()
        .map(Outcome::task)
        .map(
            task ->
                new SmtQuery(
                    task.id(), task.kind().toString(), task.span().line(), task.script().text()))
        .toList();
  }

  /**
   * Checks all that a spec claims, as {@code whittle verify} does, and writes no file.
   *
   * @throws IllegalArgumentException if a solver's name is not known
   */
  public Verification verify(ParsedSpec spec) {
    return outcome(
        spec,
        () -> {
          try (Portfolio portfolio = portfolio()) {
            return new Verifier(portfolio, options, new Progress())
                .verify(spec.loaded(), QueryFiles.nowhere(), outcomes -> {});
          }
        });
  }

  /**
   * Checks the safety properties in one instance, as {@code whittle explore} does, and writes no
   * file. The verdict is never {@code SAFE}.
   *
   * @throws IllegalArgumentException if the sizes do not fit the spec's sorts, or if a solver is
   *     needed whose name is not known
   */
  public Verification explore(ParsedSpec spec, Instance instance) {
    LoadedSpec loaded = spec.loaded();
    if (loaded.spec().isEmpty()) {
      return new Verification(SpecResult.stopped(loaded, Verdict.ERROR, List.of()));
    }
    Sizes sizes = InstanceSizes.of(loaded.spec().get(), instance.sizes(), "the instance");
    Explorer.Limits limits = instance.limits(cores(), options.timeout());
    return outcome(
        spec,
        () -> {
          try (Explorer explorer =
              new Explorer(loaded.spec().get(), sizes, limits, this::portfolio)) {
            return Threads.call(
                () ->
                    explorer
                        .run(new Progress())
                        .record(loaded.diagnostics(), QueryFiles.nowhere()));
          }
        });
  }

  private static Verification outcome(ParsedSpec spec, Supplier<SpecResult> work) {
    try {
      return new Verification(work.get());
    } catch (SolverFault missing) {
      return new Verification(
          SpecResult.stopped(spec.loaded(), Verdict.FAULT, List.of(Faults.describe(missing))));
    } catch (ConfigurationError unknown) {
      throw new IllegalArgumentException(unknown.getMessage(), unknown);
    }
  }

  private Portfolio portfolio() {
    return new Portfolio(Catalog.builtIn().choose(solvers), cores());
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
