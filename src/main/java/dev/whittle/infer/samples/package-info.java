/** Sampled states, and quick tests of formulas on all of them. */
package dev.whittle.infer.samples;
