package dev.whittle.differential;

import static dev.whittle.differential.Formula.BOOL;
import static dev.whittle.differential.Formula.INT;
import static dev.whittle.differential.Notation.PHASE;

import dev.whittle.differential.Formula.Literal;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws the terms that mypyvy lacks: of orders, enumerations, sums and division. */
record RichTerms(RandomFormulas formulas, Dice dice, Notation notation) {
  /** The most binders around a sum, so that terms end and the interpreter keeps up. */
  private static final int MAX_BINDERS = 2;

  Optional<Formula> atom() {
    int roll = dice.below(3);
    if (roll == 0 && !notation.ordered().isEmpty()) {
      return compare(dice.among(notation.ordered()), dice.among("<", "<=", ">", ">="));
    }
    if (roll == 1 && notation.enumerated()) {
      return formulas.call(PHASE, 0).map(left -> left.op(dice.among("=", "!="), member()));
    }
    if (!dice.dares(70)) {
      return Optional.empty();
    }
    Formula right = dice.percent(80) ? new Literal(dice.below(4)) : number();
    return Optional.of(number().op(dice.among("<", "<=", "=", ">="), right));
  }

  private Optional<Formula> compare(String sort, String operator) {
    return formulas
        .term(sort, 0)
        .flatMap(left -> formulas.term(sort, 0).map(right -> left.op(operator, right)));
  }

  /** A term of this sort, or more often nothing. */
  Optional<Formula> term(String sort) {
    if (sort.equals(PHASE)) {
      return Optional.of(member()).filter(unused -> dice.percent(70));
    }
    if (sort.equals(INT)) {
      return dice.dares(30) ? Optional.of(number()) : Optional.empty();
    }
    if (!notation.ordered().contains(sort) || !dice.dares(40)) {
      return Optional.empty();
    }
    boolean forward = dice.percent(50);
    return dice.percent(40)
        ? Optional.of(new Formula.End(sort, forward))
        : formulas.term(sort, 0).map(element -> new Formula.Neighbour(sort, forward, element));
  }

  Formula member() {
    return new Formula.Member(dice.below(Notation.MEMBERS.size()));
  }

  /** An integer that may be negative, where the ways to round a quotient differ. */
  private Formula number() {
    return switch (dice.below(8)) {
      case 0 -> new Formula.Size(dice.among(formulas.sorts()));
      case 1 ->
          total()
              .op("-", new Literal(dice.below(3)))
              .op(dice.among("/", "%"), new Literal(2 + dice.below(2)));
      case 2 -> new Literal(2).op("*", total());
      default -> total();
    };
  }

  private Formula total() {
    if (formulas.scope().stream().filter(each -> !each.name().startsWith("x")).count()
        > MAX_BINDERS) {
      return new Formula.Size(dice.among(formulas.sorts()));
    }
    List<Variable> variables = new ArrayList<>();
    do {
      variables.add(formulas.with(variables).fresh(sort()));
    } while (variables.size() < 2 && dice.percent(15));
    RandomFormulas inner = formulas.with(variables);
    Formula counted = inner.literalAbout(variables.get(0));
    if (variables.size() > 1 || dice.percent(25)) {
      counted =
          counted.op(dice.among("&", "|"), inner.literalAbout(variables.get(variables.size() - 1)));
    }
    if (dice.percent(70)) {
      return new Formula.Total(true, variables, counted);
    }
    Formula summand =
        dice.percent(30)
            ? new RichTerms(inner, dice, notation).total()
            : inner.term(INT, 0).orElseThrow();
    return new Formula.Total(
        false, variables, new Formula.Branch(counted, summand, new Literal(dice.below(3) - 1)));
  }

  private String sort() {
    if (dice.percent(8)) {
      return notation.enumerated() ? PHASE : BOOL;
    }
    return dice.among(formulas.sorts());
  }
}
