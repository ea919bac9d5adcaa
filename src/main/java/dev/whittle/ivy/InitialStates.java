package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Expr.Sign;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns the statements that run first, from an arbitrary state, into formulas about where they end.
 *
 * <p>Each assignment says what its rows are, but for those that a later one overwrites. That is
 * exact as long as what is read has its last value. A symbol that is read before its last
 * assignment is split there: the value so far gets a name of its own.
 */
final class InitialStates {
  private final Signature signature;
  private final Function<String, Set<String>> dependencies;
  private final List<Binder> hidden;
  private final Map<String, Integer> assignmentsLeft = new HashMap<>();
  private final Map<String, List<Write>> writes = new LinkedHashMap<>();
  private final Map<String, String> earlyNames = new HashMap<>();
  private final List<Global> earlyTables = new ArrayList<>();
  private final List<Condition> conditions = new ArrayList<>();

  /** The statements of one declaration. */
  record Part(Item item, Optional<Name> label, List<Stmt> statements) {}

  private record Write(
      Part part, List<Expr> when, List<Expr> row, Optional<Expr> value, Span span) {}

  private record Condition(Part part, Expr formula, Span span) {}

  /**
   * Runs the parts in order.
   *
   * @param parameters the values that they pick at will
   * @param dependencies for the name of a definition, all that it reads
   */
  InitialStates(
      List<Part> parts,
      List<Binder> parameters,
      Signature signature,
      Function<String, Set<String>> dependencies) {
    this.signature = signature;
    this.dependencies = dependencies;
    this.hidden = new ArrayList<>(parameters);
    parts.forEach(part -> count(part.statements()));
    parts.forEach(part -> run(part.statements(), part, List.of()));
    writes.keySet().forEach(symbol -> describe(symbol, symbol));
  }

  /** The immutable symbols that it added. */
  List<Global> earlyTables() {
    return earlyTables;
  }

  /** Those that speak of a local are one formula, which says that there is such a value. */
  List<Placed> formulas() {
    Set<String> locals = new HashSet<>(hidden.stream().map(each -> each.name().text()).toList());
    List<Placed> formulas = new ArrayList<>();
    List<Condition> withLocals = new ArrayList<>();
    conditions.sort((one, other) -> Integer.compare(one.span().start(), other.span().start()));
    for (Condition condition : conditions) {
      if (Trees.names(condition.formula()).stream().anyMatch(locals::contains)) {
        withLocals.add(condition);
      } else {
        formulas.add(init(condition));
      }
    }
    if (!withLocals.isEmpty()) {
      Condition first = withLocals.get(0);
      Expr all =
          Trees.chain(Sign.AND, withLocals.stream().map(Condition::formula).toList(), first.span());
      Set<String> used = Trees.names(all);
      List<Binder> binders =
          hidden.stream().filter(each -> used.contains(each.name().text())).toList();
      formulas.add(
          init(new Condition(first.part(), Trees.quantify(false, binders, all), first.span())));
    }
    return formulas;
  }

  private Placed init(Condition condition) {
    Part part = condition.part();
    Expr formula = Copier.EXACT.expr(condition.formula());
    return new Placed(
        part.item(),
        new Decl.Statement(Decl.Role.INIT, part.label(), 1, formula, condition.span()));
  }

  private void count(List<Stmt> statements) {
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Assign assign) {
        assignmentsLeft.merge(assign.target().name().text(), 1, Integer::sum);
      } else if (statement instanceof Stmt.If branch) {
        count(branch.then());
        count(branch.otherwise());
      }
    }
  }

  private void run(List<Stmt> statements, Part part, List<Expr> when) {
    for (Stmt statement : statements) {
      Span span = statement.span();
      if (statement instanceof Stmt.Require require) {
        add(part, List.of(), when, read(require.condition(), part), span);
      } else if (statement instanceof Stmt.Let let) {
        Binder binder = let.binder();
        hidden.add(binder);
        Expr name = Trees.name(binder.name().text(), span);
        String sort = binder.sort().orElseThrow().text();
        add(
            part,
            List.of(),
            List.of(),
            Trees.equal(name, read(let.value(), part), sort, span),
            span);
      } else if (statement instanceof Stmt.Assign assign) {
        String symbol = assign.target().name().text();
        List<Expr> row =
            assign.target().arguments().stream().map(each -> read(each, part)).toList();
        Write write =
            new Write(part, when, row, assign.value().map(each -> read(each, part)), span);
        writes.computeIfAbsent(symbol, unused -> new ArrayList<>()).add(write);
        assignmentsLeft.merge(symbol, -1, Integer::sum);
        earlyNames.remove(symbol);
      } else if (statement instanceof Stmt.If branch) {
        Expr condition =
            branch
                .condition()
                .map(each -> read(each, part))
                .orElseGet(() -> Trees.name(hide("either", Signature.BOOL, span), span));
        run(branch.then(), part, Stream.concat(when.stream(), Stream.of(condition)).toList());
        run(
            branch.otherwise(),
            part,
            Stream.concat(when.stream(), Stream.of(Trees.not(condition))).toList());
      }
    }
  }

  /** An expression that stays what this one is now, whatever is assigned later. */
  private Expr read(Expr expr, Part part) {
    for (String name : Trees.names(expr)) {
      if (willChange(name) && !earlyNames.containsKey(name)) {
        split(name, part, expr.span());
      }
      for (String needed : dependencies.apply(name)) {
        if (willChange(needed)) {
          throw signature.refuse(
              expr.span(),
              "the defined `%s` in an initial condition before the last assignment to `%s`, on which it depends"
                  .formatted(name, needed));
        }
      }
    }
    return new Copier(name -> earlyNames.getOrDefault(name, name), span -> span).expr(expr);
  }

  private boolean willChange(String name) {
    return assignmentsLeft.getOrDefault(name, 0) > 0;
  }

  private void split(String symbol, Part part, Span span) {
    Global global = signature.inTree(symbol).orElseThrow();
    List<String> sorts = global.arguments();
    String early;
    if (sorts.isEmpty()) {
      early = hide(symbol, global.result(), span);
    } else {
      Global table =
          signature.added(
              "early" + earlyTables.size(),
              "early_" + symbol,
              sorts,
              global.result(),
              Global.Kind.EARLY_TABLE,
              part.item());
      earlyTables.add(table);
      early = table.name();
    }
    describe(symbol, early);
    Expr.Call rows = Trees.allRows(early, sorts.size(), span);
    Write copy = new Write(part, List.of(), rows.arguments(), Optional.of(rows), span);
    writes.put(symbol, new ArrayList<>(List.of(copy)));
    earlyNames.put(symbol, early);
  }

  private String hide(String wish, String sort, Span span) {
    String name = wish + "!" + (hidden.size() + 1);
    hidden.add(Trees.binder(name, sort, span));
    return name;
  }

  /** Says that what has been written to a symbol is the table of a name. */
  private void describe(String symbol, String name) {
    Global global = signature.inTree(symbol).orElseThrow();
    List<Write> all = writes.getOrDefault(symbol, List.of());
    for (int i = 0; i < all.size(); i++) {
      Write write = all.get(i);
      Span span = write.span();
      List<Expr> premises = new ArrayList<>(write.when());
      boolean survives = write.value().isPresent();
      for (Write later : all.subList(i + 1, all.size())) {
        List<Expr> hits = new ArrayList<>(later.when());
        for (int k = 0; k < later.row().size(); k++) {
          if (!Trees.isVariable(later.row().get(k))) {
            String sort = global.arguments().get(k);
            hits.add(Trees.equal(write.row().get(k), later.row().get(k), sort, span));
          }
        }
        survives &= !hits.isEmpty();
        if (!survives) {
          break;
        }
        signature.charge(1 + hits.size(), span);
        premises.add(Trees.not(Trees.chain(Sign.AND, hits, span)));
      }
      if (survives) {
        Expr cell = Trees.call(name, write.row(), span);
        Expr equation = Trees.equal(cell, write.value().orElseThrow(), global.result(), span);
        add(write.part(), variables(write, global), premises, equation, span);
      }
    }
  }

  private static List<Binder> variables(Write write, Global global) {
    List<Binder> variables = new ArrayList<>();
    for (int k = 0; k < write.row().size(); k++) {
      if (write.row().get(k) instanceof Expr.Call call && Trees.isVariable(call)) {
        variables.add(Trees.binder(call.name().text(), global.arguments().get(k), call.span()));
      }
    }
    return variables;
  }

  private void add(Part part, List<Binder> variables, List<Expr> when, Expr formula, Span span) {
    signature.charge(when.size(), span);
    Expr guarded =
        when.isEmpty()
            ? formula
            : Trees.operation(Sign.IMPLIES, span, Trees.chain(Sign.AND, when, span), formula);
    conditions.add(new Condition(part, Trees.quantify(true, variables, guarded), span));
  }
}
