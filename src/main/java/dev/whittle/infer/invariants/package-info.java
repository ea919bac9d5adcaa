/** Learns lemmas from counterexamples to induction until some goals are proved. */
package dev.whittle.infer.invariants;
