package dev.whittle.finite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.spec.Spec;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LikelySizesTest {
  @Test
  void aSortStartsFromTheSizeThatItsPartSuggests() {
    Spec spec =
        Fixtures.load(
            """
            sort slot sort value sort node sort message
            immutable function sender(message): node
            immutable function content(message): value
            mutable relation chosen(slot, value)
            safety chosen(S, V) & chosen(S, W) -> V = W
            """);
    LikelySizes likely = new LikelySizes(spec.system(), spec.safe());
    Random random = new Random(0);

    assertThat(spec.system().sorts())
        .map(sort -> IntStream.range(0, 200).map(unused -> likely.of(sort, random)))
        .map(IntStream::summaryStatistics)
        .map(sizes -> sizes.getMin() + " to " + sizes.getMax())
        .containsExactly("1 to 2", "2 to 3", "2 to 4", "3 to 8");
  }
}
