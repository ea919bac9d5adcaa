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
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the most that is inductive at one size among some candidates, given the property: the
 * spec's invariants, and the linear equations and simple bounds that sampled runs keep. A
 * counterexample drops the candidates that it breaks, and widens the equations to take it in.
 */
final class Houdini {
  /** With more integers than this, they are not compared with each other. */
  private static final int MAX_COMPARED = 12;

  private final Instance instance;
  private final SlotTerms terms;
  private final Term safe;
  private final Allowance allowance;
  private final List<Term> candidates = new ArrayList<>();
  private Optional<Equations> equations = Optional.empty();
  private boolean holdsAtStart;

  Houdini(
      Goal goal,
      Instance instance,
      SlotTerms terms,
      Term safe,
      List<long[]> samples,
      Allowance allowance) {
    this.instance = instance;
    this.terms = terms;
    this.safe = safe;
    this.allowance = allowance;
    Subterms.conjuncts(goal.helpers()).forEach(each -> candidates.add(instance.ground(each)));
    int[] integers =
        IntStream.range(0, terms.layout().slots())
            .filter(slot -> terms.layout().domain(slot) == 0)
            .toArray();
    if (integers.length > 0) {
      Equations found = new Equations(terms);
      samples.forEach(found::admit);
      equations = Optional.of(found);
      addBounds(integers, samples);
    }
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
      equations.ifPresent(found -> all.addAll(found.formulas()));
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
    int before = strength();
    candidates.removeIf(each -> !holds(Rewrite.later(each, time), model));
    try {
      equations.ifPresent(found -> found.admit(terms.read(model::value, time)));
    } catch (Unlistable tooLarge) {
      equations = Optional.empty();
    }
    if (strength() == before) {
      // Only a sum that wrapped round can hide what the model breaks.
      candidates.removeIf(unused -> equations.isEmpty());
      equations = Optional.empty();
    }
  }

  private int strength() {
    return candidates.size() + equations.map(found -> found.formulas().size()).orElse(0);
  }

  private static boolean holds(Term formula, Structure model) {
    try {
      return new Evaluator(model).holds(formula);
    } catch (Evaluator.Undecided undecided) {
      return false;
    }
  }
}
