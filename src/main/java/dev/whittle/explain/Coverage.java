package dev.whittle.explain;

import dev.whittle.finite.Finding;
import dev.whittle.finite.Survey;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says which sizes a survey settled, sort by sort, and why it went no further. */
public final class Coverage {
  /** In place of {@link #ofSearch}, when the instances are safe only because they do not exist. */
  public static final String OF_NO_INSTANCE =
      "The search shows nothing, as the axioms have no model at the sizes that it tried.";

  private Coverage() {}

  /** What a search that found no violation has shown. */
  public static String ofSearch(Survey survey) {
    List<Sizes> corners = corners(survey);
    if (survey.allSafe()) {
      return "Every instance is safe, so only the proof is at fault."
          + (corners.isEmpty() || corners.get(0).total() == 0
              ? ""
              : " Those up to " + corners.get(0) + " were checked, and stand for the rest.");
    }
    StringBuilder text = new StringBuilder("No violation of safety was found");
    text.append(corners.isEmpty() ? "." : "; " + safe(corners));
    survey.findings().entrySet().stream()
        .filter(entry -> !(entry.getValue() instanceof Finding.Safe))
        .findFirst()
        .ifPresent(
            entry -> {
              if (entry.getValue() instanceof Finding.Open open && open.depth() > 0) {
                text.append(
                    " With %s, no run of up to %d steps is unsafe."
                        .formatted(entry.getKey(), open.depth()));
              }
            });
    return text.toString();
  }

  /** Why a survey that had to settle every instance did not, if it did not. */
  public static Optional<String> obstacle(Survey survey) {
    List<String> reasons = new ArrayList<>();
    survey
        .findings()
        .forEach(
            (sizes, finding) -> {
              String instance = "The instance with " + sizes;
              if (finding instanceof Finding.Intractable intractable) {
                reasons.add(0, instance + " cannot be checked: " + intractable.reason() + ".");
              } else if (finding instanceof Finding.Open open) {
                reasons.add(
                    instance
                        + " is not settled"
                        + (open.depth() < 0
                            ? ""
                            : ": no run of up to "
                                + open.depth()
                                + " steps is unsafe, but a longer one may be")
                        + ". A larger --timeout may settle it.");
              }
            });
    List<Sizes> corners = corners(survey);
    return reasons.stream()
        .findFirst()
        .map(reason -> corners.isEmpty() ? reason : reason + " So far, " + safe(corners));
  }

  private static String safe(List<Sizes> corners) {
    return "every instance up to "
        + corners.get(0)
        + " is safe"
        + corners.stream()
            .skip(1)
            .map(sizes -> "; so is every one up to " + sizes)
            .collect(Collectors.joining())
        + ".";
  }

  /**
   * A few sizes at and below which all is safe: the most even, and then for each sort the one that
   * goes furthest in it.
   */
  private static List<Sizes> corners(Survey survey) {
    Set<Sizes> covered = new LinkedHashSet<>();
    survey
        .findings()
        .forEach(
            (sizes, finding) -> {
              if (finding instanceof Finding.Safe
                  && sizes.bySort().keySet().stream()
                      .filter(sort -> sizes.of(sort) > 1)
                      .allMatch(sort -> covered.contains(sizes.with(sort, sizes.of(sort) - 1)))) {
                covered.add(sizes);
              }
            });
    Comparator<Sizes> byVolume =
        Comparator.comparingInt(sizes -> sizes.count(List.copyOf(sizes.bySort().keySet())));
    List<Sizes> corners = new ArrayList<>(covered.stream().max(byVolume).stream().toList());
    for (Sort sort : corners.isEmpty() ? Set.<Sort>of() : corners.get(0).bySort().keySet()) {
      covered.stream()
          .max(Comparator.comparingInt((Sizes sizes) -> sizes.of(sort)).thenComparing(byVolume))
          .filter(best -> corners.stream().allMatch(known -> known.of(sort) < best.of(sort)))
          .ifPresent(corners::add);
    }
    return corners;
  }
}
