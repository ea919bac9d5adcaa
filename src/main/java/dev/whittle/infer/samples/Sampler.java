package dev.whittle.infer.samples;

import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Reachable states at a spread of sizes, drawn in rounds. Every search sees the same rounds. */
public final class Sampler {
  private static final List<Round> ROUNDS =
      List.of(
          new Round(8, 512, Budget.SECOND / 5),
          new Round(12, 1_280, Budget.SECOND),
          new Round(14, 3_200, 3 * Budget.SECOND),
          new Round(16, 4_480, 8 * Budget.SECOND),
          new Round(20, 3_840, 16 * Budget.SECOND));

  private final Problem problem;
  private final SmallSizes sizes;
  private final Map<Integer, CompletableFuture<Drawn>> drawn = new ConcurrentHashMap<>();

  /** How many sizes a round has, the most states at each, and the most work in all. */
  private record Round(int sizes, int quota, long effort) {}

  private record Drawn(List<Batch> batches, long work) {}

  public Sampler(Problem problem, SmallSizes sizes) {
    this.problem = problem;
    this.sizes = sizes;
  }

  public SmallSizes sizes() {
    return sizes;
  }

  /** The most work that a round takes, if there is such a round. */
  public OptionalLong effortOf(int round) {
    return round < ROUNDS.size()
        ? OptionalLong.of(ROUNDS.get(round).effort())
        : OptionalLong.empty();
  }

  /**
   * The states of a round, the sizes taking turns.
   *
   * @throws Walker.Unsafe if one of them violates a claim
   */
  public List<Batch> round(int number, Budget asker) {
    CompletableFuture<Drawn> own = new CompletableFuture<>();
    CompletableFuture<Drawn> earlier = drawn.putIfAbsent(number, own);
    if (earlier == null) {
      own.completeAsync(() -> draw(number, asker.apart()), Runnable::run);
    }
    Drawn round = Threads.await(earlier == null ? own : earlier);
    // Whoever asks pays the same, whether or not another has asked first.
    asker.spend(number == 0 ? 0 : round.work());
    return round.batches();
  }

  private Drawn draw(int number, Budget budget) {
    Round round = ROUNDS.get(number);
    Random random = new Random(number);
    List<Sizes> spread = sizes.forSampling(round.sizes(), random);
    List<List<Batch>> bySize = new ArrayList<>();
    for (Sizes each : spread) {
      try {
        bySize.add(
            new Walker(problem, each, random, budget)
                .sample(round.quota(), round.effort() / spread.size()));
      } catch (TooLarge skipped) {
        if (bySize.isEmpty()) {
          throw skipped;
        }
      }
    }
    List<Batch> batches = new ArrayList<>();
    for (int i = 0; i < round.quota() / Batch.LANES; i++) {
      for (List<Batch> each : bySize) {
        batches.addAll(each.subList(Math.min(i, each.size()), Math.min(i + 1, each.size())));
      }
    }
    return new Drawn(batches, budget.work());
  }
}
