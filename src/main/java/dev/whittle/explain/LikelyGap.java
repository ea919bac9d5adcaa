package dev.whittle.explain;

import dev.whittle.finite.Finding;
import dev.whittle.finite.Survey;
import dev.whittle.logic.Sizes;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Names the part of a failed proof that needs work, where there is evidence for one. */
public final class LikelyGap {
  private record Supported(Explanation.Gap gap, String evidence) {}

  private LikelyGap() {}

  /**
   * The gap and the evidence for it, as two sentences, or nothing.
   *
   * @param searched the surveys of every claim whose proof failed; none if there was no search
   */
  public static List<String> of(List<Explanation> explanations, List<Survey> searched) {
    return explanations.stream()
        .flatMap(
            each ->
                each
                    .evidence()
                    .or(() -> unreachable(each, searched))
                    .map(evidence -> new Supported(each.gap(), evidence))
                    .stream())
        .min(Comparator.comparing(Supported::gap))
        .map(best -> List.of(name(best.gap()), best.evidence()))
        .orElse(List.of());
  }

  /** A step into a violation starts in a state that no run reaches, if its instance is safe. */
  private static Optional<String> unreachable(Explanation explanation, List<Survey> searched) {
    Sizes sizes = explanation.model().sizes();
    boolean isCounterexampleToInduction =
        explanation.gap() == Explanation.Gap.INVARIANT
            && !explanation.hasLowStates()
            && !explanation.moves().isEmpty();
    return isCounterexampleToInduction
            && !searched.isEmpty()
            && searched.stream().allMatch(survey -> isSafeAt(survey, sizes))
        ? Optional.of(
            "No run"
                + (sizes.total() == 0 ? "" : " with " + sizes)
                + " reaches the state before the failed step.")
        : Optional.empty();
  }

  private static boolean isSafeAt(Survey survey, Sizes sizes) {
    return survey.findings().entrySet().stream()
        .anyMatch(
            entry ->
                entry.getValue() instanceof Finding.Safe
                    && entry.getKey().bySort().keySet().stream()
                        .allMatch(sort -> entry.getKey().of(sort) == sizes.of(sort)));
  }

  private static String name(Explanation.Gap gap) {
    return "The proof needs work; the likely gap is "
        + switch (gap) {
          case UPDATE, INVARIANT -> "an " + gap + ".";
          case HINT -> "a hint.";
          case CONDITION, CLAIM -> "the " + gap + ".";
        };
  }
}
