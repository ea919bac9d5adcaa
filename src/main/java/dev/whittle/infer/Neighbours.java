package dev.whittle.infer;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Guesses that an element has a neighbour in the immutable structure, such as a parent in a tree.
 * Every finite tree makes that true, so no countermodel ever asks for it. It may still be an
 * invariant, of the elements that some transition has reached through their neighbour.
 */
final class Neighbours {
  private static final int MAX_GUESSES = 4;

  private Neighbours() {}

  /** Cubes of a mutable atom, the lack of a neighbour and one exception, that no sample matches. */
  static List<Cube> guess(Problem problem, Samples samples) {
    List<Cube> guesses = new ArrayList<>();
    for (Sort sort : problem.system().sorts()) {
      List<Cube.Literal> unary = new ArrayList<>();
      for (int i = 0; i < samples.features().size(); i++) {
        if (samples.features().get(i).sorts().equals(List.of(sort))) {
          unary.add(new Cube.Literal(i, samples.features().get(i), List.of(0), false));
        }
      }
      Predicate<Cube.Literal> mutable =
          literal -> Subterms.mentions(problem.expand(literal.feature().body()), Symbol::mutable);
      List<Cube.Literal> exceptions =
          unary.stream()
              .filter(mutable.negate())
              .filter(each -> each.feature().body().is(Operator.EQ))
              .toList();
      for (Cube.Literal lack :
          unary.stream()
              .filter(mutable.negate())
              .filter(
                  each ->
                      isSomeLink(each.feature())
                          && samples.matches(new Cube(List.of(sort), List.of(each))))
              .toList()) {
        for (Cube.Literal touched :
            unary.stream()
                .filter(mutable)
                .filter(each -> each.feature().body() instanceof Term.App)
                .toList()) {
          Cube.Literal holds =
              new Cube.Literal(touched.index(), touched.feature(), touched.arguments(), true);
          exceptions.stream()
              .map(exception -> new Cube(List.of(sort), List.of(holds, exception, lack)))
              .filter(cube -> !samples.matches(cube))
              .findFirst()
              .ifPresent(guesses::add);
        }
      }
    }
    return guesses.subList(0, Math.min(guesses.size(), MAX_GUESSES));
  }

  /** An existential over one side of a binary relation. */
  private static boolean isSomeLink(Feature feature) {
    return feature.body() instanceof Term.Quantified some
        && !some.universal()
        && some.body() instanceof Term.App link
        && link.children().size() == 2
        && link.children().stream().allMatch(Var.class::isInstance);
  }
}
