package dev.whittle.infer.samples;

import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The sizes at which a system is sampled and lemmas are tried. */
public final class SmallSizes {
  private static final int MAX_CELLS = 1_500;
  private static final int LARGEST = 8;

  /** How much a sort may grow, each as likely. What happens in an order takes several elements. */
  private static final List<Integer> GROWTH = List.of(0, 1, 1, 1, 2, 2, 2, 3);

  private static final List<Integer> GROWTH_OF_AN_ORDER = List.of(1, 2, 2, 3, 3, 3, 4);
  private static final int GROWTH_IF_PASSIVE = 11;

  private final Problem problem;
  private final Sizes least;
  private final Set<Sort> growing = new LinkedHashSet<>();

  /** Starts from the smallest sizes that have an initial state. */
  public SmallSizes(Problem problem, Sizes least, Budget budget) {
    this.problem = problem;
    this.least = least;
    problem.system().sorts().stream()
        .filter(sort -> most(sort) > least.of(sort))
        .forEach(growing::add);
    // A sort may be able to grow only together with others, or only by two.
    Predicate<Sizes> isPossible =
        sizes -> new Walker(problem, sizes, new Random(0), budget).hasInitialState();
    if (!isPossible.test(grown(1))) {
      growing.removeIf(
          sort ->
              !isPossible.test(least.with(sort, least.of(sort) + 1))
                  && !isPossible.test(least.with(sort, least.of(sort) + 2)));
    }
  }

  private int most(Sort sort) {
    return problem.evidentBounds().getOrDefault(sort, Integer.MAX_VALUE);
  }

  /** The smallest sizes, with every sort that can grow larger by so much. */
  public Sizes grown(int more) {
    return grown(sort -> more);
  }

  private Sizes grown(ToIntFunction<Sort> more) {
    Sizes sizes = least;
    for (Sort sort : growing) {
      sizes = sizes.with(sort, Math.min(least.of(sort) + more.applyAsInt(sort), most(sort)));
    }
    return sizes;
  }

  /** Where lemmas are checked for induction, the smallest first. */
  public List<Sizes> forChecking() {
    return Stream.of(
            grown(1),
            grown(sort -> problem.orders().has(sort) ? 2 : 1),
            grown(sort -> problem.orders().has(sort) ? 3 : 1),
            grown(sort -> problem.isPassive(sort) ? 1 : 2))
        .distinct()
        .filter(this::isAffordable)
        .toList();
  }

  /** The first of some sizes, with a sort whose elements point at each other larger than in any. */
  public static List<Sizes> beyond(List<Sizes> known, Problem problem) {
    List<Sizes> larger = new ArrayList<>();
    for (Sort sort : problem.system().sorts()) {
      int most = known.stream().mapToInt(each -> each.of(sort)).max().orElse(0);
      boolean linked =
          problem.system().symbols().stream()
              .filter(each -> problem.isRelevant(each) && !problem.orders().isOrder(each))
              .anyMatch(
                  each ->
                      Collections.frequency(each.arguments(), sort)
                              + (each.result().equals(sort) ? 1 : 0)
                          > 1);
      for (int size = most + 1; linked && size <= Math.min(most + 2, LARGEST); size++) {
        larger.add(known.get(0).with(sort, size));
      }
    }
    return larger.stream().filter(each -> isAffordable(each, problem)).toList();
  }

  /** About so many sizes to sample at. */
  List<Sizes> forSampling(int count, Random random) {
    Set<Sizes> spread = new LinkedHashSet<>();
    Consumer<ToIntFunction<Sort>> offer =
        more ->
            Optional.of(
                    grown(
                        sort ->
                            problem.isPassive(sort) ? GROWTH_IF_PASSIVE : more.applyAsInt(sort)))
                .filter(this::isAffordable)
                .ifPresent(spread::add);
    spread.add(least);
    offer.accept(sort -> 1);
    offer.accept(sort -> 2);
    offer.accept(sort -> problem.orders().has(sort) ? 3 : 1);
    if (growing.size() <= 2) {
      offer.accept(sort -> 3);
      offer.accept(sort -> growing.size() == 1 ? 4 : 3);
    }
    for (int i = 0; i < 5 * count && spread.size() < count; i++) {
      offer.accept(
          sort -> {
            List<Integer> growth = problem.orders().has(sort) ? GROWTH_OF_AN_ORDER : GROWTH;
            return growth.get(random.nextInt(growth.size()));
          });
    }
    return List.copyOf(spread);
  }

  /** Whether states of this size are small enough to be worth the time. */
  public boolean isAffordable(Sizes sizes) {
    return isAffordable(sizes, problem);
  }

  private static boolean isAffordable(Sizes sizes, Problem problem) {
    return problem.system().symbols().stream()
            .mapToLong(symbol -> sizes.count(symbol.arguments()))
            .sum()
        <= MAX_CELLS;
  }
}
