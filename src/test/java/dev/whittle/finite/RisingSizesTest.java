package dev.whittle.finite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RisingSizesTest {
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 1, 2", "1, 4, 1", "2, 2, 4", "4, 3, 3"})
  void givesEveryCombinationOnceByRisingTotal(int a, int b, int c) {
    Sizes bounds =
        new Sizes(Map.of()).with(new Sort("a"), a).with(new Sort("b"), b).with(new Sort("c"), c);
    List<Sizes> all = new ArrayList<>();

    new RisingSizes(bounds).forEachRemaining(all::add);

    assertThat(all)
        .hasSize(a * b * c)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.comparingInt(Sizes::total));
    assertThat(all)
        .allMatch(
            sizes ->
                sizes.bySort().entrySet().stream()
                    .allMatch(
                        each ->
                            each.getValue() >= 1 && each.getValue() <= bounds.of(each.getKey())));
  }
}
