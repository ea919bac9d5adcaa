/** Finds cutoff stages: their updates, conditions, hints and invariants. */
package dev.whittle.infer.cutoffs;
