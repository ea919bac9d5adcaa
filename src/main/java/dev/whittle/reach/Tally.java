package dev.whittle.reach;

import java.util.List;

/**
 * How far a search has come.
 *
 * @param states how many it has reached
 * @param waiting how many of those it has yet to step from
 * @param depth the steps that the farthest of them needs
 * @param clearDepth no run of up to so many steps violates the property; -1 if not even 0 is known
 * @param fired for each transition, in the system's order, the steps that were taken with it
 */
public record Tally(int states, int waiting, int depth, int clearDepth, List<Long> fired) {}
