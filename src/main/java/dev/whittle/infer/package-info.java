/**
 * The search for a proof: inductive invariants, or cutoff stages with the invariants they need.
 * Nothing here is trusted. What it finds is printed, read back and verified like any other spec.
 */
package dev.whittle.infer;
