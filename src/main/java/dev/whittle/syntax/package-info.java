/** Bytes to syntax tree, with positions and diagnostics. Knows nothing of sorts or logic. */
package dev.whittle.syntax;
