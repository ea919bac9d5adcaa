package dev.whittle.verify;

import dev.whittle.explain.Explainer;
import dev.whittle.finite.Finding;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.sums.Abstraction;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import dev.whittle.vacuity.NoSmallInstance;
import dev.whittle.vacuity.VacuityChecks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Verifies specs with one portfolio. Several threads may each verify one at the same time. */
public final class Verifier {
  private final Portfolio portfolio;
  private final Options options;
  private final Progress progress;
  private final Prover prover;

  /** A search is given time by the clock, so two would take it from each other. */
  private final Object searching = new Object();

  public Verifier(Portfolio portfolio, Options options, Progress progress) {
    this.portfolio = portfolio;
    this.options = options;
    this.progress = progress;
    this.prover = new Prover(portfolio, options.timeout(), progress);
  }

  /** Writes a spec's queries and runs none. */
  public static SpecResult emit(LoadedSpec loaded, Options options, QueryFiles files) {
    return guarded(
        loaded,
        spec -> {
          Claims claims = new Claims(spec, options);
          List<Outcome> outcomes = new ArrayList<>();
          for (Obligation obligation : claims.obligations()) {
            Obligation whole = obligation.whole();
            Outcome.Task task = files.task(whole, new Abstraction(whole.query()), spec.source());
            files.write(task);
            outcomes.add(Outcome.of(task, Status.UNKNOWN, List.of()));
          }
          return new SpecResult(
              spec.source(),
              Optional.empty(),
              loaded.diagnostics(),
              claims.ofStages(outcomes),
              outcomes,
              Map.of(),
              Optional.empty(),
              Optional.empty(),
              List.of(),
              0);
        });
  }

  /**
   * Checks what a spec claims. Nothing that goes wrong with one spec is thrown, so that the others
   * go on; only {@link OutputError} is.
   */
  public SpecResult verify(LoadedSpec loaded, QueryFiles files, Observer observer) {
    return guarded(loaded, spec -> verify(spec, loaded.diagnostics(), files, observer));
  }

  /** Does some work on a valid spec, and makes a result of whatever goes wrong with it. */
  public static SpecResult guarded(LoadedSpec given, Function<Spec, SpecResult> work) {
    LoadedSpec loaded = Claims.withinLimits(given);
    try {
      return loaded
          .spec()
          .map(spec -> Threads.call(() -> work.apply(spec)))
          .orElseGet(() -> SpecResult.stopped(loaded, Verdict.ERROR, List.of()));
    } catch (OutputError | CancellationException everyones) {
      throw everyones;
    } catch (TooLarge tooLarge) {
      Diagnostic error =
          new Diagnostic(
              Diagnostic.Code.LIMIT,
              Span.FILE,
              "a query is over the limit: " + tooLarge.getMessage());
      return SpecResult.stopped(
          new LoadedSpec(loaded.source(), List.of(error), Optional.empty()),
          Verdict.ERROR,
          List.of());
    } catch (RuntimeException | VirtualMachineError failure) {
      return SpecResult.stopped(loaded, Verdict.FAULT, List.of(Faults.describe(failure)));
    }
  }

  private SpecResult verify(
      Spec spec, List<Diagnostic> parsed, QueryFiles files, Observer observer) {
    Optional<VacuityChecks> vacuity =
        options.everything()
            ? Optional.of(new VacuityChecks(spec, portfolio, options.aside()))
            : Optional.empty();
    try {
      return decide(spec, parsed, files, observer, vacuity);
    } finally {
      vacuity.ifPresent(VacuityChecks::stop);
    }
  }

  private SpecResult decide(
      Spec spec,
      List<Diagnostic> parsed,
      QueryFiles files,
      Observer observer,
      Optional<VacuityChecks> vacuity) {
    long start = System.nanoTime();
    Claims claims = new Claims(spec, options);
    List<Prover.Attempted> attempts = prover.prove(claims.obligations(), spec.source(), files);
    observer.decided(attempts.stream().map(Prover.Attempted::outcome).toList());
    progress.doing("explaining " + spec.source().baseName());
    List<Outcome> outcomes = explained(spec, attempts);
    observer.explained(List.copyOf(outcomes));

    Safety safety =
        new Safety(spec, options, claims, outcomes, new Instances(spec, portfolio, options));
    if (safety.needsInstances()) {
      progress.doing("checking the small instances of " + spec.source().baseName());
      safety.checkInstances();
    } else if (safety.needsSearch()) {
      synchronized (searching) {
        progress.doing("searching " + spec.source().baseName() + " for a violation");
        observer.searching();
        safety.search(doubted(spec, attempts), observer);
      }
    }
    safety.checkInvariants();
    Verdict verdict = safety.verdict();
    List<Diagnostic> diagnostics = new ArrayList<>(parsed);
    diagnostics.addAll(vacuityWarnings(spec, vacuity, safety));
    diagnostics.addAll(safety.warnings());
    List<String> notes = safety.notes(verdict, NoSmallInstance.isAmong(diagnostics));
    outcomes.addAll(safety.record(files));
    return new SpecResult(
        spec.source(),
        Optional.of(verdict),
        diagnostics,
        claims.ofStages(outcomes),
        outcomes,
        safety.instances(),
        safety.violation(),
        safety.invariantViolation(),
        notes,
        (System.nanoTime() - start) / 1e9);
  }

  private List<Outcome> explained(Spec spec, List<Prover.Attempted> attempts) {
    Explainer explainer = new Explainer(spec, portfolio, options.timeout(), options.aside());
    List<Outcome> outcomes = new ArrayList<>();
    for (Prover.Attempted attempt : attempts) {
      Outcome outcome = attempt.outcome();
      outcomes.add(
          outcome.status() == Status.REFUTED
              ? outcome.explained(
                  attempt.model().flatMap(found -> explainer.explain(attempt.obligation(), found)))
              : outcome);
    }
    return outcomes;
  }

  /** Even under {@code --only}, no instance is called safe without a look at whether any exists. */
  private List<Diagnostic> vacuityWarnings(
      Spec spec, Optional<VacuityChecks> vacuity, Safety safety) {
    List<Diagnostic> warnings =
        new ArrayList<>(vacuity.map(VacuityChecks::warnings).orElse(List.of()));
    if (NoSmallInstance.isAmong(warnings)
        || safety.violation().or(safety::invariantViolation).isPresent()) {
      return warnings;
    }
    List<Sizes> calledSafe =
        safety.instances().entrySet().stream()
            .filter(entry -> entry.getValue() instanceof Finding.Safe)
            .map(Map.Entry::getKey)
            .toList();
    NoSmallInstance check = new NoSmallInstance(spec.system(), portfolio, options.aside());
    if (!calledSafe.isEmpty()) {
      check.among(calledSafe).ifPresent(warnings::add);
    } else if (vacuity.filter(checks -> !checks.axiomsHaveAModel()).isPresent()) {
      check.atAnySmallSize().ifPresent(warnings::add);
    }
    return warnings;
  }

  /** The invariants that an obligation failed for. If any invariant is false, one of these is. */
  private static List<Statement> doubted(Spec spec, List<Prover.Attempted> attempts) {
    Set<Span> failed =
        attempts.stream()
            .filter(each -> each.outcome().status() != Status.PROVED)
            .flatMap(each -> each.obligation().invariant().stream())
            .map(Statement::span)
            .collect(Collectors.toSet());
    return spec.invariants().stream().filter(each -> failed.contains(each.span())).toList();
  }
}
