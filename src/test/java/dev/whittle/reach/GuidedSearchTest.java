package dev.whittle.reach;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.finite.Goal;
import dev.whittle.logic.Sizes;
import dev.whittle.spec.Spec;
import dev.whittle.states.Machine;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class GuidedSearchTest {
  /** A plain random run gets to the top about once in 2^40 tries, and noise swamps a list. */
  private static final String LADDER =
      """
      sort s
      mutable relation noise(s, s)
      mutable constant rung: int
      init !noise(X, Y) & rung = 0
      transition flip(a: s, b: s)
        noise'(X, Y) <-> (if X = a & Y = b then !noise(X, Y) else noise(X, Y))
      transition climb(a: s)
        noise(a, a) & rung' = rung + 1 & (forall X, Y. !noise'(X, Y))
      transition fall()
        rung' = 0
      """;

  @Test
  void itClimbsToADeepViolationAndShortensTheRun() {
    Spec spec = Fixtures.load(LADDER + "safety rung < 40");

    Path path = search(spec, 200_000).orElseThrow();

    assertThat(Goal.safety(spec).replay(path).moves()).hasSize(80);
  }

  @Test
  void itFindsNothingWhereThereIsNothing() {
    assertThat(search(Fixtures.load(LADDER + "safety rung >= 0"), 500)).isEmpty();
  }

  /** The limit counts its questions, and so does not depend on the machine's speed. */
  private static Optional<Path> search(Spec spec, int limit) {
    Machine machine = new Machine(spec.system(), Sizes.uniform(spec.system().sorts(), 6));
    AtomicInteger asked = new AtomicInteger();
    return new GuidedSearch(machine, spec.safe(), List.of())
        .run(() -> asked.incrementAndGet() > limit);
  }
}
