package dev.whittle.infer.invariants;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Something that the lemmas have to rule out, and how far that has been checked. */
public final class Goal {
  private final Premises premises;
  private final Optional<Lemma> owner;
  private final Set<Lemma> support = new LinkedHashSet<>();
  private int sizesPassed;
  private boolean undecided;

  /** That the premises have no model. */
  public Goal(Premises premises) {
    this(premises, Optional.empty());
  }

  /** With an owner, that it holds in the last state of the premises. */
  Goal(Premises premises, Optional<Lemma> owner) {
    this.premises = premises;
    this.owner = owner;
  }

  Premises premises() {
    return premises;
  }

  Optional<Lemma> owner() {
    return owner;
  }

  /** The lemmas that the checks so far rest on. If one has been refuted, they count for nothing. */
  Set<Lemma> support() {
    for (Lemma lemma : support) {
      if (lemma.isRefuted()) {
        restart();
        break;
      }
    }
    return support;
  }

  int sizesPassed() {
    return sizesPassed;
  }

  void pass(Collection<Lemma> used) {
    support.addAll(used);
    sizesPassed++;
  }

  /** Goes on from a size at which no countermodel was found with these lemmas, and no proof. */
  void passUndecided(Collection<Lemma> used) {
    undecided |= sizesPassed == 0;
    pass(used);
  }

  /** Whether it could fail without a lemma, other than its owner. */
  boolean mayRestOn(Lemma lemma) {
    return (undecided || support().contains(lemma)) && !owner.equals(Optional.of(lemma));
  }

  void restart() {
    support.clear();
    sizesPassed = 0;
    undecided = false;
  }
}
