/** Solvers as separate processes: their descriptions, deadlines, the pool and the portfolio. */
package dev.whittle.solver;
