package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.forall;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.List;
import java.util.Set;

/**
 * The paper's (Σ, Γ, ι, τ).
 *
 * @param sorts the uninterpreted ones, whose sizes make an instance
 * @param axioms Γ, which includes the formula of any derived relation that is not a definition
 */
public record TransitionSystem(
    List<Sort> sorts,
    List<Sort> enumerations,
    List<Symbol> symbols,
    List<Statement> axioms,
    List<Statement> inits,
    List<Transition> transitions) {

  public List<Symbol> mutableSymbols() {
    return symbols.stream().filter(Symbol::mutable).toList();
  }

  public List<Symbol> immutableSymbols() {
    return symbols.stream().filter(symbol -> !symbol.mutable()).toList();
  }

  public Transition transition(String name) {
    return transitions.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  /** The whole two-state formula of a step: the transition's clauses and its frame. */
  public Term step(Transition transition, List<? extends Term> arguments) {
    return and(transition.body(arguments), frame(transition));
  }

  /** What a transition does not modify keeps its value. */
  public Term frame(Transition transition) {
    return frame(symbols, transition.modified());
  }

  /** Nothing changes. */
  public Term stutter() {
    return frame(symbols, Set.of());
  }

  /** The symbol keeps its value. */
  public static Term unchanged(Symbol symbol) {
    List<Var> variables = symbol.freshVariables();
    return forall(variables, eq(app(symbol.at(1), variables), app(symbol, variables)));
  }

  static Term frame(List<Symbol> symbols, Set<Symbol> modified) {
    return and(
        symbols.stream()
            .filter(symbol -> symbol.mutable() && !modified.contains(symbol))
            .map(TransitionSystem::unchanged)
            .toList());
  }
}
