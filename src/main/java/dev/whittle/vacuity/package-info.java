/**
 * Warns of a spec that is safe only because it cannot do something: it has no instance, no initial
 * state, or a transition that never fires. No verdict rests on it.
 */
package dev.whittle.vacuity;
