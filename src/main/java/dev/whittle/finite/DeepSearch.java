package dev.whittle.finite;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.reach.GuidedSearch;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Machine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Takes guided runs in instances that a search by rising size would reach too late: with five sorts
 * there are 3,003 instances of up to 15 elements, and a bug that needs a few of each shows in most
 * of the roomy ones. It tries sizes at random, returns to those whose runs came nearest to a
 * violation, and once it has one takes elements away for as long as it finds another.
 */
final class DeepSearch {
  /** The work of one attempt, about a twentieth of a second. No clock has a say in the runs. */
  private static final long SLICE = 5_000_000;

  private static final int MAX_SIZE = 8;
  private static final int MAX_SLOTS = 10_000;

  /** Each holds its compiled transitions. */
  private static final int KEPT = 3;

  /** Shrinking ends after so many rounds in a row with no gain; each has twice the time. */
  private static final int IDLE_ROUNDS = 4;

  private final Goal goal;
  private final List<Term> properties;
  private final Sizes bounds;
  private final Predicate<Sizes> isSafe;
  private final BooleanSupplier stop;
  private final Random random = new Random(1);
  private final List<Candidate> candidates = new ArrayList<>();
  private final Set<Sizes> hopeless = new HashSet<>();

  private record Candidate(Sizes sizes, GuidedSearch search) {
    /** The lower the better. Work that brings it no nearer lets the others pass it. */
    double rank() {
      return search.nearest() + Math.log1p((double) search.work() / SLICE);
    }
  }

  /** It keeps within the bounds, and out of the instances that are known to be safe by then. */
  DeepSearch(Goal goal, Sizes bounds, Predicate<Sizes> isSafe, BooleanSupplier stop) {
    this.goal = goal;
    this.properties = Subterms.conjuncts(goal.property());
    this.bounds = bounds;
    this.isSafe = isSafe;
    this.stop = stop;
  }

  /** Hands over each violation that is smaller than the last, or as small and shorter. */
  void run(Consumer<Trace> found) {
    Optional<Trace> trace = Optional.empty();
    for (int turn = 0, idle = 0; trace.isEmpty() && idle < 1_000 && !stop.getAsBoolean(); turn++) {
      Optional<Candidate> candidate = candidate(choose(turn));
      idle = candidate.isPresent() ? 0 : idle + 1;
      long work = SLICE * (1 + turn / 32);
      trace = candidate.flatMap(each -> attempt(each, work));
    }
    trace.ifPresent(first -> shrink(first, found));
  }

  private Sizes choose(int turn) {
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    List<Sort> sorts = List.copyOf(bounds.bySort().keySet());
    // Of five turns, two go to the best sizes or near them, two to likely ones, and one to any.
    int kind = turn % 5;
    if (turn < 2) {
      sorts.forEach(sort -> sizes.put(sort, 3 + turn));
    } else if (kind == 4 || candidates.isEmpty() || sorts.isEmpty() || properties.isEmpty()) {
      sorts.forEach(sort -> sizes.put(sort, LikelySizes.any(random)));
    } else if (kind >= 2) {
      Term property = properties.get(random.nextInt(properties.size()));
      LikelySizes likely = new LikelySizes(goal.system(), property);
      sorts.forEach(sort -> sizes.put(sort, likely.of(sort, random)));
    } else {
      sizes.putAll(candidates.get(random.nextInt(candidates.size())).sizes().bySort());
      for (int changes = kind * (1 + random.nextInt(2)); changes > 0; changes--) {
        sizes.merge(
            sorts.get(random.nextInt(sorts.size())), random.nextBoolean() ? 1 : -1, Integer::sum);
      }
    }
    sizes.replaceAll(
        (sort, size) -> Math.max(1, Math.min(size, Math.min(MAX_SIZE, bounds.of(sort)))));
    return new Sizes(sizes);
  }

  private void shrink(Trace first, Consumer<Trace> found) {
    Trace best = first;
    found.accept(best);
    for (int idle = 0; idle < IDLE_ROUNDS && !stop.getAsBoolean(); ) {
      long work = SLICE << idle++;
      for (Sort sort : bounds.bySort().keySet()) {
        int size = best.sizes().of(sort);
        Optional<Trace> smaller =
            size == 1
                ? Optional.empty()
                : candidate(best.sizes().with(sort, size - 1)).flatMap(each -> attempt(each, work));
        if (smaller.isPresent()) {
          best = smaller.get();
          found.accept(best);
          idle = 0;
        }
      }
      int length = best.moves().size();
      Optional<Trace> shorter =
          candidate(best.sizes())
              .flatMap(each -> attempt(each, work))
              .filter(each -> each.moves().size() < length);
      if (shorter.isPresent()) {
        best = shorter.get();
        found.accept(best);
      }
    }
  }

  private Optional<Candidate> candidate(Sizes sizes) {
    if (hopeless.contains(sizes) || isSafe.test(sizes) || slots(sizes) > MAX_SLOTS) {
      candidates.removeIf(each -> each.sizes().equals(sizes));
      return Optional.empty();
    }
    try {
      return candidates.stream()
          .filter(each -> each.sizes().equals(sizes))
          .findFirst()
          .or(() -> Optional.of(new Candidate(sizes, search(sizes))));
    } catch (TooLarge tooLarge) {
      hopeless.add(sizes);
      return Optional.empty();
    }
  }

  private GuidedSearch search(Sizes sizes) {
    return new GuidedSearch(
        new Machine(goal.system(), sizes),
        goal.property(),
        Subterms.conjuncts(goal.helpers()),
        random.nextLong());
  }

  private long slots(Sizes sizes) {
    return goal.system().symbols().stream().mapToLong(each -> sizes.count(each.arguments())).sum();
  }

  private Optional<Trace> attempt(Candidate candidate, long work) {
    long limit = candidate.search().work() + work;
    try {
      Optional<Trace> trace =
          candidate
              .search()
              .run(() -> stop.getAsBoolean() || candidate.search().work() > limit)
              .map(goal::replay);
      candidates.remove(candidate);
      candidates.add(0, candidate);
      candidates.sort(Comparator.comparingDouble(Candidate::rank));
      candidates.subList(Math.min(KEPT, candidates.size()), candidates.size()).clear();
      return trace;
    } catch (Evaluator.Undecided cannotReplay) {
      hopeless.add(candidate.sizes());
      return Optional.empty();
    }
  }
}
