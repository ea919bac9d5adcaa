package dev.whittle.finite;

import dev.whittle.logic.Term;
import java.util.List;

/** The strongest formulas of some shape that hold in all the states that it has been shown. */
interface Guess {
  /** Keeps only what this state satisfies too, and says whether anything was given up. */
  boolean admit(long[] state);

  List<Term> formulas();
}
