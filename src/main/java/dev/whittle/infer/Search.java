package dev.whittle.infer;

import java.util.List;
import java.util.Optional;

/** One way to look for a proof. */
interface Search {
  /**
   * Looks until it has a proof or is out of ideas.
   *
   * @throws Meter.Stopped if it is told to stop first
   */
  Optional<Proof> run();

  /** A few words on what it is doing, which any thread may ask for. */
  String activity();

  /** What it has so far that may be true. */
  Partial partial();

  /**
   * The state of a search that has not succeeded.
   *
   * @param proved a part of a proof that the solvers have accepted
   * @param lemmas unrefuted, cheapest first
   * @param obstacle what stopped it
   */
  record Partial(Proof proved, List<Lemma> lemmas, Optional<String> obstacle) {}
}
