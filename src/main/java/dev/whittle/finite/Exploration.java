package dev.whittle.finite;

import dev.whittle.logic.Sizes;
import java.util.List;

/**
 * What listing the states of one instance has covered.
 *
 * @param symmetry whether states that are renamings of each other count as one
 * @param complete whether every reachable state was seen, and stepped from
 * @param depth the steps that the farthest state seen needs
 * @param transitions in the order of the spec
 */
public record Exploration(
    Sizes sizes, boolean symmetry, boolean complete, int seen, int depth, List<Fired> transitions) {

  /** How many steps were taken with a transition, from the states that were stepped from. */
  public record Fired(String name, long steps) {}
}
