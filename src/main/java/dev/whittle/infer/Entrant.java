package dev.whittle.infer;

import dev.whittle.infer.cutoffs.CutoffSearch;
import dev.whittle.infer.invariants.InvariantSearch;
import dev.whittle.infer.invariants.Ladder;
import dev.whittle.infer.invariants.Search;
import dev.whittle.infer.invariants.UnboundedCheck;
import dev.whittle.infer.samples.Sampler;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;

/**
 * A search that is yet to start.
 *
 * @param pace its clock for an amount of work; the faster that runs, the less of a core it gets
 */
record Entrant(LongUnaryOperator pace, BiFunction<UnboundedCheck, Budget, Search> search) {
  /**
   * The work for which the cutoff search keeps up with the others. Most cutoffs are found by then.
   */
  private static final long EARLY = 25 * Budget.SECOND;

  /** Invariants go first: they end the proof, where a cutoff leaves an instance to be settled. */
  private static final long HEAD_START = 3 * Budget.SECOND / 2;

  private static final int MAX_SEARCHES = 8;

  /** At least one for each core, as far as there are ideas. */
  static List<Entrant> all(Problem problem, Sampler sampler, Method method, int cores) {
    Spec spec = problem.spec();
    // A file with a stage is proved by cutoffs or not at all, and a stage proves no invariant.
    boolean invariants = method != Method.CUTOFFS && spec.stages().isEmpty();
    boolean cutoffs = method != Method.INVARIANTS && !spec.safety().isEmpty();
    List<Entrant> entrants = new ArrayList<>();
    if (invariants) {
      entrants.add(climbing(problem, sampler, Ladder.LONG_CLAUSES, 0, work -> work));
      entrants.add(
          climbing(problem, sampler, Ladder.MANY_ATOMS, 0, work -> Budget.SECOND + 3 * work / 2));
    }
    if (cutoffs) {
      entrants.add(
          new Entrant(
              work -> HEAD_START + work + 5 * Math.max(0, work - EARLY),
              (solvers, budget) -> new CutoffSearch(problem, sampler, solvers, budget, false)));
    }
    if (cutoffs && !invariants && cores > 1) {
      entrants.add(
          new Entrant(
              work -> EARLY + work,
              (solvers, budget) -> new CutoffSearch(problem, sampler, solvers, budget, true)));
    }
    // Further cores begin higher up. They must not take a quick proof from the first searches.
    for (int i = 0; invariants && entrants.size() < Math.min(cores, MAX_SEARCHES); i++) {
      entrants.add(
          climbing(
              problem,
              sampler,
              i % 2 == 0 ? Ladder.LONG_CLAUSES : Ladder.MANY_ATOMS,
              2 + i / 2,
              work -> 5 * Budget.SECOND + work));
    }
    return entrants;
  }

  private static Entrant climbing(
      Problem problem, Sampler sampler, Ladder ladder, int firstLevel, LongUnaryOperator pace) {
    return new Entrant(
        pace,
        (solvers, budget) ->
            new InvariantSearch(problem, sampler, solvers, budget, ladder, firstLevel));
  }
}
