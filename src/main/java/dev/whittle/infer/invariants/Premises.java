package dev.whittle.infer.invariants;

import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sizes;
import dev.whittle.proof.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What some goals assume besides lemmas: a query, and its circuit at each size. */
public final class Premises {
  private final Problem problem;
  private final Query query;
  private final Optional<Step> step;
  private final Budget budget;
  private final Map<Sizes, GroundQuery> ground = new HashMap<>();

  /** The step is the one that the query takes, if it takes one. */
  public Premises(Problem problem, Query query, Optional<Step> step, Budget budget) {
    this.problem = problem;
    this.query = query;
    this.step = step;
    this.budget = budget;
  }

  Optional<Step> step() {
    return step;
  }

  GroundQuery at(Sizes sizes) {
    GroundQuery known = ground.get(sizes);
    if (known == null || known.isCluttered()) {
      known = new GroundQuery(problem, query, step, sizes, budget);
      ground.put(sizes, known);
    }
    return known;
  }
}
