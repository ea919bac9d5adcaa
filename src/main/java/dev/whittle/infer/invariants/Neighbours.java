package dev.whittle.infer.invariants;

import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Guesses that an element has a neighbour, and just one: a parent in a tree, a predecessor in a
 * list. Finiteness often makes that true for free, as when each has its own successor and so each
 * has a predecessor. Then no countermodel ever asks for the lemma, and yet a solver cannot do
 * without it.
 */
public final class Neighbours {
  private static final int MAX_GUESSES = 8;

  private Neighbours() {}

  /** Cubes of a mutable fact, the lack of a neighbour and an exception, that no sample matches. */
  public static List<Cube> guess(Problem problem, Frame frame) {
    Samples samples = frame.samples();
    List<Cube> guesses = new ArrayList<>();
    for (Sort sort : problem.system().sorts()) {
      List<Cube.Literal> unary =
          frame.atoms().stream()
              .filter(atom -> atom.sorts().equals(List.of(sort)))
              .map(atom -> new Cube.Literal(atom, List.of(0), false))
              .toList();
      List<Cube.Literal> exceptions =
          unary.stream()
              .filter(each -> each.atom().body().is(Operator.EQ) && !isMutable(each, problem))
              .toList();
      List<Cube.Literal> lacks =
          unary.stream()
              .filter(
                  each ->
                      isSomeLink(each) && samples.matches(new Cube(List.of(sort), List.of(each))))
              .toList();
      List<Cube.Literal> facts =
          Stream.concat(
                  lacks.stream(),
                  unary.stream().filter(each -> isOverVariables(each.atom().body(), 1)))
              .filter(each -> isMutable(each, problem))
              .toList();
      for (Cube.Literal lack : lacks) {
        // A mutable link has the other side of a link as its reason; an immutable one, any fact.
        facts.stream()
            .filter(fact -> !fact.equals(lack) && (isSomeLink(fact) || !isMutable(lack, problem)))
            .flatMap(
                fact ->
                    exceptions.stream()
                        .map(
                            exception ->
                                new Cube(List.of(sort), List.of(fact.negated(), exception, lack))))
            .filter(cube -> !samples.matches(cube))
            .findFirst()
            .ifPresent(guesses::add);
      }
      guesses.addAll(atMostOne(sort, problem, frame));
    }
    return guesses.subList(0, Math.min(guesses.size(), MAX_GUESSES));
  }

  /** Cubes of two different successors, or predecessors, of one element, that no sample matches. */
  private static List<Cube> atMostOne(Sort sort, Problem problem, Frame frame) {
    List<Cube.Literal> binary =
        frame.atoms().stream()
            .filter(atom -> atom.sorts().equals(List.of(sort, sort)))
            .map(atom -> new Cube.Literal(atom, List.of(1, 2), false))
            .toList();
    List<Cube> cubes = new ArrayList<>();
    for (Cube.Literal apart :
        binary.stream()
            .filter(
                each ->
                    each.atom().body().is(Operator.EQ)
                        && each.atom().body().children().equals(each.atom().parameters()))
            .toList()) {
      for (Cube.Literal link :
          binary.stream()
              .filter(each -> isOverVariables(each.atom().body(), 2) && isMutable(each, problem))
              .toList()) {
        cubes.add(
            new Cube(
                List.of(sort, sort, sort),
                List.of(
                    link.negated().on(List.of(0, 1)), link.negated().on(List.of(0, 2)), apart)));
        cubes.add(
            new Cube(
                List.of(sort, sort, sort),
                List.of(
                    link.negated().on(List.of(1, 0)), link.negated().on(List.of(2, 0)), apart)));
      }
    }
    return cubes.stream().filter(cube -> !frame.samples().matches(cube)).toList();
  }

  /**
   * Whether a guess is about a link of the immutable structure, which no finite size puts to the
   * test.
   */
  public static boolean isStructural(Cube guess, Problem problem) {
    return guess.literals().stream()
        .anyMatch(literal -> isSomeLink(literal) && !isMutable(literal, problem));
  }

  private static boolean isMutable(Cube.Literal literal, Problem problem) {
    return Subterms.mentions(problem.expand(literal.atom().body()), Symbol::mutable);
  }

  /** An existential over one side of a binary relation. */
  private static boolean isSomeLink(Cube.Literal literal) {
    return literal.atom().body() instanceof Term.Quantified some
        && !some.universal()
        && isOverVariables(some.body(), 2);
  }

  private static boolean isOverVariables(Term atom, int arity) {
    return atom instanceof Term.App
        && atom.children().size() == arity
        && atom.children().stream().allMatch(Var.class::isInstance);
  }
}
