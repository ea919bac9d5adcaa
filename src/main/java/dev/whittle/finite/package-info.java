/** Instances of a fixed size: grounding, model checking, traces and small countermodels. */
package dev.whittle.finite;
