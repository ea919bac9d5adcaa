package dev.whittle.differential;

import static dev.whittle.differential.Formula.BOOL;
import static dev.whittle.differential.Formula.INT;

import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Macro;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws well-sorted terms over some symbols, macros and variables. */
record RandomFormulas(
    Dice dice,
    List<String> sorts,
    Notation notation,
    List<Declared> symbols,
    List<Macro> macros,
    List<Variable> scope) {

  RandomFormulas with(List<Variable> more) {
    return new RandomFormulas(
        dice,
        sorts,
        notation,
        symbols,
        macros,
        Stream.concat(scope.stream(), more.stream()).toList());
  }

  RandomFormulas immutable() {
    return new RandomFormulas(
        dice,
        sorts,
        notation,
        symbols.stream().filter(symbol -> !symbol.mutable()).toList(),
        List.of(),
        scope);
  }

  /** Any formula, nested at most this deep. */
  Formula formula(int depth) {
    return switch (depth == 0 ? 0 : dice.below(10)) {
      case 0, 1 -> literal(depth);
      case 2, 3, 4, 5 ->
          formula(depth - 1).op(dice.among("&", "&", "|", "|", "->", "<->"), formula(depth - 1));
      case 6 -> new Formula.Branch(formula(depth - 1), literal(0), literal(0));
      case 7 -> another();
      default -> quantified(dice.percent(50), dice.among(sorts), depth - 1);
    };
  }

  /** A formula that most often survives a deletion: it has no existential of its own. */
  Formula tame() {
    return switch (dice.below(6)) {
      case 0 -> quantified(true, dice.among(sorts), 0);
      case 1 -> literal(0).op(dice.among("&", "|"), literal(0));
      default -> literal(0);
    };
  }

  /** Some element but a given one has a property: the usual way to need a larger instance. */
  Formula another() {
    Variable other = fresh(dice.among(sorts));
    Formula property = with(List.of(other)).literalAbout(other);
    Formula body =
        term(other.sort(), 0)
            .map(known -> other.op("!=", known).op("&", property))
            .orElse(property);
    return new Formula.Quantifier(false, other, body);
  }

  Formula quantified(boolean universal, String sort, int depth) {
    Variable variable = fresh(sort);
    RandomFormulas inner = with(List.of(variable));
    Formula about = inner.literalAbout(variable);
    return new Formula.Quantifier(
        universal,
        variable,
        dice.percent(30) ? about : about.op(universal ? "|" : "&", inner.formula(depth)));
  }

  /** A literal that mentions a variable, if any symbol can take it. */
  Formula literalAbout(Variable variable) {
    for (int attempt = 0; attempt < 20; attempt++) {
      Formula literal = literal(0);
      if (literal.text().matches(".*\\b" + variable.name() + "\\b.*")) {
        return literal;
      }
    }
    return literal(0);
  }

  Formula literal(int depth) {
    for (int attempt = 0; attempt < 20; attempt++) {
      Optional<Formula> atom = atom(depth);
      if (atom.isPresent()) {
        return dice.percent(45) ? atom.get().negated() : atom.get();
      }
    }
    Variable x = fresh(dice.among(sorts));
    Variable y = with(List.of(x)).fresh(x.sort());
    return Formula.all(List.of(x, y), x.op("=", y));
  }

  private Optional<Formula> atom(int depth) {
    if (notation.rich() && dice.percent(35)) {
      return new RichTerms(this, dice, notation).atom();
    }
    int roll = dice.below(10);
    if (roll < 2 && !macros.isEmpty()) {
      Macro macro = dice.among(macros);
      return term(macro.parameter().sort(), depth)
          .map(argument -> new Formula.Use(macro, argument));
    }
    if (roll == 2 || roll == 3) {
      String sort = dice.among(sorts);
      return term(sort, depth)
          .flatMap(
              left ->
                  term(sort, depth)
                      .filter(right -> !right.equals(left))
                      .map(right -> left.op("=", right)));
    }
    if (roll == 4 || roll == 5) {
      return call(INT, depth)
          .map(number -> number.op(dice.among("<", "<=", "="), new Formula.Literal(dice.below(3))));
    }
    return call(BOOL, depth);
  }

  /** A term of any sort, unless nothing in scope has that sort. */
  Optional<Formula> term(String sort, int depth) {
    if (sort.equals(BOOL)) {
      return Optional.of(formula(depth));
    }
    if (depth > 0 && dice.percent(30)) {
      return term(sort, 0)
          .flatMap(
              then ->
                  term(sort, 0)
                      .filter(other -> !other.equals(then))
                      .map(
                          other ->
                              new Formula.Branch(
                                  dice.percent(50) ? another() : formula(depth - 1), then, other)));
    }
    Optional<Formula> rich =
        notation.rich() ? new RichTerms(this, dice, notation).term(sort) : Optional.empty();
    if (rich.isPresent()) {
      return rich;
    }
    if (sort.equals(INT)) {
      Formula number = new Formula.Literal(dice.below(2));
      return Optional.of(
          call(INT, 0)
              .filter(unused -> dice.percent(80))
              .map(old -> old.op(dice.among("+", "+", "-"), new Formula.Literal(1)))
              .orElse(number));
    }
    return dice.percent(70)
        ? variable(sort).or(() -> call(sort, 0))
        : call(sort, 0).or(() -> variable(sort));
  }

  private Optional<Formula> variable(String sort) {
    List<Variable> fitting = scope.stream().filter(each -> each.sort().equals(sort)).toList();
    return fitting.isEmpty() ? Optional.empty() : Optional.of(dice.among(fitting));
  }

  Optional<Formula> call(String sort, int depth) {
    List<Declared> fitting = symbols.stream().filter(each -> each.sort().equals(sort)).toList();
    if (fitting.isEmpty()) {
      return Optional.empty();
    }
    Declared symbol = dice.among(fitting);
    List<Formula> arguments = new ArrayList<>();
    for (String argument : symbol.arguments()) {
      // The arguments of a function are variables, so that terms end.
      (sorts.contains(sort) ? variable(argument) : term(argument, depth)).ifPresent(arguments::add);
    }
    return arguments.size() == symbol.arguments().size()
        ? Optional.of(new Formula.Call(symbol, arguments, false))
        : Optional.empty();
  }

  /** A variable that hides none. Now and then it is called z, like the deleted element. */
  Variable fresh(String sort) {
    boolean free = scope.stream().noneMatch(each -> each.name().equals("z"));
    return new Variable(free && dice.percent(15) ? "z" : "X" + scope.size(), sort);
  }

  /** One variable for each of some sorts. */
  static List<Variable> variables(String prefix, List<String> sorts) {
    return IntStream.range(0, sorts.size())
        .mapToObj(i -> new Variable(prefix + i, sorts.get(i)))
        .toList();
  }
}
