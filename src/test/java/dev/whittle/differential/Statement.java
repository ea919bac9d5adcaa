package dev.whittle.differential;

import dev.whittle.differential.Formula.Call;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A statement of a random block. It prints itself, and runs itself on one state. */
sealed interface Statement {
  String text();

  /** Every way in which it can end; none if it blocks. */
  List<Valuation> run(Valuation at);

  /** A guard, which must hold for all values of its capitals. */
  record Require(List<Variable> capitals, Formula condition) implements Statement {
    @Override
    public String text() {
      return "require " + condition.text();
    }

    @Override
    public List<Valuation> run(Valuation at) {
      return Formula.all(capitals, condition).holds(at) ? List.of(at) : List.of();
    }
  }

  /** A name for the value that a term has now. */
  record Let(Variable name, Formula value) implements Statement {
    @Override
    public String text() {
      return "let " + name.text() + " = " + value.text();
    }

    @Override
    public List<Valuation> run(Valuation at) {
      return List.of(at.with(name.name(), value.value(at)));
    }
  }

  /** An assignment to one row for each choice of the capitals; without a value, of any value. */
  record Assign(List<Variable> capitals, Call target, Optional<Formula> value)
      implements Statement {
    @Override
    public String text() {
      return target.text() + " := " + value.map(Formula::text).orElse("*");
    }

    @Override
    public List<Valuation> run(Valuation at) {
      List<State> states = List.of(at.now());
      for (Valuation choice : at.everyChoice(capitals)) {
        int row = target.row(choice);
        List<State> longer = new ArrayList<>();
        for (State state : states) {
          if (value.isPresent()) {
            longer.add(state.with(target.symbol(), row, value.get().value(choice)));
          } else {
            for (int any = 0; any < at.size(target.symbol().sort()); any++) {
              longer.add(state.with(target.symbol(), row, any));
            }
          }
        }
        states = longer;
      }
      return states.stream().map(at::in).toList();
    }
  }

  /** A branch; without a condition, either arm may run. */
  record If(Optional<Formula> condition, List<Statement> then, List<Statement> otherwise)
      implements Statement {
    @Override
    public String text() {
      String start = "if " + condition.map(Formula::text).orElse("*") + " " + braced(then);
      if (otherwise.size() == 1 && otherwise.get(0) instanceof If chained) {
        return start + " else " + chained.text();
      }
      return otherwise.isEmpty() ? start : start + " else " + braced(otherwise);
    }

    @Override
    public List<Valuation> run(Valuation at) {
      List<Valuation> ends = new ArrayList<>();
      if (condition.isEmpty() || condition.get().holds(at)) {
        ends.addAll(runAll(then, at));
      }
      if (condition.isEmpty() || !condition.get().holds(at)) {
        ends.addAll(runAll(otherwise, at));
      }
      return ends.stream().map(Valuation::now).distinct().map(at::in).toList();
    }
  }

  static Statement require(Formula condition) {
    return new Require(List.of(), condition);
  }

  static Statement assign(Call target, Formula value) {
    return new Assign(List.of(), target, Optional.of(value));
  }

  static Statement when(Formula condition, List<Statement> then) {
    return new If(Optional.of(condition), then, List.of());
  }

  static List<Valuation> runAll(List<Statement> statements, Valuation start) {
    List<Valuation> reached = List.of(start);
    for (Statement statement : statements) {
      List<Valuation> further = new ArrayList<>();
      reached.forEach(each -> further.addAll(statement.run(each)));
      reached = further;
    }
    return reached;
  }

  /** Two statements share a line, so that both ways to end one are used. */
  static String braced(List<Statement> statements) {
    if (statements.size() == 2) {
      return "{ " + statements.get(0).text() + "; " + statements.get(1).text() + " }";
    }
    return statements.stream()
        .map(each -> each.text().indent(2))
        .collect(Collectors.joining("", "{\n", "}"));
  }
}
