package dev.whittle.infer.linear;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Block;
import dev.whittle.infer.samples.Samples;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;

/** The values of some quantities, and of some tests, at elements of the samples. */
final class Points {
  private static final int MAX_BLOCKS = 80;

  private final List<Term> quantities;
  private final List<long[]> values = new ArrayList<>();
  private final List<BitSet> passing = new ArrayList<>();

  /** An atom on some of the variables. */
  private record Placed(Atom atom, List<Integer> places) {
    int place(Sizes sizes, int[] elements) {
      int place = 0;
      for (int i = 0; i < places.size(); i++) {
        place = place * sizes.of(atom.sorts().get(i)) + elements[places.get(i)];
      }
      return place;
    }
  }

  /** Each quantity and test is taken on the variables in every way. Each state gives one point. */
  Points(List<Var> variables, List<Atom> quantities, List<Atom> tests, Samples samples) {
    List<Sort> sorts = variables.stream().map(Var::sort).toList();
    List<Placed> columns = placed(quantities, sorts);
    List<Placed> placedTests = placed(tests, sorts);
    this.quantities =
        columns.stream()
            .map(each -> each.atom().apply(each.places().stream().map(variables::get).toList()))
            .toList();
    placedTests.forEach(unused -> passing.add(new BitSet()));
    Random random = new Random(0);
    List<Block> blocks = new ArrayList<>(samples.blocks());
    Collections.shuffle(blocks, random);
    for (Block block : blocks.subList(0, Math.min(blocks.size(), MAX_BLOCKS))) {
      Sizes sizes = block.batch().sizes();
      List<List<long[]>> tables = columns.stream().map(each -> block.numbers(each.atom())).toList();
      for (int lane = 0; lane < block.batch().count(); lane++) {
        int[] elements = sorts.stream().mapToInt(sort -> random.nextInt(sizes.of(sort))).toArray();
        long[] point = new long[columns.size()];
        for (int i = 0; i < point.length; i++) {
          point[i] = tables.get(i).get(columns.get(i).place(sizes, elements))[lane];
        }
        for (int i = 0; i < placedTests.size(); i++) {
          Placed test = placedTests.get(i);
          long word = block.table(samples.indexOf(test.atom()))[test.place(sizes, elements)];
          passing.get(i).set(values.size(), (word >>> lane & 1) != 0);
        }
        values.add(point);
      }
    }
  }

  private static List<Placed> placed(List<Atom> atoms, List<Sort> sorts) {
    return atoms.stream()
        .flatMap(
            atom ->
                atom.placements(sorts).stream()
                    .filter(places -> new HashSet<>(places).size() == places.size())
                    .map(places -> new Placed(atom, places)))
        .toList();
  }

  /** The term of each coordinate. */
  List<Term> quantities() {
    return quantities;
  }

  /** The different points, in some of their coordinates. */
  List<long[]> all(List<Integer> coordinates) {
    return select(coordinates, unused -> true);
  }

  /** The same for the points that pass each test, and for those that fail it. */
  List<List<long[]>> byTest(List<Integer> coordinates) {
    List<List<long[]>> groups = new ArrayList<>();
    for (BitSet passed : new LinkedHashSet<>(passing)) {
      groups.add(select(coordinates, passed::get));
      groups.add(select(coordinates, i -> !passed.get(i)));
    }
    return groups;
  }

  private List<long[]> select(List<Integer> coordinates, IntPredicate wanted) {
    Set<LongBuffer> points = new LinkedHashSet<>();
    for (int i = 0; i < values.size(); i++) {
      if (wanted.test(i)) {
        long[] whole = values.get(i);
        long[] point = new long[coordinates.size()];
        Arrays.setAll(point, at -> whole[coordinates.get(at)]);
        points.add(LongBuffer.wrap(point));
      }
    }
    return points.stream().map(LongBuffer::array).toList();
  }
}
