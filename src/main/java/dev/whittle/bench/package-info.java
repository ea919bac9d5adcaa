/** Solvers side by side on the same queries, here or on a cluster, and benchmark sets. */
package dev.whittle.bench;
