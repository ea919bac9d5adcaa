package dev.whittle.infer;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses that an element has a neighbour, and just one: a parent in a tree, a predecessor in a
 * list. Finiteness often makes that true for free, as when each has its own successor and so each
 * has a predecessor. Then no countermodel ever asks for the lemma, and yet a solver cannot do
 * without it.
 */
final class Neighbours {
  private static final int MAX_GUESSES = 8;

  private Neighbours() {}

  /** Cubes of a mutable fact, the lack of a neighbour and an exception, that no sample matches. */
  static List<Cube> guess(Problem problem, Samples samples) {
    List<Cube> guesses = new ArrayList<>();
    for (Sort sort : problem.system().sorts()) {
      List<Cube.Literal> unary =
          IntStream.range(0, samples.features().size())
              .filter(i -> samples.features().get(i).sorts().equals(List.of(sort)))
              .mapToObj(i -> new Cube.Literal(i, samples.features().get(i), List.of(0), false))
              .toList();
      List<Cube.Literal> exceptions =
          unary.stream()
              .filter(each -> each.feature().body().is(Operator.EQ) && !isMutable(each, problem))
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
                  unary.stream().filter(each -> isOverVariables(each.feature().body(), 1)))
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
      guesses.addAll(atMostOne(sort, problem, samples));
    }
    return guesses.subList(0, Math.min(guesses.size(), MAX_GUESSES));
  }

  /** Cubes of two different successors, or predecessors, of one element, that no sample matches. */
  private static List<Cube> atMostOne(Sort sort, Problem problem, Samples samples) {
    List<Cube.Literal> binary =
        IntStream.range(0, samples.features().size())
            .filter(i -> samples.features().get(i).sorts().equals(List.of(sort, sort)))
            .mapToObj(i -> new Cube.Literal(i, samples.features().get(i), List.of(1, 2), false))
            .toList();
    List<Cube> cubes = new ArrayList<>();
    for (Cube.Literal apart :
        binary.stream()
            .filter(
                each ->
                    each.feature().body().is(Operator.EQ)
                        && each.feature().body().children().equals(each.feature().parameters()))
            .toList()) {
      for (Cube.Literal link :
          binary.stream()
              .filter(each -> isOverVariables(each.feature().body(), 2) && isMutable(each, problem))
              .toList()) {
        cubes.add(
            new Cube(
                List.of(sort, sort, sort),
                List.of(link.negated().on(0, 1), link.negated().on(0, 2), apart)));
        cubes.add(
            new Cube(
                List.of(sort, sort, sort),
                List.of(link.negated().on(1, 0), link.negated().on(2, 0), apart)));
      }
    }
    return cubes.stream().filter(cube -> !samples.matches(cube)).toList();
  }

  /**
   * Whether a guess is about a link of the immutable structure, which no finite size puts to the
   * test.
   */
  static boolean isStructural(Cube guess, Problem problem) {
    return guess.literals().stream()
        .anyMatch(literal -> isSomeLink(literal) && !isMutable(literal, problem));
  }

  private static boolean isMutable(Cube.Literal literal, Problem problem) {
    return Subterms.mentions(problem.expand(literal.feature().body()), Symbol::mutable);
  }

  /** An existential over one side of a binary relation. */
  private static boolean isSomeLink(Cube.Literal literal) {
    return literal.feature().body() instanceof Term.Quantified some
        && !some.universal()
        && isOverVariables(some.body(), 2);
  }

  private static boolean isOverVariables(Term atom, int arity) {
    return atom instanceof Term.App
        && atom.children().size() == arity
        && atom.children().stream().allMatch(Var.class::isInstance);
  }
}
