package dev.whittle.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that is true of a few elements of a state. A cube that tells it from the samples must hold,
 * for each row of the samples, an atom on which that row differs: it is a hitting set of the
 * differences.
 */
final class Diagram {
  private final Template template;
  private final long[] target;
  private final Meter meter;
  private final List<long[]> differences = new ArrayList<>();
  private final List<Integer> chosen = new ArrayList<>();
  private final long[] excluded;
  private long effortLeft;

  Diagram(Template template, long[] target, Meter meter) {
    this.template = template;
    this.target = target;
    this.meter = meter;
    this.excluded = new long[target.length];
  }

  /** Whether a sample has elements just like these, so that no cube over them can do. */
  boolean occursInSamples() {
    meter.spend(template.knownRows().size());
    return template.knownRows().stream().anyMatch(row -> Arrays.equals(row, target))
        || template
            .refute(target, IntStream.range(0, template.size()).boxed().toList())
            .isPresent();
  }

  /** A cube of this diagram that no sample matches, whose atoms cost at most so much together. */
  Optional<Cube> separate(int budget, long effort) {
    differences.clear();
    template.knownRows().forEach(this::addDifference);
    meter.spend((long) differences.size() * (2 + target.length));
    effortLeft = effort;

    return extend(new ArrayList<>(differences), budget)
        ? Optional.of(template.cube(target, chosen))
        : Optional.empty();
  }

  private void addDifference(long[] row) {
    long[] difference = new long[row.length];
    Arrays.setAll(difference, i -> row[i] ^ target[i]);
    differences.add(difference);
  }

  /**
   * Extends the chosen atoms until they hit the open differences, and all that are yet to be found.
   */
  private boolean extend(List<long[]> open, int budget) {
    if (open.isEmpty()) {
      Optional<long[]> row = template.refute(target, chosen);
      if (row.isEmpty()) {
        return true;
      }
      addDifference(row.get());
      open.add(differences.get(differences.size() - 1));
      effortLeft -= 20L * template.size();
    }
    long[] options =
        budget < Feature.PLAIN ? new long[0] : options(open, budget < 2 * Feature.PLAIN);
    List<Integer> tried = new ArrayList<>();
    BitSet bits = BitSet.valueOf(options);
    for (int atom = bits.nextSetBit(0);
        atom >= 0 && template.cost(atom) <= budget && effortLeft > 0;
        atom = bits.nextSetBit(atom + 1)) {
      int left = budget - template.cost(atom);
      List<long[]> missed = new ArrayList<>();
      for (int i = open.size() - 1; i >= 0 && (missed.isEmpty() || left >= Feature.PLAIN); i--) {
        if (!Template.has(open.get(i), atom)) {
          missed.add(open.get(i));
        }
      }
      int known = differences.size();
      chosen.add(atom);
      if (extend(missed, left)) {
        return true;
      }
      chosen.remove(chosen.size() - 1);
      open.addAll(differences.subList(known, differences.size()));
      // Every cube with this atom has now been seen.
      excluded[atom >> 6] |= 1L << atom;
      tried.add(atom);
      spend(5 + open.size() / 2);
    }
    tried.forEach(atom -> excluded[atom >> 6] &= ~(1L << atom));
    return false;
  }

  /** The atoms to branch on: those of the smallest difference, or for a last atom, of every one. */
  private long[] options(List<long[]> open, boolean last) {
    long[] best = new long[target.length];
    Arrays.setAll(best, i -> ~excluded[i]);
    int least = Integer.MAX_VALUE;
    int looked = 0;
    for (; looked < open.size() && least > 0; looked++) {
      long[] difference = open.get(open.size() - 1 - looked);
      int count = 0;
      for (int i = 0; i < best.length; i++) {
        count += Long.bitCount(difference[i] & (last ? best[i] : ~excluded[i]));
      }
      if (last || count < least) {
        least = count;
        Arrays.setAll(best, i -> difference[i] & (last ? best[i] : ~excluded[i]));
      }
    }
    spend(5 + (long) looked * (2 + best.length / 3));
    return best;
  }

  private void spend(long work) {
    effortLeft -= work;
    meter.spend(work);
  }
}
