package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.eq;

import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Elaborates one {@code sat trace} or {@code unsat trace}. */
final class Traces {
  private final Scope scope;
  private final Map<String, Transition> transitions;
  private final List<Statement> inits;
  private final List<Clause> assertions = new ArrayList<>();
  private final List<TraceClaim.Step> steps = new ArrayList<>();

  Traces(Scope scope, Map<String, Transition> transitions, List<Statement> inits) {
    this.scope = scope;
    this.transitions = transitions;
    this.inits = inits;
  }

  TraceClaim claim(Decl.Trace trace) {
    if (trace.items().isEmpty() || !(trace.items().get(0) instanceof Decl.Assertion)) {
      inits.forEach(init -> assume(init.clauses()));
    }
    for (Decl.TraceItem item : trace.items()) {
      if (item instanceof Decl.Choice choice) {
        steps.add(step(choice));
      } else if (item instanceof Decl.Assertion assertion && assertion.formula().isPresent()) {
        assume(scope.formula(assertion.formula().get(), Place.claim(1)).clauses());
      } else {
        inits.forEach(init -> assume(init.clauses()));
      }
    }
    return new TraceClaim(trace.sat(), assertions, steps, trace.span());
  }

  private void assume(List<Clause> clauses) {
    for (Clause clause : clauses) {
      scope.budget().charge(clause.formula(), 1, clause.span());
      assertions.add(new Clause(Rewrite.later(clause.formula(), steps.size()), clause.span()));
    }
  }

  private TraceClaim.Step step(Decl.Choice choice) {
    boolean any = choice.options().isEmpty();
    List<TraceClaim.Call> calls =
        any
            ? transitions.values().stream()
                .map(each -> new TraceClaim.Call(each, Terms.TRUE))
                .toList()
            : choice.options().stream().map(this::call).toList();
    calls.forEach(
        call ->
            scope
                .budget()
                .charge(call.transition().body(call.transition().parameters()), 1, choice.span()));
    return new TraceClaim.Step(calls, any, choice.span());
  }

  private TraceClaim.Call call(Decl.Invocation invocation) {
    Transition transition = scope.transition(invocation.name(), transitions);
    List<Term> wanted = transition.arguments().subList(0, transition.declaredParameters().size());
    List<Optional<Expr>> given =
        invocation.arguments().orElse(Collections.nCopies(wanted.size(), Optional.empty()));
    if (given.size() != wanted.size()) {
      throw scope
          .diagnostics()
          .abort(
              Diagnostic.Code.ARITY,
              invocation.name().span(),
              "`"
                  + transition.name()
                  + "` takes "
                  + wanted.size()
                  + " but is given "
                  + given.size()
                  + "; `*` stands for any value");
    }
    List<Term> constraints = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      Term argument = wanted.get(i);
      given
          .get(i)
          .ifPresent(
              expr ->
                  constraints.add(
                      eq(argument, scope.term(expr, argument.sort(), Place.of(1)).body())));
    }
    return new TraceClaim.Call(transition, and(constraints));
  }
}
