package dev.whittle.infer.samples;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Value;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Tells how unusual a state is. Its <em>traits</em> are how many rows of each symbol have each
 * value, in all and around each element. A state is as unusual as its rarest trait.
 */
final class Novelty {
  private static final int MAX_TRAITS = 30_000;
  private static final int CONTESTANTS = 6;

  /** Integers are told apart up to about this, lest a counter be news for ever. */
  private static final int LARGE = 5;

  private final List<Row> rows = new ArrayList<>();
  private final long[] blank;
  private final Map<Long, Trait> byHash = new HashMap<>();
  private final List<Trait> traits = new ArrayList<>();
  private final Random random;
  private final long largest;

  /**
   * A slot of a mutable symbol.
   *
   * @param elements the numbers of its arguments
   * @param values the number of the first element of its result's sort, or -1
   */
  private record Row(int slot, long salt, List<Integer> elements, int values) {}

  /** A state with the trait, and how often the trait has been met or set out from. */
  private static final class Trait {
    private long[] example;
    private int met;
    private int chosen;

    Trait(long[] example) {
      this.example = example;
    }
  }

  Novelty(Problem problem, Layout layout, Random random) {
    this.random = random;
    this.largest =
        problem.system().symbols().stream()
            .map(Symbol::result)
            .filter(sort -> !sort.isInt())
            .mapToInt(layout.sizes()::of)
            .reduce(LARGE, Math::max);
    Map<Sort, Integer> firsts = new HashMap<>();
    List<Long> salts = new ArrayList<>(List.of(0L));
    for (Sort sort : problem.system().sorts()) {
      firsts.put(sort, salts.size());
      long salt = random.nextLong();
      IntStream.range(0, layout.sizes().of(sort))
          .forEach(i -> salts.add(problem.orders().has(sort) ? salt + i : salt));
    }
    this.blank = salts.stream().mapToLong(Long::longValue).toArray();
    for (Symbol symbol : problem.system().mutableSymbols()) {
      long salt = random.nextLong();
      for (int row = 0; problem.isRelevant(symbol) && row < layout.rows(symbol); row++) {
        List<Integer> elements = new ArrayList<>(List.of(0));
        long own = salt;
        for (Value argument : layout.sizes().tuple(symbol.arguments(), row)) {
          Integer first = firsts.get(argument.sort());
          if (first == null) {
            own = mix(own + argument.index());
          } else {
            elements.add(first + argument.index());
          }
        }
        int values =
            problem.isEnumerated(symbol.result()) ? -1 : firsts.getOrDefault(symbol.result(), -1);
        rows.add(new Row(layout.start(symbol) + row, own, elements, values));
      }
    }
  }

  /** Takes note of a new state, and gives the number of states before it with its rarest trait. */
  int meet(long[] state) {
    long[] hashes = blank.clone();
    for (Row row : rows) {
      long value = state[row.slot()];
      if (row.values() >= 0) {
        hashes[row.values() + (int) value] += row.salt();
      } else if (value != 0) {
        long salt = row.salt() + 64 * Math.max(-LARGE, Math.min(value, largest));
        for (int i = 0; i < row.elements().size(); i++) {
          hashes[row.elements().get(i)] += mix(salt + i);
        }
      }
    }
    int rarest = Integer.MAX_VALUE;
    for (long hash : hashes) {
      Trait trait = byHash.get(hash);
      if (trait == null) {
        trait = new Trait(state);
        if (traits.size() < MAX_TRAITS) {
          byHash.put(hash, trait);
          traits.add(trait);
        }
      }
      rarest = Math.min(rarest, trait.met++);
      trait.example = trait.met < 64 && random.nextInt(trait.met) == 0 ? state : trait.example;
    }
    return rarest;
  }

  /** A state with a rare trait, from which few runs have set out. One must have been met. */
  long[] frontier() {
    Trait best = traits.get(random.nextInt(traits.size()));
    for (int i = 1; i < CONTESTANTS; i++) {
      Trait other = traits.get(random.nextInt(traits.size()));
      best = other.met + 3 * other.chosen < best.met + 3 * best.chosen ? other : best;
    }
    best.chosen++;
    return best.example;
  }

  static long mix(long value) {
    long mixed = (value ^ (value >>> 31)) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
  }
}
