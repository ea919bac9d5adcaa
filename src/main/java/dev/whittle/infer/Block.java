package dev.whittle.infer;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Grounder;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Up to 64 states of one size. Bit i of a word speaks of state i, so one operation on words
 * evaluates a formula in all of them.
 */
final class Block {
  private final Shape shape;
  private final List<Structure> states;
  private final Map<Symbol, Long> booleans = new HashMap<>();
  private final Map<Symbol, long[]> integers = new HashMap<>();
  private final long[][] tables;

  /** What the blocks of one size share: each feature, grounded at each tuple. */
  static final class Shape {
    private final Problem problem;
    private final List<Feature> features;
    private final Cells cells;
    private final Grounder grounder;
    private final Map<Integer, List<Term>> ground = new HashMap<>();

    private final Meter meter;

    Shape(Problem problem, List<Feature> features, Sizes sizes, Meter meter) {
      this.meter = meter;
      this.problem = problem;
      this.features = features;
      this.cells = new Cells(sizes);
      this.grounder = new Grounder(cells, problem.spec().abbreviations());
    }

    private List<Term> ground(int index) {
      return ground.computeIfAbsent(
          index,
          unused -> {
            Feature feature = features.get(index);
            List<Term> instances = new ArrayList<>();
            cells
                .sizes()
                .tuples(feature.sorts())
                .forEach(
                    tuple -> {
                      instances.add(grounder.ground(feature.body(), feature.parameters(), tuple));
                      meter.spend(20L * grounder.work());
                    });
            return instances;
          });
    }
  }

  Block(Shape shape, List<Structure> states) {
    this.shape = shape;
    this.states = List.copyOf(states);
    this.tables = new long[shape.features.size()][];
    for (Symbol symbol : shape.problem.system().symbols()) {
      List<Term> cells = shape.cells.of(symbol);
      List<List<Value>> values = states.stream().map(state -> state.table(symbol)).toList();
      for (int i = 0; i < cells.size(); i++) {
        if (cells.get(i) instanceof Term.App cell) {
          load(cell.symbol(), values, i, shape.cells.width(symbol));
        }
      }
    }
  }

  private void load(Symbol cell, List<List<Value>> values, int place, int width) {
    if (cell.result().isInt()) {
      integers.put(
          cell,
          values.stream()
              .mapToLong(table -> ((Value.Int) table.get(place)).value().longValue())
              .toArray());
      return;
    }
    long word = 0;
    for (int lane = 0; lane < values.size(); lane++) {
      word |=
          values.get(lane).get(place / width).index() == (width == 1 ? 1 : place % width)
              ? 1L << lane
              : 0;
    }
    booleans.put(cell, word);
  }

  List<Structure> states() {
    return states;
  }

  Sizes sizes() {
    return shape.cells.sizes();
  }

  /** The word with a bit for every state. */
  long all() {
    return -1L >>> (64 - states.size());
  }

  /** For each tuple, the states in which a feature holds of it. */
  long[] table(int feature) {
    if (tables[feature] == null) {
      tables[feature] = shape.ground(feature).stream().mapToLong(this::word).toArray();
    }
    return tables[feature];
  }

  private long word(Term formula) {
    if (formula instanceof Term.App cell) {
      return booleans.getOrDefault(cell.symbol(), 0L);
    }
    if (!(formula instanceof Term.Op op)) {
      return formula == Terms.TRUE ? -1L : 0;
    }
    shape.meter.spend(3);
    if (op.is(Operator.DISTINCT)) {
      return word(Terms.pairwiseDistinct(op.children()));
    }
    if (op.child(0).sort().isInt()) {
      long[] difference = numbers(Terms.subtract(op.child(0), op.child(1)));
      long word = 0;
      for (int lane = 0; lane < states.size(); lane++) {
        word |=
            (op.is(Operator.EQ)
                    ? difference[lane] == 0
                    : op.operator().holds(Long.signum(difference[lane])))
                ? 1L << lane
                : 0;
      }
      return word;
    }
    long word = word(op.child(0));
    if (op.is(Operator.ITE)) {
      return (word & word(op.child(1))) | (~word & word(op.child(2)));
    }
    for (int i = 1; i < op.children().size(); i++) {
      long other = word(op.child(i));
      word =
          switch (op.operator()) {
            case AND -> word & other;
            case OR -> word | other;
            case IMPLIES -> ~word | other;
            default -> ~(word ^ other);
          };
    }
    return op.is(Operator.NOT) ? ~word : word;
  }

  /** The value of an integer term in each state. */
  private long[] numbers(Term term) {
    shape.meter.spend(3 + states.size() / 8);
    long[] values = new long[states.size()];
    if (term instanceof Term.App cell) {
      return integers.getOrDefault(cell.symbol(), values);
    }
    if (!(term instanceof Term.Op op)) {
      Arrays.fill(values, ((Value.Int) term).value().longValue());
    } else if (op.is(Operator.ITE)) {
      long condition = word(op.child(0));
      long[] then = numbers(op.child(1));
      long[] otherwise = numbers(op.child(2));
      Arrays.setAll(values, lane -> (condition >>> lane & 1) != 0 ? then[lane] : otherwise[lane]);
    } else {
      Arrays.fill(values, op.is(Operator.ADD) ? 0 : op.is(Operator.NEG) ? -1 : 1);
      for (Term operand : op.children()) {
        long[] other = numbers(operand);
        Arrays.setAll(
            values,
            lane -> op.is(Operator.ADD) ? values[lane] + other[lane] : values[lane] * other[lane]);
      }
    }
    return values;
  }
}
