package dev.whittle.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.finite.Finding;
import dev.whittle.finite.RisingSizes;
import dev.whittle.finite.Survey;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class CoverageTest {
  private static final Sort NODE = new Sort("node");
  private static final Sort VALUE = new Sort("value");

  /** A survey up to a total of 7 in which some sizes are safe, and the rest clear to 9 steps. */
  private static Survey survey(Predicate<Sizes> safe) {
    Map<Sizes, Finding> findings = new LinkedHashMap<>();
    new RisingSizes(Sizes.uniform(List.of(NODE, VALUE), 6))
        .forEachRemaining(
            sizes -> {
              if (sizes.total() <= 7) {
                findings.put(
                    sizes,
                    safe.test(sizes) ? new Finding.Safe("a test", List.of()) : new Finding.Open(9));
              }
            });
    return new Survey(findings, false);
  }

  @Test
  void theSizesThatWereCoveredAreGivenSortBySort() {
    assertThat(Coverage.ofSearch(survey(sizes -> sizes.total() <= 4)))
        .isEqualTo(
            "No violation of safety was found; every instance up to node=2, value=2 is safe;"
                + " so is every one up to node=3, value=1; so is every one up to node=1, value=3."
                + " With node=4, value=1, no run of up to 9 steps is unsafe.");
  }

  @Test
  void aSafeSizeAboveAnOpenOneDoesNotCoverIt() {
    assertThat(Coverage.ofSearch(survey(sizes -> sizes.of(NODE) != 2)))
        .contains("every instance up to node=1, value=6 is safe.")
        .doesNotContain("node=3");
  }
}
