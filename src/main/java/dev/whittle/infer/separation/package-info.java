/** Finds the cheapest clause that rules out one state and admits the samples. */
package dev.whittle.infer.separation;
