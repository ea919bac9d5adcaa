package dev.whittle.verify;

import dev.whittle.finite.CanonicalTrace;
import dev.whittle.finite.Finding;
import dev.whittle.finite.Goal;
import dev.whittle.finite.Survey;
import dev.whittle.finite.Surveyor;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Bounds;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Span;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Decides which instances of a spec to look at, and for how long. */
final class Instances {
  private static final int MAX_INSTANCES = 10_000;
  private static final Duration PER_INSTANCE = Duration.ofMillis(500);

  /** With an instance that cannot be checked, only a violation can still be found; look briefly. */
  private static final Duration BRIEFLY = Duration.ofSeconds(2);

  private final Spec spec;
  private final Portfolio portfolio;
  private final Options options;

  /** The results of a search: for a violation of safety, and of an invariant. */
  record Search(
      Spec spec, Optional<Survey> safety, Optional<Survey> invariants, List<Statement> doubted) {
    Optional<Violation> invariant() {
      return invariants.flatMap(survey -> Violation.of(spec, survey, doubted));
    }

    List<Survey> surveys() {
      return Stream.concat(safety.stream(), invariants.stream()).toList();
    }
  }

  Instances(Spec spec, Portfolio portfolio, Options options) {
    this.spec = spec;
    this.portfolio = portfolio;
    this.options = options;
  }

  /** The sorts that neither a cutoff nor an axiom bounds. */
  List<Sort> unbounded(Map<Sort, Integer> cutoffs) {
    Set<Sort> evident = Bounds.evident(spec).keySet();
    return spec.system().sorts().stream()
        .filter(sort -> !cutoffs.containsKey(sort) && !evident.contains(sort))
        .toList();
  }

  /** Checks safety in every instance within the bounds. */
  Survey checkAll(Map<Sort, Integer> cutoffs) {
    return checkAll(Goal.safety(spec), bounds(cutoffs));
  }

  /** Checks some invariants in every instance within the bounds. */
  Survey checkAll(List<Statement> invariants, Map<Sort, Integer> cutoffs) {
    return checkAll(goal(invariants), bounds(cutoffs));
  }

  /** Looks for a violation of some invariants within the bounds, for no longer than this. */
  Optional<Violation> refute(
      List<Statement> invariants, Map<Sort, Integer> cutoffs, Duration time) {
    Goal goal = goal(invariants);
    return Violation.of(
        spec, canonical(surveyor(goal, bounds(cutoffs)).searching().run(time), goal), invariants);
  }

  private Survey checkAll(Goal goal, Sizes bounds) {
    int count = bounds.count(spec.system().sorts());
    Optional<String> obstacle =
        count > MAX_INSTANCES
            ? Optional.of(
                "there are more than " + MAX_INSTANCES + " instances up to it, too many to ground")
            : Surveyor.obstacle(goal, bounds);
    Duration time = options.timeout().multipliedBy(2).plus(PER_INSTANCE.multipliedBy(count));
    Survey survey =
        canonical(surveyor(goal, bounds).run(obstacle.isPresent() ? BRIEFLY : time), goal);
    if (obstacle.isEmpty()) {
      return survey;
    }
    Map<Sizes, Finding> findings = new LinkedHashMap<>(survey.findings());
    findings.put(bounds, new Finding.Intractable(obstacle.get()));
    return new Survey(findings, false);
  }

  /** Looks for a violation of safety past the bounds, and meanwhile of the doubted invariants. */
  Search search(Map<Sort, Integer> provedCutoffs, List<Statement> doubted, Observer observer) {
    Goal ofSafety = Goal.safety(spec);
    Goal ofInvariants = goal(doubted);
    Surveyor forSafety = surveyor(ofSafety, bounds(provedCutoffs)).searching();
    Surveyor forInvariants = surveyor(ofInvariants, bounds(Map.of())).searching();
    AtomicBoolean unsafe = new AtomicBoolean();
    forSafety.onViolation(
        () -> {
          unsafe.set(true);
          forInvariants.stop();
          observer.violationFound();
        });
    observer.whenOutdated(
        () -> {
          forSafety.stop();
          forInvariants.stop();
        });
    CompletableFuture<Optional<Survey>> invariants =
        Threads.start(
            () ->
                search(forInvariants, doubted)
                    .map(survey -> unsafe.get() ? survey : canonical(survey, ofInvariants)));
    try {
      Optional<Survey> safety =
          search(forSafety, spec.safety()).map(survey -> canonical(survey, ofSafety));
      return new Search(
          spec, safety, unsafe.get() ? Optional.empty() : Threads.await(invariants), doubted);
    } finally {
      forInvariants.stop();
    }
  }

  private Optional<Survey> search(Surveyor surveyor, List<Statement> claims) {
    return claims.isEmpty() ? Optional.empty() : Optional.of(surveyor.run(options.search()));
  }

  private Surveyor surveyor(Goal goal, Sizes bounds) {
    return new Surveyor(goal, bounds, portfolio, options.timeout());
  }

  private Survey canonical(Survey survey, Goal goal) {
    return CanonicalTrace.of(survey, goal, portfolio, options.aside());
  }

  /** Writes the queries that a survey rests on: those of its safe instances and of its trace. */
  static List<Outcome> record(Survey survey, Span span, QueryFiles files) {
    List<Outcome> recorded = new ArrayList<>();
    survey
        .findings()
        .forEach(
            (sizes, finding) -> {
              if (finding instanceof Finding.Safe safe) {
                safe.evidence().forEach(each -> recorded.add(files.record(sizes, span, each)));
              }
            });
    recorded.addAll(recordTrace(survey, span, files));
    return recorded;
  }

  /** Writes the query that found a survey's trace, if it has one. */
  static List<Outcome> recordTrace(Survey survey, Span span, QueryFiles files) {
    return survey.violation().stream()
        .flatMap(
            found ->
                found
                    .evidence()
                    .map(query -> files.record(found.trace().sizes(), span, query))
                    .stream())
        .toList();
  }

  /** An invariant that names a Skolem constant is a claim about every value of it. */
  private Goal goal(List<Statement> invariants) {
    TransitionSystem system = spec.system();
    Term property = Statement.conjunction(invariants);
    Set<Symbol> symbols = new LinkedHashSet<>(system.symbols());
    symbols.addAll(Subterms.symbols(property));
    int line = invariants.isEmpty() ? 1 : invariants.get(0).span().line();
    return new Goal(
        new TransitionSystem(
            system.sorts(),
            system.enumerations(),
            List.copyOf(symbols),
            system.axioms(),
            system.inits(),
            system.transitions()),
        property,
        Statement.conjunction(spec.plainInvariants()),
        spec.source().baseName() + ", line " + line);
  }

  private Sizes bounds(Map<Sort, Integer> cutoffs) {
    Map<Sort, Integer> evident = Bounds.evident(spec);
    Map<Sort, Integer> bounds = new LinkedHashMap<>();
    for (Sort sort : spec.system().sorts()) {
      int least =
          Math.min(
              cutoffs.getOrDefault(sort, Integer.MAX_VALUE),
              evident.getOrDefault(sort, Integer.MAX_VALUE));
      bounds.put(sort, least == Integer.MAX_VALUE ? 2 * Limits.BOUND : least);
    }
    return new Sizes(bounds);
  }
}
