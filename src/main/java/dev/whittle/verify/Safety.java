package dev.whittle.verify;

import dev.whittle.finite.Finding;
import dev.whittle.finite.Survey;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The case for or against the safety of one spec. This is the one place that can say {@code safe}.
 */
final class Safety {
  private final Spec spec;
  private final Options options;
  private final Instances instances;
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
    this.instances = instances;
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

  void search(List<Statement> doubted) {
    search = Optional.of(instances.search(proved, doubted));
  }

  Verdict verdict() {
    Status all = Status.of(outcomes);
    if (fault().isPresent()) {
      return Verdict.FAULT;
    } else if (violation().isPresent()) {
      return Verdict.UNSAFE;
    } else if (all == Status.REFUTED || !unbounded.isEmpty() || invariantViolation().isPresent()) {
      return Verdict.UNPROVED;
    } else if (all == Status.UNKNOWN
        || withinBounds.filter(survey -> !survey.allSafe()).isPresent()) {
      return Verdict.UNKNOWN;
    }
    boolean byInduction = claimed.isEmpty() && options.wants(Check.INVARIANTS);
    boolean byCutoffs =
        !claimed.isEmpty()
            && proved.equals(claimed)
            && withinBounds.filter(Survey::allSafe).isPresent();
    return !spec.safety().isEmpty() && (byInduction || byCutoffs) ? Verdict.SAFE : Verdict.HOLDS;
  }

  Optional<Violation> violation() {
    return survey().flatMap(survey -> Violation.of(survey, spec.safety()));
  }

  Optional<Violation> invariantViolation() {
    return search.flatMap(Instances.Search::invariant);
  }

  Map<Sizes, Finding> instances() {
    return survey().map(Survey::findings).orElse(Map.of());
  }

  /**
   * Writes the queries that the verdict rests on: all within the bounds, or the one that found a
   * trace.
   */
  List<Outcome> record(QueryFiles files) {
    List<Outcome> recorded = new ArrayList<>();
    Span span = spec.safety().isEmpty() ? Span.FILE : spec.safety().get(0).span();
    withinBounds.ifPresent(
        survey ->
            survey
                .findings()
                .forEach(
                    (sizes, finding) -> {
                      if (finding instanceof Finding.Safe safe) {
                        safe.evidence()
                            .forEach(evidence -> recorded.add(files.record(sizes, span, evidence)));
                      }
                    }));
    survey()
        .flatMap(Survey::violation)
        .ifPresent(
            found -> recorded.add(files.record(found.trace().sizes(), span, found.evidence())));
    return recorded;
  }

  List<String> notes(Verdict verdict) {
    List<String> notes = new ArrayList<>(fault().stream().toList());
    if (verdict == Verdict.HOLDS && outcomes.isEmpty() && withinBounds.isEmpty()) {
      notes.add(
          "The file claims nothing"
              + (options.everything() ? "." : " of the kinds that --only names."));
    }
    if (verdict != Verdict.UNPROVED && verdict != Verdict.UNKNOWN) {
      return notes;
    }
    unbounded.forEach(
        sort ->
            notes.add(
                "Nothing bounds the sort `"
                    + sort
                    + "`; add a stage with `cutoff sort "
                    + sort
                    + "`."));
    withinBounds.flatMap(Safety::obstacle).ifPresent(notes::add);
    if (invariantViolation().isPresent()) {
      notes.add("An invariant is false; correct it or take it out.");
    } else if (proof == Status.REFUTED) {
      outcomes.stream()
          .flatMap(outcome -> outcome.explanation().stream())
          .map(Explanation::gap)
          .min(Comparator.naturalOrder())
          .ifPresent(
              gap ->
                  notes.add(
                      "The proof needs work; the likely gap is "
                          + switch (gap) {
                            case UPDATE, INVARIANT -> "an " + gap + ".";
                            case HINT -> "a hint.";
                            case CONDITION, CLAIM -> "the " + gap + ".";
                          }));
    }
    search
        .map(Instances.Search::safety)
        .filter(survey -> !spec.safety().isEmpty())
        .map(Safety::searched)
        .ifPresent(notes::add);

    return notes;
  }

  private static Optional<String> obstacle(Survey survey) {
    List<String> reasons = new ArrayList<>();
    survey
        .findings()
        .forEach(
            (sizes, finding) -> {
              if (finding instanceof Finding.Intractable intractable) {
                reasons.add(
                    0,
                    "The instance with "
                        + sizes
                        + " cannot be checked: "
                        + intractable.reason()
                        + ".");
              } else if (finding instanceof Finding.Open open) {
                reasons.add(
                    "The instance with "
                        + sizes
                        + " is not settled"
                        + (open.depth() < 0
                            ? ""
                            : ": no run of up to "
                                + open.depth()
                                + " steps is unsafe, but a longer one may be")
                        + ". A larger --timeout may settle it.");
              }
            });
    return reasons.stream().findFirst();
  }

  private static String searched(Survey survey) {
    if (survey.allSafe()) {
      return "Every instance is safe, so only the proof is at fault.";
    }
    int first =
        survey.findings().entrySet().stream()
            .filter(entry -> !(entry.getValue() instanceof Finding.Safe))
            .mapToInt(entry -> entry.getKey().total())
            .min()
            .orElse(0);
    boolean any = survey.findings().keySet().stream().anyMatch(sizes -> sizes.total() < first);
    return "No violation of safety was found"
        + (any ? "; every instance with fewer than " + first + " elements is safe." : ".");
  }

  private Optional<Survey> survey() {
    return withinBounds.or(() -> search.map(Instances.Search::safety));
  }

  private Optional<String> fault() {
    return outcomes.stream()
        .flatMap(
            outcome ->
                outcome.fault().stream().map(why -> why + " (" + outcome.task().file() + ")"))
        .findFirst();
  }
}
