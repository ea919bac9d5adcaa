package dev.whittle.differential;

import static dev.whittle.differential.Formula.BOOL;
import static dev.whittle.differential.Formula.INT;

import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Literal;
import dev.whittle.differential.Formula.Macro;
import dev.whittle.differential.Formula.Variable;
import dev.whittle.differential.Protocol.Action;
import dev.whittle.differential.Protocol.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws transition systems. Most parts are tame and a few are wild, so that a proof often fails in
 * just one obligation: that is where a gap in the rule would show.
 */
final class RandomProtocols {
  private static final int WILD = 22;
  static final String NODE = "node";
  static final String ITEM = "item";

  private final Dice dice;
  private final List<String> sorts;
  private final Notation notation;
  private final List<Declared> symbols = new ArrayList<>();
  private final List<Macro> macros = new ArrayList<>();
  private final List<Protocol.Loose> loose = new ArrayList<>();
  private final RandomFormulas formulas;

  private RandomProtocols(Dice dice, boolean rich) {
    this.dice = dice;
    this.sorts = dice.percent(25) ? List.of(NODE, ITEM) : List.of(NODE);
    this.notation = rich ? Notation.rich(dice, sorts) : Notation.PLAIN;
    this.formulas = new RandomFormulas(dice, sorts, notation, symbols, macros, List.of());
  }

  static Protocol draw(Dice dice, boolean rich) {
    return new RandomProtocols(dice, rich).protocol();
  }

  private Protocol protocol() {
    vocabulary();
    if (dice.percent(30)) {
      Variable parameter = new Variable("D", NODE);
      RandomFormulas inner = formulas.with(List.of(parameter));
      Formula body =
          symbols
              .get(0)
              .of(parameter)
              .op(dice.among("&", "|"), dice.percent(50) ? inner.another() : inner.formula(1));
      macros.add(new Macro("d", parameter, body, dice.percent(50)));
    }
    List<Formula> inits = new ArrayList<>();
    symbols.forEach(symbol -> init(symbol).ifPresent(inits::add));
    // No block may read such a relation once it has assigned anything.
    if (!notation.rich() && dice.dares(20)) {
      Declared symbol = new Declared(symbols.size(), "maybe", List.of(), BOOL, true);
      loose.add(new Protocol.Loose(symbol, symbol.of().op("->", wildSentence(formulas))));
      symbols.add(symbol);
    }
    if (dice.dares(WILD)) {
      inits.add(wildSentence(formulas));
    }
    List<Action> actions =
        IntStream.rangeClosed(0, dice.below(3)).mapToObj(i -> action("t" + i)).toList();
    return new Protocol(
        sorts, notation, symbols, macros, loose, axioms(), List.of(), inits, actions);
  }

  private void vocabulary() {
    declare(100, "p", BOOL, true, NODE);
    if (notation.enumerated()) {
      List<String> row = dice.percent(60) ? List.of(NODE) : List.of();
      symbols.add(new Declared(symbols.size(), "at", row, Notation.PHASE, true));
    }
    declare(45, "q", BOOL, true, NODE);
    declare(20, "flag", BOOL, true);
    declare(20, "count", INT, true);
    declare(5, "level", INT, true, NODE);
    declare(15, "owner", NODE, true);
    declare(25, "a", NODE, false);
    declare(12, "good", BOOL, false, NODE);
    if (sorts.contains(ITEM)) {
      declare(100, "used", BOOL, true, ITEM);
      declare(45, "has", BOOL, dice.percent(50), NODE, ITEM);
      declare(30, "home", NODE, dice.percent(25), ITEM);
      declare(20, "b", ITEM, false);
    } else {
      declare(15, "edge", BOOL, dice.percent(60), NODE, NODE);
      declare(15, "succ", NODE, dice.percent(40), NODE);
    }
  }

  private void declare(int chance, String name, String sort, boolean mutable, String... arguments) {
    boolean plain = sort.equals(BOOL) && arguments.length > 0;
    if (plain ? dice.percent(chance) : dice.dares(2 * chance)) {
      symbols.add(new Declared(symbols.size(), name, List.of(arguments), sort, mutable));
    }
  }

  private List<Formula> axioms() {
    List<Formula> axioms = new ArrayList<>();
    if (dice.dares(WILD)) {
      axioms.add(wildSentence(formulas.immutable()));
    }
    if (sorts.contains(ITEM)) {
      Variable i = new Variable("I", ITEM);
      Variable j = new Variable("J", ITEM);
      Variable k = new Variable("K", ITEM);
      Variable n = new Variable("N", NODE);
      if (dice.percent(20)) {
        axioms.add(
            Formula.all(
                List.of(i, j, k), i.op("=", j).op("|", i.op("=", k)).op("|", j.op("=", k))));
      }
      symbols.stream()
          .filter(symbol -> symbol.name().equals("has") && !symbol.mutable() && dice.percent(60))
          .forEach(
              has ->
                  axioms.add(
                      Formula.all(List.of(i), new Formula.Quantifier(false, n, has.of(n, i)))));
    }
    return axioms;
  }

  private Formula wildSentence(RandomFormulas over) {
    Variable some = new Variable("S", dice.among(sorts));
    RandomFormulas inner = over.with(List.of(some));
    return dice.percent(50)
        ? over.formula(2)
        : new Formula.Quantifier(dice.percent(50), some, inner.another());
  }

  private Optional<Formula> init(Declared symbol) {
    List<Variable> row = RandomFormulas.variables("R", symbol.arguments());
    Formula cell = new Formula.Call(symbol, row, false);
    if (symbol.sort().equals(INT)) {
      return Optional.of(
          Formula.all(row, dice.percent(85) ? cell.op("=", new Literal(0)) : inRange(cell)));
    }
    if (symbol.sort().equals(Notation.PHASE) && dice.percent(85)) {
      return Optional.of(Formula.all(row, cell.op("=", new Formula.Member(0))));
    }
    if (!symbol.mutable() || !symbol.sort().equals(BOOL) || dice.percent(12)) {
      return Optional.empty();
    }
    return Optional.of(Formula.all(row, dice.percent(85) ? cell.negated() : cell));
  }

  static Formula inRange(Formula number) {
    return new Literal(0)
        .op("<=", number)
        .op("&", number.op("<", new Literal(Interpreter.INTEGERS)));
  }

  private Action action(String name) {
    List<String> parameterSorts = new ArrayList<>(sorts);
    if (dice.dares(35)) {
      parameterSorts.add(NODE);
    }
    List<Variable> parameters =
        RandomFormulas.variables("x", dice.dares(10) ? List.of() : parameterSorts);
    RandomFormulas inner = formulas.with(parameters);
    if (notation.rich() && dice.percent(75)) {
      List<Declared> targets = symbols.stream().filter(Declared::mutable).toList();
      return Action.of(name, parameters, new RandomBlocks(dice, targets).block(inner));
    }
    List<Formula> guards = new ArrayList<>();
    if (dice.percent(65)) {
      guards.add(inner.tame());
    }
    if (dice.dares(WILD)) {
      guards.add(dice.percent(60) ? inner.another() : inner.formula(2));
    }
    List<Declared> mutable =
        symbols.stream()
            .filter(
                symbol ->
                    symbol.mutable()
                        && loose.stream().noneMatch(each -> each.symbol().equals(symbol)))
            .toList();
    Declared surely = dice.among(mutable);
    List<Effect> effects = new ArrayList<>();
    for (Declared symbol : mutable) {
      if (symbol.equals(surely) || dice.percent(30)) {
        effects.add(effect(symbol, inner, guards));
      }
    }
    return new Action(name, parameters, guards, effects, List.of());
  }

  private Effect effect(Declared symbol, RandomFormulas inner, List<Formula> guards) {
    List<Variable> row = RandomFormulas.variables("R", symbol.arguments());
    Formula old = new Formula.Call(symbol, row, false);
    Formula next = new Formula.Call(symbol, row, true);
    boolean relation = symbol.sort().equals(BOOL);
    if (symbol.sort().equals(INT)) {
      guards.add(Formula.all(row, inRange(next)));
    }
    Optional<Formula> value = inner.with(row).term(symbol.sort(), dice.dares(WILD) ? 2 : 0);
    if (value.isEmpty() || (row.size() < 2 && dice.dares(10))) {
      guards.add(Formula.all(row, relation ? old.op("->", next) : old.op("!=", next)));
      return new Effect(symbol, row, Optional.empty());
    }
    Optional<Formula> chosen =
        row.stream()
            .flatMap(
                variable ->
                    inner.term(variable.sort(), 0).map(term -> variable.op("=", term)).stream())
            .reduce((left, right) -> left.op("&", right));
    if (chosen.isEmpty() || dice.dares(WILD)) {
      return new Effect(symbol, row, value);
    }
    Formula pointwise =
        switch (relation ? dice.below(6) : 0) {
          case 0 -> new Formula.Branch(chosen.get(), value.get(), old);
          case 1 -> old.op("&", chosen.get().negated());
          default -> old.op("|", chosen.get());
        };
    return new Effect(symbol, row, Optional.of(pointwise));
  }
}
