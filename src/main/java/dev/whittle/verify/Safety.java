package dev.whittle.verify;

import dev.whittle.explain.Coverage;
import dev.whittle.explain.LikelyGap;
import dev.whittle.finite.Finding;
import dev.whittle.finite.Survey;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The case for or against the safety of one spec. This is the one place that can say {@code safe}
 * or {@code holds}.
 */
final class Safety {
  private final Spec spec;
  private final Options options;
  private final Claims claims;
  private final Instances instances;
  private final Invariants invariants;
  private final List<Outcome> outcomes;
  private final Status proof;
  private final Map<Sort, Integer> claimed = new LinkedHashMap<>();
  private final Map<Sort, Integer> proved = new LinkedHashMap<>();
  private final List<Sort> unbounded;
  private final boolean wantsInstances;
  private Optional<Survey> withinBounds = Optional.empty();
  private Optional<Instances.Search> search = Optional.empty();

  Safety(Spec spec, Options options, Claims claims, List<Outcome> outcomes, Instances instances) {
    this.spec = spec;
    this.options = options;
    this.claims = claims;
    this.instances = instances;
    this.invariants = new Invariants(spec, instances);
    this.outcomes = List.copyOf(outcomes);
    this.proof = Status.of(claims.ofSafety(outcomes));
    claims.cutoffs().forEach(cutoff -> claimed.put(cutoff.sort(), cutoff.bound()));
    claims.ofStages(outcomes).stream()
        .filter(stage -> stage.status() == Status.PROVED)
        .forEach(stage -> proved.put(stage.sort(), stage.bound()));
    this.wantsInstances =
        !claimed.isEmpty() && !spec.safety().isEmpty() && options.wants(Check.INSTANCES);
    this.unbounded = wantsInstances ? instances.unbounded(claimed) : List.of();
  }

  boolean needsInstances() {
    return wantsInstances
        && unbounded.isEmpty()
        && fault().isEmpty()
        && (proof == Status.PROVED || !options.everything());
  }

  void checkInstances() {
    withinBounds = Optional.of(instances.checkAll(claimed));
  }

  boolean needsSearch() {
    return options.everything()
        && !options.search().isZero()
        && fault().isEmpty()
        && (proof != Status.PROVED || !unbounded.isEmpty());
  }

  /** Looks for a violation of safety, and of the invariants whose obligations failed. */
  void search(List<Statement> failed, Observer observer) {
    // Where they are claims, a condition that fails leaves all of them in doubt.
    boolean all = !claimed.isEmpty() && !claims.invariantsAreHelpers();
    search = Optional.of(instances.search(proved, all ? spec.invariants() : failed, observer));
  }

  /** Checks the invariants where no obligation does, unless there is worse news. */
  void checkInvariants() {
    if (fault().isPresent() || violation().isPresent() || falseInvariant().isPresent()) {
      return;
    }
    invariants.checkClaims(claims.leftToInstances());
    if (claims.invariantsAreHelpers() && unbounded.isEmpty() && proof == Status.PROVED) {
      invariants.checkHelpers(claimed, options.aside());
    }
  }

  Verdict verdict() {
    Status all = Status.of(outcomes);
    if (fault().isPresent()) {
      return Verdict.FAULT;
    } else if (violation().isPresent()) {
      return Verdict.UNSAFE;
    } else if (all == Status.REFUTED || !unbounded.isEmpty() || falseInvariant().isPresent()) {
      return Verdict.UNPROVED;
    } else if (all == Status.UNKNOWN
        || invariants.surveys().size() < claims.leftToInstances().size()
        || !required().stream().allMatch(Survey::allProved)) {
      return Verdict.UNKNOWN;
    }
    boolean byInduction = claimed.isEmpty() && options.wants(Check.INVARIANTS);
    boolean byCutoffs =
        !claimed.isEmpty()
            && proved.equals(claimed)
            && withinBounds.filter(Survey::allProved).isPresent();
    return !spec.safety().isEmpty() && (byInduction || byCutoffs) ? Verdict.SAFE : Verdict.HOLDS;
  }

  Optional<Violation> violation() {
    return survey().flatMap(survey -> Violation.of(spec, survey, spec.safety()));
  }

  /** A violation of an invariant, whether or not the verdict needs it to be true. */
  Optional<Violation> invariantViolation() {
    return falseInvariant().or(invariants::falseHelper);
  }

  List<Diagnostic> warnings() {
    return invariants.warnings();
  }

  Map<Sizes, Finding> instances() {
    return survey().map(Survey::findings).orElse(Map.of());
  }

  /**
   * Writes the queries that the verdict rests on: all within the bounds, or the one that found a
   * trace.
   */
  List<Outcome> record(QueryFiles files) {
    Span span = spec.safety().isEmpty() ? Span.FILE : spec.safety().get(0).span();
    List<Outcome> recorded = new ArrayList<>();
    withinBounds.ifPresent(survey -> recorded.addAll(Instances.record(survey, span, files)));
    search
        .flatMap(Instances.Search::safety)
        .ifPresent(survey -> recorded.addAll(Instances.recordTrace(survey, span, files)));
    recorded.addAll(invariants.record(files));
    return recorded;
  }

  /** Sentences on why the verdict is what it is; {@code vacuous} if no size tried has a model. */
  List<String> notes(Verdict verdict, boolean vacuous) {
    List<String> notes = new ArrayList<>(fault().stream().toList());
    if (verdict == Verdict.HOLDS && outcomes.isEmpty() && required().isEmpty()) {
      notes.add(
          "The file claims nothing"
              + (options.everything() ? "." : " of the kinds that --only names."));
    }
    if (verdict != Verdict.UNPROVED && verdict != Verdict.UNKNOWN) {
      return notes;
    }
    for (Sort sort : unbounded) {
      notes.add(
          "Nothing bounds the sort `%s`; add a stage with `cutoff sort %s`.".formatted(sort, sort));
    }

    if (falseInvariant().isPresent()) {
      notes.add("An invariant is false; correct it or take it out.");
    } else if (proof == Status.REFUTED) {
      notes.addAll(
          LikelyGap.of(
              claims.ofSafety(outcomes).stream()
                  .flatMap(outcome -> outcome.explanation().stream())
                  .toList(),
              search.filter(unused -> !vacuous).map(Instances.Search::surveys).orElse(List.of())));
    }
    required().stream()
        .filter(survey -> survey.violation().isEmpty())
        .forEach(survey -> Coverage.obstacle(survey).ifPresent(notes::add));
    search
        .flatMap(Instances.Search::safety)
        .ifPresent(
            survey -> notes.add(vacuous ? Coverage.OF_NO_INSTANCE : Coverage.ofSearch(survey)));
    return notes;
  }

  /** The surveys in which every instance must be safe for the claims to hold. */
  private List<Survey> required() {
    return Stream.concat(withinBounds.stream(), invariants.surveys().stream()).toList();
  }

  private Optional<Violation> falseInvariant() {
    return search.flatMap(Instances.Search::invariant).or(invariants::falseClaim);
  }

  private Optional<Survey> survey() {
    return withinBounds.or(() -> search.flatMap(Instances.Search::safety));
  }

  private Optional<String> fault() {
    return outcomes.stream()
        .flatMap(
            outcome ->
                outcome.fault().stream().map(why -> why + " (" + outcome.task().file() + ")"))
        .findFirst();
  }
}
