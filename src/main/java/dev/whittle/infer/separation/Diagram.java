package dev.whittle.infer.separation;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.search.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that is true of a few elements of a state. A cube that tells it from the samples must hold,
 * for each row of the samples, an atom on which that row differs: it is a hitting set of the
 * differences. These are fetched as they are needed, each from a sample that matches a candidate.
 */
final class Diagram {
  private static final int NEAREST_AT_FIRST = 24;
  private static final int NEAREST_LATER = 4;

  private final Template template;
  private final long[] target;
  private final Budget budget;
  private final int words;
  private final List<long[]> differences = new ArrayList<>();
  private final long[] chosen;
  private final long[] usable;
  private int ruledOut;
  private long end;
  private Function<Cube, Optional<Cube>> finisher = Optional::of;
  private Optional<Cube> result = Optional.empty();

  Diagram(Template template, long[] target, Budget budget) {
    this.template = template;
    this.target = target;
    this.budget = budget;
    this.words = template.words();
    this.chosen = new long[words];
    this.usable = template.usable(target);
    this.ruledOut = template.ruledOut(target);
  }

  /** Whether it may yet have a cube whose atoms cost no more than this. */
  boolean isOpen(int cost) {
    return ruledOut < cost;
  }

  /**
   * Finds a cube with all the variables that no sample matches, whose atoms cost at most so much.
   *
   * @param finisher gives the result for such a cube, or refuses it
   */
  Optional<Cube> separate(int cost, long effort, Function<Cube, Optional<Cube>> finisher) {
    if (!isOpen(cost)) {
      return Optional.empty();
    }
    if (differences.isEmpty()) {
      differences.addAll(template.differences(target, chosen, usable, NEAREST_AT_FIRST));
      // A cube with fewer variables belongs to a smaller template.
      differences.addAll(template.uses());
    }
    end = budget.work() + effort;
    this.finisher = finisher;
    if (extend(new ArrayList<>(differences), cost)) {
      return result;
    }
    ruledOut = differences.stream().anyMatch(this::isOutOfReach) ? Integer.MAX_VALUE : cost;
    template.ruleOut(target, ruledOut);
    return Optional.empty();
  }

  private boolean isOutOfReach(long[] difference) {
    for (int i = 0; i < words; i++) {
      if ((difference[i] & usable[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds atoms until they hit the open differences, and all that are yet to be found. */
  private boolean extend(List<long[]> open, int cost) {
    if (open.isEmpty()) {
      open.addAll(template.differences(target, chosen, usable, NEAREST_LATER));
      if (open.isEmpty()) {
        template.refute(target, chosen).ifPresent(open::add);
      }
      if (open.isEmpty()) {
        Cube cube = template.cube(target, chosen);
        result = finisher.apply(Cube.of(cube.variables(), cube.literals()));
        return result.isPresent();
      }
      differences.addAll(open);
    }
    if (cost == 0) {
      return false;
    }
    long[] options = options(open, cost);
    boolean found = false;
    long[] before = usable.clone();
    for (int word = 0; word < words && !found; word++) {
      while (options[word] != 0 && !found && budget.work() < end) {
        long bit = Long.lowestOneBit(options[word]);
        options[word] ^= bit;
        // Once its turn is over, every cube with this atom has been seen.
        usable[word] ^= bit;
        int known = differences.size();
        found = tryAtom(open, word, bit, cost);
        if (differences.size() > known && !found) {
          open.addAll(differences.subList(known, differences.size()));
        }
      }
    }
    System.arraycopy(before, 0, usable, 0, words);
    return found;
  }

  private boolean tryAtom(List<long[]> open, int word, long bit, int cost) {
    int left = cost - template.cost(64 * word + Long.numberOfTrailingZeros(bit));
    List<long[]> missed = new ArrayList<>(left == 0 ? 1 : open.size());
    for (int i = open.size() - 1; i >= 0 && (left > 0 || missed.isEmpty()); i--) {
      if ((open.get(i)[word] & bit) == 0) {
        missed.add(open.get(i));
      }
    }
    budget.spend(4 + open.size() / 4);
    chosen[word] |= bit;
    if (extend(missed, left)) {
      return true;
    }
    chosen[word] ^= bit;
    return false;
  }

  /** Atoms of which a hitting set within the cost must have one, as few as can be told quickly. */
  private long[] options(List<long[]> open, int cost) {
    long[] links = template.affordable(Atom.LINK);
    long[] allowed = template.affordable(cost).clone();
    for (int i = 0; i < words; i++) {
      allowed[i] &= usable[i];
    }
    // With room for one atom beyond links, it must be in every difference that has no link.
    boolean oneLeft = cost < 2 * Atom.PLAIN;
    long[] common = allowed.clone();
    long[] best = allowed;
    long[] covered = new long[words];
    int least = Integer.MAX_VALUE;
    int needed = 0;
    int looked = 0;
    for (; looked < open.size() && least > 0 && needed <= cost; looked++) {
      long[] difference = open.get(looked);
      int count = 0;
      long linked = 0;
      long shared = 0;
      for (int i = 0; i < words; i++) {
        long part = difference[i] & allowed[i];
        count += Long.bitCount(part);
        linked |= part & links[i];
        shared |= part & covered[i];
      }
      if (shared == 0) {
        // Differences that have no atom in common need one each.
        needed += linked == 0 ? Atom.PLAIN : Atom.LINK;
        for (int i = 0; i < words; i++) {
          covered[i] |= difference[i];
        }
      }
      boolean narrows = (oneLeft && linked == 0) || cost == Atom.LINK;
      if (narrows) {
        count = 0;
        for (int i = 0; i < words; i++) {
          common[i] &= difference[i];
          count += Long.bitCount(common[i]);
        }
      }
      if (count < least) {
        least = count;
        best = narrows ? common : difference;
      }
    }
    budget.spend(8 + (long) looked * (1 + words) / 2);
    for (int i = 0; i < words; i++) {
      allowed[i] &= needed <= cost ? best[i] : 0;
    }
    return allowed;
  }
}
