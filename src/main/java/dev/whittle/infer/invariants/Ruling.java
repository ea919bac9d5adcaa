package dev.whittle.infer.invariants;

import dev.whittle.logic.Structure;
import dev.whittle.proof.Obligation;
import java.util.List;
import java.util.Optional;

/** How an attempt to prove some goals has ended. */
public sealed interface Ruling {
  /** The solvers prove every obligation with these lemmas. */
  record Accepted(List<Lemma> lemmas) implements Ruling {}

  /** The solvers do not prove an obligation. The model is a smallest one, if any is known. */
  record Objection(Obligation obligation, Optional<Structure> model) implements Ruling {}

  /**
   * A goal fails at a small size.
   *
   * @param hopeless whether no lemma rules out the model's first state, or only the work has run
   *     out
   */
  record Stuck(Goal goal, Structure model, boolean hopeless) implements Ruling {}
}
