package dev.whittle.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Sizes;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DeepSearchTest {
  /** Rising sizes would pass some 300,000 instances before the first that is unsafe. */
  private static final String CROWD =
      """
      sort a sort b sort c sort d sort e sort f sort g sort h sort i sort j sort k
      mutable constant x: a
      mutable relation moved
      init !moved
      transition move(y: a) y != x & x' = y & moved'
      safety !moved | size(b) < 2 | size(c) < 2 | size(d) < 2 | size(e) < 2 | size(f) < 2
        | size(g) < 2 | size(h) < 2 | size(i) < 2 | size(j) < 2 | size(k) < 2
      """;

  @Test
  void itFindsABugOfThreeBallotsAndTakesAwayWhatThatDoesNotNeed() {
    Spec spec = Fixtures.load(Cli.read(Path.of("src/test/resources/instances/ballots.pyv")));

    List<Trace> found = search(spec, 9, 2_000_000);

    assertThat(found.get(found.size() - 1).sizes()).hasToString("node=3, value=2, ballot=3");
    assertThat(found.get(found.size() - 1).moves()).hasSizeBetween(12, 20);
  }

  @Test
  void itKeepsWithinTheBounds() {
    assertThat(search(Fixtures.load(CROWD), 1, 5_000)).isEmpty();
  }

  @Test
  void aSurveyReportsWhatItFindsAheadOfTheRisingSizesAsNotMinimal() {
    Spec spec = Fixtures.load(CROWD);
    Duration ample = Duration.ofMinutes(2);
    try (Portfolio portfolio = new Portfolio(Catalog.builtIn().choose(List.of()), 1)) {
      Surveyor surveyor =
          new Surveyor(Goal.safety(spec), Sizes.uniform(spec.system().sorts(), 9), portfolio, ample)
              .searching();
      surveyor.onViolation(surveyor::stop);

      Survey survey = surveyor.run(ample);

      assertThat(survey.violation().orElseThrow().trace().moves()).hasSize(1);
      assertThat(survey.isMinimal(survey.violation().orElseThrow())).isFalse();
    }
  }

  @Test
  void aSurveyKnowsWhetherSuchARunIsShortestAndRefusesOneInASafeInstance() {
    Trace trace = search(Fixtures.load(CROWD), 2, 100_000).get(0);

    assertThat(with(trace, new Finding.Open(0)).violation().orElseThrow().shortest()).isTrue();
    assertThat(with(trace, new Finding.Open(-1)).violation().orElseThrow().shortest()).isFalse();
    assertThatThrownBy(() -> with(trace, new Finding.Safe(InstanceCheck.LISTING, List.of())))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aStepThatChangesNothingIsLeftOutOfATrace() {
    Trace trace = search(Fixtures.load(CROWD), 2, 100_000).get(0);
    Trace padded =
        new Trace(
            List.of(trace.states().get(0), trace.states().get(0), trace.last()),
            List.of(trace.moves().get(0), trace.moves().get(0)));

    assertThat(padded.withoutIdleSteps()).isEqualTo(trace);
  }

  private static Survey with(Trace trace, Finding known) {
    return new Survey(Map.of(trace.sizes(), known), false).including(trace);
  }

  /** The limit counts its questions, and so does not depend on the machine's speed. */
  private static List<Trace> search(Spec spec, int bound, int limit) {
    AtomicInteger asked = new AtomicInteger();
    List<Trace> found = new ArrayList<>();
    new DeepSearch(
            Goal.safety(spec),
            Sizes.uniform(spec.system().sorts(), bound),
            sizes -> false,
            () -> asked.incrementAndGet() > limit)
        .run(found::add);
    return found;
  }
}
