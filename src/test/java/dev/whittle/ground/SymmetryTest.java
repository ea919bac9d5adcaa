package dev.whittle.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SymmetryTest {
  private static final Sort NODE = new Sort("node");
  private static final Symbol EDGE = Symbol.of("edge", List.of(NODE, NODE), Sort.BOOL, false);
  private static final List<List<Integer>> RENAMINGS =
      List.of(
          List.of(0, 1, 2),
          List.of(0, 2, 1),
          List.of(1, 0, 2),
          List.of(1, 2, 0),
          List.of(2, 0, 1),
          List.of(2, 1, 0));

  @Test
  void everyGraphOnThreeNodesIsKeptUnderSomeRenamingAndMostCopiesAreNot() {
    Cells cells = new Cells(Sizes.uniform(List.of(NODE), 3));
    Term constraint = Symmetry.breaking(cells, List.of(EDGE));
    IntPredicate kept =
        graph ->
            Rewrite.applications(
                    constraint,
                    cell -> Value.Bool.of((graph >> cells.of(EDGE).indexOf(cell) & 1) != 0))
                == Terms.TRUE;

    assertThat(IntStream.range(0, 512))
        .allMatch(
            graph -> RENAMINGS.stream().anyMatch(renaming -> kept.test(renamed(graph, renaming))));
    assertThat(IntStream.range(0, 512).filter(kept).count()).isLessThan(512 / 3);
  }

  private static int renamed(int graph, List<Integer> renaming) {
    return IntStream.range(0, 9)
        .map(edge -> (graph >> edge & 1) << (3 * renaming.get(edge / 3) + renaming.get(edge % 3)))
        .sum();
  }
}
