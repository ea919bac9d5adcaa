package dev.whittle.infer;

import dev.whittle.logic.Term;
import dev.whittle.spec.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A formula that is hoped to be an invariant. It is compared by identity. */
final class Lemma {
  private final Term shown;
  private final Term formula;
  private final Optional<Cube> cube;
  private boolean refuted;

  private Lemma(Term shown, Term formula, Optional<Cube> cube) {
    this.shown = shown;
    this.formula = formula;
    this.cube = cube;
  }

  /** One that the spec itself states, so that it has to be proved and cannot be given up. */
  static Lemma given(Term formula) {
    return new Lemma(formula, formula, Optional.empty());
  }

  /** That the cube never holds. */
  static Lemma excluding(Cube cube, Problem problem) {
    Term shown = cube.negation();
    return new Lemma(shown, problem.expand(shown), Optional.of(cube));
  }

  /** Some invariants and then some lemmas. */
  static List<Statement> addedTo(List<Statement> invariants, List<Lemma> lemmas) {
    return Stream.concat(
            invariants.stream(), lemmas.stream().map(lemma -> Statement.of(lemma.formula)))
        .toList();
  }

  /** As it is printed, with the spec's definitions by name. */
  Term shown() {
    return shown;
  }

  Term formula() {
    return formula;
  }

  Optional<Cube> cube() {
    return cube;
  }

  boolean isGiven() {
    return cube.isEmpty();
  }

  int cost() {
    return cube.map(Cube::cost).orElse(0);
  }

  boolean isRefuted() {
    return refuted;
  }

  void refute() {
    refuted = true;
  }
}
