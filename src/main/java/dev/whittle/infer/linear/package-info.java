/** Linear equations and bounds that the samples suggest. */
package dev.whittle.infer.linear;
