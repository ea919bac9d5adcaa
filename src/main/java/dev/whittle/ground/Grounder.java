package dev.whittle.ground;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Writes out quantifiers, sums and functions over finite sorts, leaving Booleans and integers.
 * Given that the cells are well formed, the result has the same models as the formula has at this
 * size.
 */
public final class Grounder {
  private static final int MAX_WORK = 3_000_000;
  private static final int MAX_SIZE = 600_000;

  private final Cells cells;
  private final Sizes sizes;
  private final Map<Symbol, Definition> definitions = new HashMap<>();
  private final Map<Symbol, Map<Integer, List<Term>>> definedRows = new HashMap<>();
  private final IdentityHashMap<Var, Value> assignment = new IdentityHashMap<>();
  private int work;

  /** A row of a table, and when it is the one that some arguments select. */
  private record Row(int place, Term when) {}

  public Grounder(Cells cells, List<Definition> definitions) {
    this.cells = cells;
    this.sizes = cells.sizes();
    definitions.forEach(definition -> this.definitions.put(definition.symbol(), definition));
  }

  /**
   * Grounds a closed formula.
   *
   * @throws TooLarge if the result would be
   */
  public Term ground(Term formula) {
    return bounded(groundShared(formula));
  }

  /** Grounds a closed formula for a reader that visits a shared subterm only once. */
  public Term groundShared(Term formula) {
    work = 0;
    return scalar(formula);
  }

  /** The steps that the last formula took. */
  public int work() {
    return work;
  }

  /** Grounds a formula whose free variables have these values. */
  public Term ground(Term formula, List<Var> variables, List<Value> values) {
    return bounded(groundShared(formula, variables, values));
  }

  /** The same, for a reader that visits a shared subterm only once. */
  public Term groundShared(Term formula, List<Var> variables, List<Value> values) {
    for (int i = 0; i < variables.size(); i++) {
      assignment.put(variables.get(i), values.get(i));
    }
    return groundShared(formula);
  }

  /** A Boolean or integer term. */
  private Term scalar(Term term) {
    if (term instanceof Var variable) {
      Value value = assignment.get(variable);
      return value == null ? variable : value;
    }
    spend(1);
    if (term instanceof Term.App call) {
      return select(call, rows(call), 0);
    }
    if (term instanceof Term.Binding binding) {
      return expand(binding, 0);
    }
    return term instanceof Term.Op op ? operate(op) : term;
  }

  private Term operate(Term.Op op) {
    List<Term> operands = op.children();
    if (operands.get(0).sort().hasElements()) {
      List<Term> equalities = new ArrayList<>();
      for (int i = 1; i < operands.size(); i++) {
        for (int j = 0; j < i; j++) {
          equalities.add(equal(operands.get(j), operands.get(i)));
        }
      }
      return op.is(Operator.EQ) ? or(equalities) : not(or(equalities));
    }
    List<Term> ground = new ArrayList<>(operands.size());
    for (Term operand : operands) {
      Term part = scalar(operand);
      if ((op.is(Operator.AND) && part == Terms.FALSE)
          || (op.is(Operator.OR) && part == Terms.TRUE)) {
        return part;
      }
      if (op.is(Operator.IMPLIES) && ground.isEmpty() && part == Terms.FALSE) {
        return Terms.TRUE;
      }
      ground.add(part);
    }
    return Terms.apply(op.operator(), ground);
  }

  private Term equal(Term left, Term right) {
    if (left instanceof Var && right instanceof Var) {
      return Value.Bool.of(index(left) == index(right));
    }
    List<Term> lefts = choice(left);
    List<Term> rights = choice(right);
    List<Term> ways = new ArrayList<>();
    for (int i = 0; i < lefts.size(); i++) {
      ways.add(and(lefts.get(i), rights.get(i)));
    }
    return or(ways);
  }

  private int index(Term variable) {
    return Objects.requireNonNull(assignment.get((Var) variable), "a free variable has no value")
        .index();
  }

  /** For each value of a finite sort, when the term has it. */
  private List<Term> choice(Term term) {
    if (term.sort().isBool()) {
      Term formula = scalar(term);
      return List.of(not(formula), formula);
    }
    Term[] ways = new Term[sizes.of(term.sort())];
    spend(ways.length);
    if (term instanceof Term.App call) {
      List<Row> rows = rows(call);
      Arrays.setAll(ways, value -> select(call, rows, value));
    } else if (term instanceof Term.Op branch) {
      Term condition = scalar(branch.child(0));
      List<Term> then = choice(branch.child(1));
      List<Term> otherwise = choice(branch.child(2));
      Arrays.setAll(ways, value -> ite(condition, then.get(value), otherwise.get(value)));
    } else {
      Arrays.fill(ways, Terms.FALSE);
      ways[term instanceof Value element ? element.index() : index(term)] = Terms.TRUE;
    }
    return Arrays.asList(ways);
  }

  private List<Row> rows(Term.App call) {
    List<Row> rows = List.of(new Row(0, Terms.TRUE));
    for (Term argument : call.children()) {
      if (argument.sort().isInt()) {
        throw new TooLarge("it has a function of an integer");
      }
      int size = sizes.of(argument.sort());
      if (argument instanceof Var && rows.size() == 1) {
        rows = List.of(new Row(rows.get(0).place() * size + index(argument), rows.get(0).when()));
        continue;
      }
      List<Term> ways = choice(argument);
      List<Row> longer = new ArrayList<>();
      for (Row row : rows) {
        for (int value = 0; value < size; value++) {
          if (ways.get(value) != Terms.FALSE) {
            spend(1);
            longer.add(new Row(row.place() * size + value, and(row.when(), ways.get(value))));
          }
        }
      }
      rows = longer;
    }
    return rows;
  }

  /** One cell of whichever row is selected. Exactly one is. */
  private Term select(Term.App call, List<Row> rows, int column) {
    spend(rows.size());
    if (rows.size() == 1) {
      return cell(call.symbol(), rows.get(0).place(), column);
    }
    if (call.sort().isInt()) {
      Term chain = cell(call.symbol(), rows.get(rows.size() - 1).place(), 0);
      for (int i = rows.size() - 2; i >= 0; i--) {
        chain = ite(rows.get(i).when(), cell(call.symbol(), rows.get(i).place(), 0), chain);
      }
      return chain;
    }
    List<Term> ways = new ArrayList<>();
    rows.forEach(row -> ways.add(and(row.when(), cell(call.symbol(), row.place(), column))));
    return or(ways);
  }

  private Term cell(Symbol symbol, int place, int column) {
    Definition definition = definitions.get(symbol);
    if (definition == null) {
      return cells.of(symbol).get(place * cells.width(symbol) + column);
    }
    Map<Integer, List<Term>> known = definedRows.computeIfAbsent(symbol, unused -> new HashMap<>());
    List<Term> row = known.get(place);
    if (row == null) {
      List<Value> arguments = sizes.tuple(symbol.arguments(), place);
      IdentityHashMap<Var, Value> outer = new IdentityHashMap<>(assignment);
      for (int i = 0; i < arguments.size(); i++) {
        assignment.put(definition.parameters().get(i), arguments.get(i));
      }
      row =
          symbol.result().hasElements()
              ? choice(definition.body())
              : List.of(scalar(definition.body()));
      assignment.putAll(outer);
      known.put(place, row);
    }
    return row.get(column);
  }

  private Term expand(Term.Binding binding, int next) {
    if (next == binding.variables().size()) {
      return scalar(binding.body());
    }
    Var variable = binding.variables().get(next);
    if (variable.sort().isInt()) {
      return binding.with(List.of(variable), bounded(expand(binding, next + 1)));
    }
    Value hidden = assignment.get(variable);
    List<Term> instances = new ArrayList<>();
    for (int value = 0; value < sizes.of(variable.sort()); value++) {
      spend(1);
      assignment.put(variable, Value.of(variable.sort(), value));
      instances.add(expand(binding, next + 1));
    }
    assignment.put(variable, hidden);
    if (binding instanceof Term.Quantified formula) {
      return formula.universal() ? and(instances) : or(instances);
    }
    return Terms.add(instances);
  }

  private void spend(int amount) {
    work += amount;
    if (work > MAX_WORK) {
      throw new TooLarge("one of its formulas has more than " + MAX_WORK + " ground instances");
    }
  }

  private static Term bounded(Term term) {
    if (Subterms.size(term, MAX_SIZE, 20_000) > MAX_SIZE) {
      throw new TooLarge("one of its formulas grows past " + MAX_SIZE + " terms");
    }
    return term;
  }
}
