package dev.whittle.infer.invariants;

import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.search.Proof;
import java.util.List;
import java.util.Optional;

/** One way to look for a proof. */
public interface Search {
  /**
   * Looks until it has a proof or is out of ideas.
   *
   * @throws Budget.Stopped if it is told to stop first
   */
  Optional<Proof> run();

  /** A few words on what it is doing, which any thread may ask for. */
  String activity();

  /** What it has to show, once it has ended without a proof. */
  Partial partial();

  /**
   * The state of a search that has not succeeded.
   *
   * @param stages those that the solvers have accepted
   * @param lemmas the cubes of those that are inductive at small sizes
   * @param obstacle a sentence on what stopped it
   */
  record Partial(Proof stages, List<Cube> lemmas, Optional<String> obstacle) {}
}
