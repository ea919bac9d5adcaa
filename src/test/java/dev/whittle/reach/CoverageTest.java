package dev.whittle.reach;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Sizes;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CoverageTest {
  private static final String DEAD = "transition dead()\n modifies p\n p & !p & new(p)\n";

  @Test
  void aTransitionThatNeverFiresIsKnownOnceEveryStateIsSeen() {
    String german = Cli.read(Path.of("src/test/resources/instances/german.pyv"));
    Coverage coverage = cover(german + "transition both()\n cur_s & cur_e & !cur_s'\n", 2);

    assertThat(coverage.complete()).isTrue();
    assertThat(coverage.states()).isEqualTo(753);
    assertThat(coverage.fired()).extracting(Transition::name).hasSize(11).doesNotContain("both");
  }

  @Test
  void endlessStatesLeaveItIncomplete() {
    Coverage coverage =
        cover(
            "mutable relation p\nmutable constant n: int\ninit n = 0 & p\n"
                + "transition up(k: int)\n modifies n\n k > 0 & new(n) = n + k\n"
                + DEAD,
            1);

    assertThat(coverage.complete()).isFalse();
  }

  @Test
  void itEndsOnceEveryTransitionHasFired() {
    Coverage coverage =
        cover(
            "mutable constant n: int\ninit n = 0\ntransition up()\n modifies n\n new(n) = n + 1\n",
            1);

    assertThat(coverage.complete()).isTrue();
    assertThat(coverage.states()).isEqualTo(2);
  }

  private static Coverage cover(String text, int size) {
    TransitionSystem system = Fixtures.load(text).system();
    return Coverage.of(system, Sizes.uniform(system.sorts(), size), Duration.ofMinutes(5));
  }
}
