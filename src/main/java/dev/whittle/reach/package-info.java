/**
 * Searches of an instance's states, one state at a time: all of them, breadth first and up to
 * symmetry, or some, by guided random runs. Start at {@link dev.whittle.reach.BreadthFirst}.
 */
package dev.whittle.reach;
