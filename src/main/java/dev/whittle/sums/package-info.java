/**
 * Sums and counts at all sizes, where a solver sees each as an unknown function with some facts.
 * {@code SumFacts} and {@code SumFunctions} are trusted; the choice among the facts is not.
 */
package dev.whittle.sums;
