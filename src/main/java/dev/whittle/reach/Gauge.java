package dev.whittle.reach;

import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.spec.Transition;
import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Follows a run, and tells how near its state is to a violation and which lemmas it breaks. A
 * formula costs far more than a step, so it is looked at only when asked for, and only if a step
 * may have changed it.
 */
final class Gauge {
  private static final int MAX_LEMMAS = Long.SIZE;

  private final Observable property;
  private final List<Observable> lemmas;
  private final boolean[] movesProperty;
  private final long[] movesLemmas;
  private boolean marginIsStale;
  private long staleLemmas;
  private long margin;
  private long broken;

  Gauge(Machine machine, Term formula, List<Term> allLemmas) {
    List<Term> formulas = allLemmas.stream().limit(MAX_LEMMAS).toList();
    List<Transition> transitions = machine.system().transitions();
    this.property = machine.observe(formula);
    this.lemmas =
        property.isTrivial() ? List.of() : formulas.stream().map(machine::observe).toList();
    this.movesProperty = new boolean[transitions.size()];
    this.movesLemmas = new long[transitions.size()];
    for (int i = 0; i < transitions.size(); i++) {
      Transition transition = transitions.get(i);
      movesProperty[i] = Subterms.mentions(formula, transition.modified()::contains);
      for (int j = 0; j < lemmas.size(); j++) {
        boolean moves = Subterms.mentions(formulas.get(j), transition.modified()::contains);
        movesLemmas[i] |= moves ? 1L << j : 0;
      }
    }
  }

  Observable property() {
    return property;
  }

  /** Begins at a state of which nothing is known. */
  void restart() {
    marginIsStale = true;
    staleLemmas = -1;
    broken = 0;
  }

  /** Begins at a state that has been measured. */
  void restart(long knownMargin, long knownBroken) {
    marginIsStale = false;
    staleLemmas = 0;
    margin = knownMargin;
    broken = knownBroken;
  }

  void stepped(int transition) {
    marginIsStale |= movesProperty[transition];
    staleLemmas |= movesLemmas[transition];
  }

  /** As {@link Observable#margin}: 0 if the state violates the property. */
  long margin(long[] state, LongConsumer meter) {
    if (marginIsStale) {
      meter.accept(property.size() / 2);
      margin = property.margin(state);
      marginIsStale = false;
    }
    return margin;
  }

  /** A bit for each lemma that is false. */
  long broken(long[] state, LongConsumer meter) {
    for (int i = 0; i < lemmas.size(); i++) {
      if ((staleLemmas >>> i & 1) != 0) {
        meter.accept(lemmas.get(i).size() / 8);
        broken = lemmas.get(i).holds(state) ? broken & ~(1L << i) : broken | 1L << i;
      }
    }
    staleLemmas = 0;
    return broken;
  }
}
