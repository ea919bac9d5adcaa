/** Terms to SMT-LIB text, and a solver's text back to structures. Knows nothing of specs. */
package dev.whittle.smtlib;
