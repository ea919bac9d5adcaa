package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.neq;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Order;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns one resolved declaration into terms: expands macros and gives each symbol its time. */
final class Lowering {
  private final Scope scope;
  private final Resolution resolution;
  private final Place place;
  private final Map<Var, Term> lets = new HashMap<>();
  private final Map<Var, Integer> universals = new HashMap<>();
  private final Map<Var, Var> twins = new LinkedHashMap<>();
  private final List<Shifts.Moved> moved = new ArrayList<>();
  private final When plain;
  private List<Var> parameters = List.of();
  private final Set<Symbol> reads = new LinkedHashSet<>();
  private final Set<Symbol> writes = new LinkedHashSet<>();

  /**
   * The state in which a subexpression is read, and whether {@code new} or {@code old} chose it.
   */
  private record When(int time, boolean chosen) {}

  Lowering(Scope scope, Resolution resolution, Place place) {
    this.scope = scope;
    this.resolution = resolution;
    this.place = place;
    this.plain = new When(scope.oldDialect() && place.followsDialect() ? 1 : 0, false);
    addUniversals(resolution.implicit());
  }

  Meaning.Macro lower(Decl.Lambda lambda) {
    parameters = resolution.variables(lambda.parameters());
    List<Clause> withTwins = clauses(lambda.body());
    List<Clause> clauses = withTwins.stream().map(this::withoutTwins).toList();
    Term body = whole(clauses);
    // A body with only `old(e)` in it must not pass for one-state, or a call would move it on.
    int states = Subterms.mentions(body, Symbol::mutable) ? 1 + plain.time() : 0;
    Shifts shifts = new Shifts(twins, twins.isEmpty() ? body : whole(withTwins), moved);
    if (place.isClaim() || place.kind() == Place.Kind.HINT) {
      shifts.warn(symbol -> true, scope);
    }
    return new Meaning.Macro(
        parameters,
        clauses,
        body,
        Subterms.mentions(body, symbol -> symbol.time() > 0) || !twins.isEmpty() ? 2 : states,
        reads,
        writes,
        Optional.empty(),
        shifts,
        Optional.empty());
  }

  /** The conjuncts of a formula, each with its implicit variables bound. */
  List<Clause> clauses(Expr formula) {
    List<Clause> clauses = new ArrayList<>();
    split(formula, plain, clauses);
    return clauses;
  }

  /** A term whose implicit variables stay free. */
  Term term(Expr expr) {
    Term term = term(expr, plain);
    scope.budget().charge(term, 0, expr.span());
    return term;
  }

  /** The mutable symbols that have been named in the first state. */
  Set<Symbol> reads() {
    return reads;
  }

  private static Term whole(List<Clause> clauses) {
    return clauses.size() == 1 ? clauses.get(0).formula() : Clause.conjunction(clauses);
  }

  private Clause withoutTwins(Clause clause) {
    return twins.isEmpty()
        ? clause
        : new Clause(
            Rewrite.substitute(
                clause.formula(), List.copyOf(twins.values()), List.copyOf(twins.keySet())),
            clause.span());
  }

  /** Splits at conjunctions, also under universal quantifiers, keeping the place of each part. */
  private void split(Expr expr, When when, List<Clause> clauses) {
    if (expr instanceof Expr.Operation operation
        && (expr.is(Expr.Sign.AND) || expr.is(Expr.Sign.GROUP))) {
      EqualityWarning.check(operation, resolution, scope);
      expr.children().forEach(part -> split(part, when, clauses));
    } else if (expr instanceof Expr.Quantifier all && all.universal()) {
      addUniversals(resolution.variables(all.binders()));
      split(all.body(), when, clauses);
    } else if (expr instanceof Expr.Let let) {
      lets.put(resolution.variable(let.binder()), term(let.value(), when));
      split(let.body(), when, clauses);
    } else {
      Term formula = close(term(expr, when));
      scope.budget().charge(formula, 0, expr.span());
      clauses.add(new Clause(formula, expr.span()));
    }
  }

  private void addUniversals(List<Var> variables) {
    variables.forEach(variable -> universals.put(variable, universals.size()));
  }

  /** Binds the universals that one conjunct uses, at no cost for those of the other conjuncts. */
  private Term close(Term conjunct) {
    List<Var> used = new ArrayList<>(Subterms.freeVariables(conjunct));
    used.removeIf(variable -> !universals.containsKey(variable));
    used.sort(Comparator.comparing(universals::get));
    return forall(used, conjunct);
  }

  private Term term(Expr expr, When when) {
    if (expr instanceof Expr.Call call) {
      return call(call, when);
    }
    if (expr instanceof Expr.Operation operation) {
      return operation(operation, when);
    }
    if (expr instanceof Expr.Quantifier quantifier) {
      return Terms.quantify(
          quantifier.universal(),
          resolution.variables(quantifier.binders()),
          term(quantifier.body(), when));
    }
    if (expr instanceof Expr.Let let) {
      lets.put(resolution.variable(let.binder()), term(let.value(), when));
      return term(let.body(), when);
    }
    if (expr instanceof Expr.Sum sum) {
      List<Var> variables = resolution.variables(sum.binders());
      Term body = term(sum.body(), when);
      return noted(
          sum.count() ? Terms.count(variables, body) : Terms.sum(variables, body), sum, when);
    }
    return new Value.Int(((Expr.Numeral) expr).value());
  }

  private Term noted(Term term, Expr expr, When when) {
    if (term instanceof Term.Sum) {
      scope.note(new WrittenSum(expr.span(), term, when.time()));
    }
    return term;
  }

  private Term operation(Expr.Operation operation, When when) {
    if (operation.is(Expr.Sign.AND) || operation.is(Expr.Sign.OR)) {
      EqualityWarning.check(operation, resolution, scope);
    }
    boolean shifts = operation.is(Expr.Sign.NEW) || operation.is(Expr.Sign.OLD);
    When inner = shifts ? shift(operation.is(Expr.Sign.NEW), when, operation.span()) : when;
    List<Term> operands = terms(operation.operands(), inner);
    if (operands.size() == 2 && operands.get(0).sort().isOrdered()) {
      Optional<Term> compared = compare(operation.sign(), operands.get(0), operands.get(1));
      if (compared.isPresent()) {
        return compared.get();
      }
    }
    return switch (operation.sign()) {
      case TRUE -> Terms.TRUE;
      case FALSE -> Terms.FALSE;
      case NEW, OLD, GROUP -> operands.get(0);
      case NEQ -> neq(operands.get(0), operands.get(1));
      case IFF -> Terms.apply(Operator.EQ, operands);
      case IF -> Terms.apply(Operator.ITE, operands);
      default -> Terms.apply(Operator.valueOf(operation.sign().name()), operands);
    };
  }

  private static Optional<Term> compare(Expr.Sign sign, Term left, Term right) {
    return switch (sign) {
      case LT -> Optional.of(Order.lt(left, right));
      case LE -> Optional.of(Order.le(left, right));
      case GT -> Optional.of(Order.lt(right, left));
      case GE -> Optional.of(Order.le(right, left));
      default -> Optional.empty();
    };
  }

  private List<Term> terms(List<Expr> exprs, When when) {
    List<Term> terms = new ArrayList<>();
    exprs.forEach(expr -> terms.add(term(expr, when)));
    return terms;
  }

  private When shift(boolean toNew, When when, Span span) {
    String what = toNew ? "`new` or a prime" : "`old`";
    if (place.kind() == Place.Kind.BLOCK) {
      throw wrongState(
          span,
          "a block has no `new`, `old` or primes; a symbol has the value that was last assigned to it");
    }
    if (place.states() < 2) {
      throw wrongState(
          span, what + " needs two states, as in a transition or a `twostate` declaration");
    }
    if (toNew && scope.oldDialect()) {
      throw scope
          .diagnostics()
          .abort(
              Diagnostic.Code.MIXED_DIALECTS,
              span,
              "this file uses `old`, where a bare symbol is the new value; it cannot also use "
                  + what);
    }
    if (when.chosen()) {
      throw wrongState(span, what + " cannot stand inside another: there are only two states");
    }
    return new When(toNew ? 1 : 0, true);
  }

  private Term call(Expr.Call call, When outer) {
    Var variable = resolution.variables().get(call);
    if (variable != null) {
      if (call.primed()) {
        throw wrongState(call.span(), "`" + variable + "` is a variable, so it has no new value");
      }
      Term value = lets.get(variable);
      if (value != null) {
        scope.budget().charge(value, 1, call.span());
      }
      boolean shifted = outer.time() != plain.time() && parameters.contains(variable);
      return value != null
          ? value
          : shifted ? twins.computeIfAbsent(variable, Var::fresh) : variable;
    }
    When when = call.primed() ? shift(true, outer, call.span()) : outer;
    Meaning meaning = Objects.requireNonNull(resolution.globals().get(call));
    if (meaning instanceof Meaning.Fixed fixed) {
      return noted(fixed.term(), call, when);
    }
    List<Term> arguments = terms(call.arguments(), outer);
    if (meaning instanceof Meaning.Macro macro) {
      return expand(call, macro, arguments, when);
    }
    Symbol symbol = ((Meaning.Declared) meaning).symbol();
    if (symbol.mutable()) {
      requireStates(1, call);
      (when.time() == 0 ? reads : writes).add(symbol);
    }
    return app(symbol.at(when.time()), arguments);
  }

  private Term expand(Expr.Call call, Meaning.Macro macro, List<Term> arguments, When when) {
    requireStates(macro.states(), call);
    if (macro.states() == 2 && when.chosen()) {
      throw wrongState(
          call.span(),
          "`" + call.name().text() + "` speaks of two states, so it cannot be read in just one");
    }
    int time = macro.states() == 2 ? 0 : when.time();
    (time == 0 ? reads : writes).addAll(macro.reads());
    writes.addAll(macro.writes());
    macro.shifts().moved().stream().filter(each -> !moved.contains(each)).forEach(moved::add);
    Term body =
        macro.block().isPresent()
            ? macro.block().get().close(macro.body(), call, scope)
            : macro.shifts().body();
    if (place.isClaim() && macro.changes().isPresent()) {
      body = and(body, TransitionSystem.frame(scope.stateSymbols(), macro.changes().get()));
    }
    scope.budget().charge(body, 1, call.span());
    Map<Var, Integer> copies = new HashMap<>();
    Subterms.forEach(
        body,
        part -> {
          if (part instanceof Var variable) {
            copies.merge(variable, 1, Integer::sum);
          }
        });
    List<Var> variables = new ArrayList<>(macro.parameters());
    List<Term> values = new ArrayList<>(arguments);
    for (int i = 0; i < arguments.size(); i++) {
      Var twin = macro.shifts().twins().get(variables.get(i));
      if (twin != null) {
        variables.add(twin);
        values.add(inOtherState(call, call.arguments().get(i), arguments.get(i)));
      }
    }
    for (int i = 0; i < values.size(); i++) {
      scope
          .budget()
          .charge(values.get(i), copies.getOrDefault(variables.get(i), 1) - 1, call.span());
    }
    return Rewrite.substitute(Rewrite.later(body, time), variables, values);
  }

  /** An argument as it reads once it is put under the callee's {@code new} or {@code old}. */
  private Term inOtherState(Expr.Call call, Expr argument, Term asGiven) {
    scope.budget().charge(asGiven, 1, call.span());
    // The caller does not say that these change, so they do not count towards `modifies`.
    Set<Symbol> written = Set.copyOf(writes);
    Term shifted = term(argument, new When(scope.oldDialect() ? 0 : 1, false));
    writes.retainAll(written);
    Set<Symbol> symbols = Subterms.symbols(asGiven);
    symbols.removeAll(Subterms.symbols(shifted));
    if (!symbols.isEmpty()) {
      moved.add(
          new Shifts.Moved(
              argument.span(),
              call.name().text(),
              symbols.stream().map(Symbol::original).collect(Collectors.toSet())));
    }
    return shifted;
  }

  private void requireStates(int states, Expr.Call call) {
    if (states > place.states()) {
      String name = "`" + call.name().text() + "`";
      throw wrongState(
          call.span(),
          states == 2
              ? name + " speaks of two states, as only a transition or a `twostate` declaration may"
              : name
                  + " depends on the state, which an axiom or a `zerostate` declaration may not");
    }
  }

  private Diagnostics.Abort wrongState(Span span, String message) {
    return scope.diagnostics().abort(Diagnostic.Code.WRONG_STATE, span, message);
  }
}
