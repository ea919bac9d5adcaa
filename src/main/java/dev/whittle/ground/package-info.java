/**
 * Formulas at one size, written out over Boolean and integer constants, and a SAT solver in this
 * process to decide them.
 */
package dev.whittle.ground;
