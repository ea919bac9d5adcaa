package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the most that is inductive at one size among some candidates, given the property: the
 * spec's invariants, and the simple bounds and the {@link Guess}es that sampled runs keep. A
 * counterexample drops the candidates that it breaks, and widens the guesses to take it in.
 */
final class Houdini {
  /** With more integers than this, they are not compared with each other. */
  private static final int MAX_COMPARED = 12;

  private final Instance instance;
  private final SlotTerms terms;
  private final Term safe;
  private final Allowance allowance;
  private final List<Term> candidates = new ArrayList<>();
  private final List<Guess> guesses;
  private boolean holdsAtStart;

  Houdini(
      Goal goal,
      Instance instance,
      SlotTerms terms,
      Term safe,
      List<long[]> samples,
      List<Guess> guesses,
      Allowance allowance) {
    this.instance = instance;
    this.terms = terms;
    this.safe = safe;
    this.allowance = allowance;
    Subterms.conjuncts(goal.helpers()).forEach(each -> candidates.add(instance.ground(each)));
    this.guesses = new ArrayList<>(guesses);
    guesses.forEach(guess -> samples.forEach(guess::admit));
    addBounds(terms.integers(), samples);
  }

  private void addBounds(int[] integers, List<long[]> samples) {
    for (int slot : integers) {
      for (int least = 0; least <= 1; least++) {
        long bound = least;
        if (samples.stream().allMatch(state -> state[slot] >= bound)) {
          candidates.add(terms.compare(slot, Operator.GE, bound));
        }
      }
      for (int other : integers.length > MAX_COMPARED ? new int[0] : integers) {
        if (other != slot && samples.stream().allMatch(state -> state[slot] <= state[other])) {
          candidates.add(
              Terms.apply(Operator.LE, List.of(terms.number(slot), terms.number(other))));
        }
      }
    }
  }

  /**
   * Goes on from where it stopped. The result holds at the start, and after any step from a safe
   * state where it holds.
   */
  Term lemmas() {
    while (true) {
      List<Term> all = new ArrayList<>(candidates);
      guesses.forEach(guess -> all.addAll(guess.formulas()));
      Term lemmas = and(all);
      if (lemmas == Terms.TRUE) {
        return lemmas;
      }
      int time = holdsAtStart ? 1 : 0;
      List<Fact> facts =
          new ArrayList<>(List.of(Fact.of("", and(instance.structure(), instance.state()))));
      facts.add(Fact.of("", holdsAtStart ? and(safe, lemmas) : instance.initial()));
      facts.addAll(instance.path(time, false));
      facts.add(Fact.of("", not(Rewrite.later(lemmas, time))));
      Allowance.Reply reply = allowance.ask(List.of(), Query.of(facts), true);
      if (!reply.isUnsat()) {
        weaken(reply.model(), time);
      } else if (holdsAtStart) {
        return lemmas;
      } else {
        holdsAtStart = true;
      }
    }
  }

  private void weaken(Structure model, int time) {
    boolean weaker = candidates.removeIf(each -> !holds(Rewrite.later(each, time), model));
    try {
      for (Guess guess : guesses) {
        weaker |= guess.admit(terms.read(model::value, time));
      }
    } catch (Unlistable tooLarge) {
      weaker = true;
      guesses.clear();
    }
    if (!weaker) {
      // Only a sum that wrapped round can hide what the model breaks.
      candidates.removeIf(unused -> guesses.isEmpty());
      guesses.clear();
    }
  }

  private static boolean holds(Term formula, Structure model) {
    try {
      return new Evaluator(model).holds(formula);
    } catch (Evaluator.Undecided undecided) {
      return false;
    }
  }
}
