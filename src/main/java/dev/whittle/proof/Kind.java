package dev.whittle.proof;

import java.util.Locale;

/** The rules that an obligation can come from. */
public enum Kind {
  INIT_PRESERVATION("an initial state is still initial after the deletion"),
  STEP_PRESERVATION("the low system matches the high step, or stays as it is"),
  FAULT_PRESERVATION("a violation in the high state is still one after the deletion"),
  PROJECTABILITY("no kept argument is taken to the deleted element"),
  AXIOM_PRESERVATION("the axiom still holds after the deletion"),
  CONDITION_INITIATION("it holds in every initial state above the bound"),
  CONDITION_CONSECUTION("the step keeps it true"),
  HINT_TOTALITY("the hint offers low arguments for every high step"),
  HINT_SUFFICIENCY("whatever the hint offers matches the high step, or nothing changes"),
  INVARIANT_INITIATION("it holds in every initial state"),
  INVARIANT_CONSECUTION("the step keeps it true"),
  THEOREM("it follows from the axioms"),
  SAT_TRACE("some run has this shape"),
  UNSAT_TRACE("no run has this shape"),
  INSTANCE_INDUCTION("this instance has an inductive invariant that implies the property"),
  INSTANCE_UNROLLING("no run of this instance that is covered here violates the property"),
  INSTANCE_CASES("the cases cover every structure of this size, up to symmetry");

  private final String claim;

  Kind(String claim) {
    this.claim = claim;
  }

  /** Whether it is a model, and not the lack of one, that proves the claim. */
  public boolean provedBySat() {
    return this == SAT_TRACE;
  }

  public boolean isAboutAnInstance() {
    return this == INSTANCE_INDUCTION || this == INSTANCE_UNROLLING || this == INSTANCE_CASES;
  }

  /** The line of a file's header that says what its answer means. */
  public String meaning() {
    return (provedBySat() ? "sat" : "unsat") + " means: " + claim + ".";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
