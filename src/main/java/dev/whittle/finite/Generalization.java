package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.ground.Circuit;
import dev.whittle.ground.Gates;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.Pause;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Turns the list of an instance's reachable states into an inductive invariant that is far shorter.
 * A counterexample to induction cannot be reachable, so some short cube holds it and no reachable
 * state. Denying that cube and its renamings gives true lemmas, which are made inductive in turn.
 * No lemma is ever taken back, so each needs to be shown only once, and one renaming stands for
 * all.
 *
 * <p>Nothing here is trusted: the result is only a suggestion until a solver has checked it.
 */
final class Generalization {
  private static final int MAX_LEMMAS = 60_000;
  private static final int MAX_BITS = 62;

  private final SlotTerms terms;
  private final List<Term> lemmas = new ArrayList<>();

  /** What must not be true after a step, and has not been shown impossible yet. */
  private final Deque<Term> open = new ArrayDeque<>();

  private final ReachableStates reachable;
  private final Gates gates;
  private final Circuit circuit;
  private BooleanSupplier pause;
  private boolean pausable = true;

  /**
   * Takes a complete search that found no violation.
   *
   * @param known holds at the start, and after any step from a safe state where it holds
   * @throws Pause.Requested if it is asked to pause before it is ready
   */
  Generalization(
      Instance instance,
      SlotTerms terms,
      BreadthFirst search,
      Term safe,
      Term known,
      BooleanSupplier pause) {
    this.terms = terms;
    this.pause = pause;
    Pause meter = new Pause(() -> pausable && this.pause.getAsBoolean());
    this.reachable = new ReachableStates(search, terms.layout(), meter);
    this.gates = new Gates(meter, Optional.empty());
    Term step = and(or(instance.steps()), Rewrite.later(instance.state(), 1));
    Term before = and(instance.structure(), instance.state(), safe, known);
    int bits = reachable.integerBits() + numeralBits(and(before, step)) + 3;
    this.circuit = new Circuit(gates, Math.min(MAX_BITS, bits));
    circuit.requireIf(Gates.TRUE, and(before, step));
    lemmas.addAll(List.of(safe, known));
    open.addAll(Subterms.conjuncts(safe).stream().map(each -> not(each)).toList());
  }

  private static int numeralBits(Term formula) {
    int[] bits = {0};
    Subterms.forEach(
        formula,
        part -> {
          if (part instanceof Value.Int number) {
            bits[0] = Math.max(bits[0], number.value().bitLength());
          }
        });
    return bits[0];
  }

  /**
   * Goes on from where it stopped, and gives the invariant.
   *
   * @throws Pause.Requested if it is asked to pause first
   * @throws TooLarge if the invariant would be
   */
  Term invariant(BooleanSupplier pauseIf) {
    pause = pauseIf;
    while (!open.isEmpty()) {
      // A pause must not leave a gate or a lemma half made.
      pausable = false;
      int[] lost = {circuit.literal(Rewrite.later(open.getFirst(), 1))};
      pausable = true;
      if (gates.solve(lost, Long.MAX_VALUE) == Gates.Reply.UNSAT) {
        open.removeFirst();
        continue;
      }
      List<Cube> cubes = reachable.separate(terms.read(circuit::value, 0));
      pausable = false;
      open.addFirst(cubes.get(0).formula(terms));
      for (Cube cube : cubes) {
        Term lemma = not(cube.formula(terms));
        lemmas.add(lemma);
        circuit.requireIf(Gates.TRUE, lemma);
      }
      if (lemmas.size() > MAX_LEMMAS) {
        throw new TooLarge("its invariant grows past " + MAX_LEMMAS + " lemmas");
      }
    }
    return and(lemmas);
  }
}
