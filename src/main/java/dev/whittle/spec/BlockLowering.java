package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Order;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a block on terms. At each statement it knows every symbol's table in terms of the state
 * before the step; the clauses are then the guards, and one equation for each assigned symbol.
 *
 * <p>Putting each value into the next can double its size every time. So where a value grows large
 * the block is lowered again, with a local symbol for each value.
 */
final class BlockLowering {
  /** How much larger than the block's own expressions a value may grow. */
  private static final int MAX_GROWTH = 600;

  private final Scope scope;
  private final Resolution resolution;
  private final Lowering expressions;
  private final String transition;
  private final boolean namesValues;
  private final List<Clause> guards = new ArrayList<>();
  private final LoweredBlock parts =
      new LoweredBlock(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final Map<Var, Term> lets = new HashMap<>();

  /** The latest assignment to each symbol, whose table is right whichever branches are taken. */
  private final Map<Symbol, Assignment> latest = new LinkedHashMap<>();

  private long maxSize = MAX_GROWTH;

  /**
   * A run of statements between braces.
   *
   * @param when the conditions that lead into it
   * @param tables simpler ones than the latest, which are right only under those conditions
   */
  private record Branch(Term when, Map<Symbol, Definition> tables) {}

  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private BlockLowering(
      Scope scope, Resolution resolution, String transition, boolean namesValues) {
    this.scope = scope;
    this.resolution = resolution;
    this.expressions = new Lowering(scope, resolution, Place.BLOCK);
    this.transition = transition;
    this.namesValues = namesValues;
  }

  static Meaning.Macro lower(
      Decl.Lambda lambda, Expr.Block block, Resolution resolution, Scope scope) {
    List<Var> parameters = resolution.variables(lambda.parameters());
    String name = lambda.name().text();
    try {
      return new BlockLowering(scope, resolution, name, false).lower(parameters, block);
    } catch (TooLong tooLong) {
      return new BlockLowering(scope, resolution, name, true).lower(parameters, block);
    }
  }

  private Meaning.Macro lower(List<Var> parameters, Expr.Block block) {
    run(block.statements(), new Branch(Terms.TRUE, new HashMap<>()), Set.of());
    List<Clause> clauses = new ArrayList<>(guards);
    latest.forEach(
        (symbol, last) -> {
          Definition after =
              new Definition(symbol.at(1), last.value().parameters(), last.value().body());
          clauses.add(new Clause(after.formula(), last.span()));
        });
    Term body = Clause.conjunction(clauses);
    scope.budget().charge(body, 0, block.span());
    return new Meaning.Macro(
        parameters,
        clauses,
        body,
        2,
        expressions.reads(),
        latest.keySet(),
        Optional.empty(),
        Shifts.none(body),
        Optional.of(parts));
  }

  /** Runs some statements; {@code afterwards} names what is assigned once they are over. */
  private void run(List<Stmt> statements, Branch branch, Set<String> afterwards) {
    Map<String, Integer> lastAssigned = new HashMap<>();
    for (int i = 0; i < statements.size(); i++) {
      int index = i;
      targets(statements.get(i)).forEach(name -> lastAssigned.put(name, index));
    }
    for (int i = 0; i < statements.size(); i++) {
      int index = i;
      Stmt statement = statements.get(i);
      Set<String> later =
          targets(statement)
              .filter(
                  name -> afterwards.contains(name) || lastAssigned.getOrDefault(name, 0) > index)
              .collect(Collectors.toSet());
      if (statement instanceof Stmt.Require require) {
        require(require, branch);
      } else if (statement instanceof Stmt.Let let) {
        lets.put(
            resolution.variable(let.binder()),
            named(let.binder().name().text(), closed(let.value(), branch)));
      } else if (statement instanceof Stmt.Assign assign) {
        assign(assign, branch, !later.isEmpty());
      } else {
        branch((Stmt.If) statement, branch, later);
      }
    }
  }

  private static Stream<String> targets(Stmt statement) {
    if (statement instanceof Stmt.If branch) {
      return Stream.concat(branch.then().stream(), branch.otherwise().stream())
          .flatMap(BlockLowering::targets);
    }
    return statement instanceof Stmt.Assign assign
        ? Stream.of(assign.target().name().text())
        : Stream.empty();
  }

  private void require(Stmt.Require statement, Branch branch) {
    List<Clause> conjuncts = expressions.clauses(statement.condition());
    for (Clause conjunct : conjuncts) {
      guards.add(
          new Clause(
              implies(branch.when(), read(conjunct.formula(), branch, conjunct.span())),
              conjuncts.size() == 1 ? statement.span() : conjunct.span()));
    }
  }

  private void branch(Stmt.If statement, Branch outer, Set<String> afterwards) {
    Term condition =
        statement.condition().isPresent()
            ? named("if", closed(statement.condition().get(), outer))
            : pick("if", Sort.BOOL);
    int before = parts.assignments().size();
    run(statement.then(), inner(outer, condition), afterwards);
    run(statement.otherwise(), inner(outer, not(condition)), afterwards);
    parts
        .assignments()
        .subList(before, parts.assignments().size())
        .forEach(each -> outer.tables().put(each.value().symbol(), each.value()));
  }

  private Branch inner(Branch outer, Term condition) {
    return new Branch(
        named("when", and(outer.when(), condition)),
        namesValues ? outer.tables() : new HashMap<>(outer.tables()));
  }

  private void assign(Stmt.Assign statement, Branch branch, boolean assignedAgain) {
    Symbol symbol = target(statement.target());
    Rows rows = rows(statement.target(), symbol, branch);
    Term value =
        statement.value().isPresent()
            ? rows.bind(
                read(expressions.term(statement.value().get()), branch, statement.span()),
                statement.span())
            : arbitrary(symbol, rows, assignedAgain);
    Assignment previous = latest.get(symbol);
    Term old = previous == null ? app(symbol, rows.row) : previous.value().apply(rows.row);
    Definition table =
        new Definition(
            symbol,
            rows.row,
            named(symbol.name(), rows.row, ite(and(branch.when(), rows.match), value, old)));
    Definition seen = branch.tables().get(symbol);
    branch
        .tables()
        .put(
            symbol,
            namesValues
                ? table
                : new Definition(
                    symbol,
                    rows.row,
                    bounded(
                        ite(
                            rows.match,
                            value,
                            seen == null ? app(symbol, rows.row) : seen.apply(rows.row)))));
    Assignment assignment = new Assignment(statement.span(), branch.when(), table);
    latest.put(symbol, assignment);
    parts.assignments().add(assignment);
  }

  private Symbol target(Expr.Call target) {
    String name = "`" + target.name().text() + "`";
    if (!(resolution.globals().get(target) instanceof Meaning.Declared declared)
        || Order.of(declared.symbol()).isPresent()
        || scope.isDerived(declared.symbol())) {
      throw bad(
          target.name().span(),
          name
              + " cannot be assigned: only a mutable relation, function or constant can, and no derived one");
    }
    if (!declared.symbol().mutable()) {
      throw bad(target.name().span(), name + " is immutable, so it cannot be assigned");
    }
    return declared.symbol();
  }

  /** The rows that the left side of an assignment stands for. */
  private final class Rows {
    final List<Var> row = new ArrayList<>();

    /** For each capital on the left, its first place in the row. */
    final Map<Var, Var> capitals = new LinkedHashMap<>();

    /** Whether {@link #row} is one of them. */
    Term match = Terms.TRUE;

    Term bind(Term term, Span span) {
      Term bound =
          Rewrite.substitute(term, List.copyOf(capitals.keySet()), List.copyOf(capitals.values()));
      requireNoCapital(bound, span, "it must stand alone as an argument on the left of `:=`");
      return bound;
    }
  }

  private Rows rows(Expr.Call target, Symbol symbol, Branch branch) {
    Rows rows = new Rows();
    List<Term> arguments =
        target.arguments().stream()
            .map(each -> read(expressions.term(each), branch, each.span()))
            .toList();
    List<Var> fresh = symbol.freshVariables();
    for (int i = 0; i < arguments.size(); i++) {
      boolean introduces =
          arguments.get(i) instanceof Var capital
              && resolution.implicit().contains(capital)
              && !rows.capitals.containsKey(capital);
      rows.row.add(introduces ? ((Var) arguments.get(i)).fresh() : fresh.get(i));
      if (introduces) {
        rows.capitals.put((Var) arguments.get(i), rows.row.get(i));
      }
    }
    for (int i = 0; i < arguments.size(); i++) {
      Term argument = rows.bind(arguments.get(i), target.arguments().get(i).span());
      rows.match = and(rows.match, eq(rows.row.get(i), argument));
    }
    return rows;
  }

  /** The value of {@code *}. Where nothing overwrites it, the state after the step can hold it. */
  private Term arbitrary(Symbol symbol, Rows rows, boolean assignedAgain) {
    if (rows.capitals.isEmpty()) {
      return pick(symbol.name(), symbol.result());
    }
    if (!assignedAgain && !namesValues) {
      return app(symbol.at(1), rows.row);
    }
    List<Var> free = List.copyOf(rows.capitals.values());
    Symbol choice = local(symbol.name(), free, symbol.result());
    parts.choices().add(choice);
    return app(choice, free);
  }

  private Term pick(String name, Sort sort) {
    Var hidden = new Var(name + "!any" + (parts.hidden().size() + 1), sort, true);
    parts.hidden().add(hidden);
    return hidden;
  }

  private Term closed(Expr expr, Branch branch) {
    Term term = read(expressions.term(expr), branch, expr.span());
    requireNoCapital(term, expr.span(), "bind it with `forall` or `exists`");
    return term;
  }

  private void requireNoCapital(Term term, Span span, String advice) {
    for (Var variable : Subterms.freeVariables(term)) {
      if (resolution.implicit().contains(variable)) {
        throw scope
            .diagnostics()
            .abort(
                Diagnostic.Code.UNKNOWN_NAME,
                span,
                "nothing binds `" + variable + "` here; " + advice);
      }
    }
  }

  /** The value that a term has at this point. */
  private Term read(Term term, Branch branch, Span span) {
    maxSize =
        Math.max(
            maxSize, MAX_GROWTH + 3 * Subterms.size(term, Limits.EXPANDED_SIZE, Integer.MAX_VALUE));
    Term current =
        Rewrite.applications(
            term,
            call -> {
              if (!latest.isEmpty() && scope.isDerived(call.symbol())) {
                throw bad(
                    span,
                    "the formula of `"
                        + call.symbol()
                        + "` does not define it, so it has no value in the middle of a block; read it before the first assignment");
              }
              Definition table = branch.tables().get(call.symbol());
              return table == null ? call : bounded(table.apply(call.children()));
            });
    // Only now, as the values of these names have been read already.
    List<Var> names =
        Subterms.freeVariables(bounded(current)).stream().filter(lets::containsKey).toList();
    return bounded(Rewrite.substitute(current, names, names.stream().map(lets::get).toList()));
  }

  private Term named(String name, Term value) {
    return named(name, List.of(), value);
  }

  private Term named(String name, List<Var> row, Term value) {
    if (!namesValues || value.children().isEmpty()) {
      return bounded(value);
    }
    Symbol local = local(name, row, value.sort());
    parts.definitions().add(new Definition(local, row, value));
    return app(local, row);
  }

  private Symbol local(String name, List<Var> row, Sort result) {
    int number = parts.choices().size() + parts.definitions().size() + 1;
    return Symbol.of(
        transition + "/" + name + "!" + number, row.stream().map(Var::sort).toList(), result, true);
  }

  private Term bounded(Term term) {
    if (!namesValues && Subterms.size(term, maxSize, Limits.EXPANDED_DEPTH) > maxSize) {
      throw new TooLong();
    }
    return term;
  }

  private Diagnostics.Abort bad(Span span, String message) {
    return scope.diagnostics().abort(Diagnostic.Code.BAD_ASSIGNMENT, span, message);
  }
}
