package dev.whittle.infer.invariants;

import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Term;
import dev.whittle.spec.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A formula that is hoped to be an invariant. It is compared by identity. */
public final class Lemma {
  private final Term formula;
  private final Optional<Cube> cube;
  private final int cost;
  private boolean refuted;

  private Lemma(Term formula, Optional<Cube> cube) {
    this.formula = formula;
    this.cube = cube;
    this.cost = cube.map(Cube::cost).orElse(0);
  }

  /** One that the spec itself states, so that it has to be proved and cannot be given up. */
  static Lemma given(Term formula) {
    return new Lemma(formula, Optional.empty());
  }

  /** That the cube never holds. */
  public static Lemma excluding(Cube cube, Problem problem) {
    return new Lemma(problem.expand(Implications.of(cube)), Optional.of(cube));
  }

  /** Some invariants and then some lemmas. */
  public static List<Statement> addedTo(List<Statement> invariants, List<Lemma> lemmas) {
    return Stream.concat(
            invariants.stream(), lemmas.stream().map(lemma -> Statement.of(lemma.formula)))
        .toList();
  }

  /** The cubes of those that have one. */
  public static List<Cube> cubes(List<Lemma> lemmas) {
    return lemmas.stream().flatMap(lemma -> lemma.cube.stream()).toList();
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
    return cost;
  }

  boolean isRefuted() {
    return refuted;
  }

  void refute() {
    refuted = true;
  }
}
