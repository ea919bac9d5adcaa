package dev.whittle.proof;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One step of one transition, with constants for its arguments. What the transition cannot change
 * has no second copy, and what it sets outright is a definition, so solvers see few quantifiers.
 */
public final class Step {
  private final Transition transition;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Fact> facts = new ArrayList<>();

  public Step(TransitionSystem system, Transition transition) {
    this.transition = transition;
    for (Definition local : transition.definitions()) {
      Term value =
          Rewrite.substitute(local.body(), transition.parameters(), transition.arguments());
      definitions.add(new Definition(local.symbol(), local.parameters(), value));
    }
    Set<Symbol> defined = new HashSet<>();
    for (Clause clause : transition.clauses()) {
      Term formula =
          both(
              Rewrite.substitute(
                  clause.formula(), transition.parameters(), transition.arguments()));
      Optional<Definition> definition =
          Definition.from(formula, symbol -> symbol.time() == 1 && !defined.contains(symbol))
              .filter(each -> !Subterms.mentions(each.body(), symbol -> symbol.time() == 1));
      if (definition.isPresent()) {
        definitions.add(definition.get());
        defined.add(definition.get().symbol());
      } else {
        facts.add(new Fact("the step " + transition.name(), clause.span().line(), formula));
      }
    }
    for (Statement axiom : system.axioms()) {
      if (touches(axiom.formula())) {
        facts.add(
            new Fact("the axioms, after the step", axiom.span().line(), after(axiom.formula())));
      }
    }
  }

  public Transition transition() {
    return transition;
  }

  /** The local symbols of a long block, and the new values that the transition gives outright. */
  public List<Definition> definitions() {
    return definitions;
  }

  /** Γ′ and the rest of the transition. */
  public List<Fact> facts() {
    return facts;
  }

  /** Whether the step can change the value of a one-state term. */
  public boolean touches(Term term) {
    return Subterms.mentions(term, transition.modified()::contains);
  }

  /** A one-state term, read after the step. */
  public Term after(Term term) {
    return Rewrite.symbols(term, symbol -> copy(symbol.at(1)));
  }

  /** A two-state term, read on this step. */
  public Term both(Term term) {
    return Rewrite.symbols(term, this::copy);
  }

  Symbol copy(Symbol symbol) {
    return symbol.time() == 0 || transition.modified().contains(symbol.at(0))
        ? symbol
        : symbol.at(0);
  }
}
