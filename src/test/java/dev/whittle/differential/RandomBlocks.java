package dev.whittle.differential;

import static dev.whittle.differential.Formula.BOOL;
import static dev.whittle.differential.Formula.INT;

import dev.whittle.differential.Formula.Call;
import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws the statements of a block that may assign some symbols. */
record RandomBlocks(Dice dice, List<Declared> targets) {
  /** Enough to make a value too large to be written out, so that Whittle names its parts. */
  private static final int DOUBLINGS = 8;

  List<Statement> block(RandomFormulas formulas) {
    List<Statement> block = new ArrayList<>();
    if (dice.percent(60)) {
      block.add(Statement.require(formulas.tame()));
    }
    block.addAll(statements(formulas, 1 + dice.below(3), 2));
    if (dice.percent(12)) {
      block.addAll(dice.below(block.size()), padding(targets.get(0), formulas));
    }
    targets.stream()
        .filter(symbol -> symbol.sort().equals(INT))
        .forEach(symbol -> block.add(inRange(symbol)));
    return block;
  }

  /** Assignments that leave a relation as it is, and each use its table twice. */
  static List<Statement> padding(Declared relation, RandomFormulas formulas) {
    List<Variable> row = RandomFormulas.variables("R", relation.arguments());
    Call cell = new Call(relation, row, false);
    List<Statement> padding = new ArrayList<>();
    for (int i = 0; i < DOUBLINGS; i++) {
      Formula either = formulas.literal(0);
      padding.add(
          new Statement.Assign(
              row,
              cell,
              Optional.of(cell.op("&", either).op("|", cell.op("&", either.negated())))));
    }
    return padding;
  }

  static Statement inRange(Declared number) {
    List<Variable> row = RandomFormulas.variables("R", number.arguments());
    return new Statement.Require(row, RandomProtocols.inRange(new Call(number, row, false)));
  }

  private List<Statement> statements(RandomFormulas outer, int count, int depth) {
    List<Statement> statements = new ArrayList<>();
    RandomFormulas formulas = outer;
    for (int i = 0; i < count; i++) {
      if (dice.percent(15)) {
        String sort = dice.percent(50) ? dice.among(outer.sorts()) : dice.among(targets).sort();
        Variable name = new Variable("x" + formulas.scope().size(), sort);
        Optional<Formula> value = formulas.term(sort, dice.below(2));
        if (value.isPresent()) {
          statements.add(new Statement.Let(name, value.get()));
          formulas = formulas.with(List.of(name));
        }
      }
      if (dice.dares(20)) {
        statements.add(require(formulas));
      }
      statements.addAll(
          depth > 0 && dice.percent(25) ? List.of(branch(formulas, depth - 1)) : assign(formulas));
    }
    return statements;
  }

  private Statement require(RandomFormulas formulas) {
    if (dice.percent(60)) {
      return Statement.require(dice.percent(50) ? formulas.another() : formulas.formula(1));
    }
    Declared relation = targets.get(0);
    List<Variable> row = RandomFormulas.variables("R", relation.arguments());
    Formula cell = new Call(relation, row, false);
    return new Statement.Require(row, cell.op("->", formulas.with(row).literalAbout(row.get(0))));
  }

  private Statement branch(RandomFormulas formulas, int depth) {
    Optional<Formula> condition =
        dice.percent(20)
            ? Optional.empty()
            : Optional.of(dice.dares(30) ? formulas.formula(1) : formulas.literal(0));
    return new Statement.If(
        condition,
        statements(formulas, 1 + dice.below(2), depth),
        statements(formulas, dice.below(2), depth));
  }

  private List<Statement> assign(RandomFormulas formulas) {
    Declared symbol = dice.among(targets);
    List<Variable> capitals = new ArrayList<>();
    List<Formula> arguments = new ArrayList<>();
    for (String sort : symbol.arguments()) {
      Optional<Formula> one = dice.percent(25) ? Optional.empty() : formulas.term(sort, 0);
      boolean diagonal =
          !capitals.isEmpty() && capitals.get(0).sort().equals(sort) && dice.percent(50);
      if (diagonal) {
        arguments.add(capitals.get(0));
      } else if (one.isPresent()) {
        arguments.add(one.get());
      } else {
        capitals.add(new Variable("R" + capitals.size(), sort));
        arguments.add(capitals.get(capitals.size() - 1));
      }
    }
    Optional<Formula> value = value(symbol.sort(), formulas.with(capitals));
    if (value.isEmpty() && capitals.size() > 1) {
      return assign(formulas);
    }
    Statement assignment =
        new Statement.Assign(capitals, new Call(symbol, arguments, false), value);
    // The interpreter tries only the integers that this allows.
    return value.isEmpty() && symbol.sort().equals(INT)
        ? List.of(assignment, inRange(symbol))
        : List.of(assignment);
  }

  private Optional<Formula> value(String sort, RandomFormulas formulas) {
    if (dice.percent(12)) {
      return Optional.empty();
    }
    return sort.equals(BOOL) && dice.percent(55)
        ? Optional.of(new Formula.Bool(dice.percent(70)))
        : formulas.term(sort, dice.dares(25) ? 2 : 0);
  }
}
