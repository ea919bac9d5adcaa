package dev.whittle.logic;

import static dev.whittle.logic.Terms.app;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Structure-preserving changes to terms. Results are simplified as by {@link Terms}. */
public final class Rewrite {
  private Rewrite() {}

  /** Rebuilds one node from its changed children. What does not change is shared, not copied. */
  @SuppressWarnings("ReferenceEquality")
  public static Term children(Term term, UnaryOperator<Term> change) {
    if (term.children().isEmpty()) {
      return term;
    }
    List<Term> changed = new ArrayList<>(term.children().size());
    boolean same = true;
    for (Term child : term.children()) {
      Term result = change.apply(child);
      changed.add(result);
      same &= result == child;
    }
    if (same) {
      return term;
    }
    if (term instanceof Term.Binding binding) {
      return binding.with(binding.variables(), changed.get(0));
    }
    return term instanceof Term.Op op
        ? Terms.apply(op.operator(), changed)
        : app(((Term.App) term).symbol(), changed);
  }

  /** Replaces each application, innermost first. */
  public static Term applications(Term term, Function<Term.App, Term> change) {
    Term rebuilt = children(term, child -> applications(child, change));
    return term instanceof Term.App ? change.apply((Term.App) rebuilt) : rebuilt;
  }

  public static Term symbols(Term term, UnaryOperator<Symbol> change) {
    return applications(
        term,
        call -> {
          Symbol symbol = change.apply(call.symbol());
          return symbol.equals(call.symbol()) ? call : new Term.App(symbol, call.children());
        });
  }

  /** Replaces each defined symbol by its definition. */
  public static Term expand(Term term, List<Definition> definitions) {
    return applications(
        term,
        call ->
            definitions.stream()
                .filter(definition -> definition.symbol().equals(call.symbol()))
                .findFirst()
                .map(definition -> expand(definition.apply(call.children()), definitions))
                .orElse(call));
  }

  /** The same term, read some steps later. */
  public static Term later(Term term, int steps) {
    return steps == 0 ? term : symbols(term, symbol -> symbol.at(symbol.time() + steps));
  }

  /** Replaces free variables. Every binder is renewed on the way, so nothing can be captured. */
  public static Term substitute(Term term, List<Var> variables, List<? extends Term> values) {
    Map<Var, Term> replacements = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      replacements.put(variables.get(i), values.get(i));
    }
    return substitute(term, replacements);
  }

  private static Term substitute(Term term, Map<Var, Term> replacements) {
    if (term instanceof Var variable) {
      return replacements.getOrDefault(variable, variable);
    }
    if (term instanceof Term.Binding binding) {
      Map<Var, Term> hidden = new HashMap<>();
      List<Var> renewed = new ArrayList<>();
      for (Var variable : binding.variables()) {
        Var fresh = variable.fresh();
        renewed.add(fresh);
        hidden.put(variable, replacements.getOrDefault(variable, variable));
        replacements.put(variable, fresh);
      }
      Term body = substitute(binding.body(), replacements);
      replacements.putAll(hidden);
      return binding.with(renewed, body);
    }
    return children(term, child -> substitute(child, replacements));
  }

  /**
   * Changes each quantifier that is existential in effect and stands under no universal one.
   *
   * @param positive whether the formula is asserted, as opposed to denied
   * @param witness the term that replaces a variable, or nothing to leave it bound
   */
  public static Term outerExistentials(
      Term formula, boolean positive, Function<Var, Optional<Term>> witness) {
    if (formula instanceof Term.Quantified quantified && quantified.universal() != positive) {
      List<Var> replaced = new ArrayList<>();
      List<Term> witnesses = new ArrayList<>();
      for (Var variable : quantified.variables()) {
        witness
            .apply(variable)
            .ifPresent(
                term -> {
                  replaced.add(variable);
                  witnesses.add(term);
                });
      }
      Term body = outerExistentials(quantified.body(), positive, witness);
      return Terms.quantify(
          quantified.universal(), quantified.variables(), substitute(body, replaced, witnesses));
    }
    if (!(formula instanceof Term.Op op)) {
      return formula;
    }
    List<Term> operands = new ArrayList<>(op.children());
    for (int i = 0; i < operands.size(); i++) {
      Polarity polarity = Polarity.ofOperand(op, i);
      if (polarity != Polarity.BOTH) {
        boolean asserted = positive == (polarity == Polarity.POSITIVE);
        operands.set(i, outerExistentials(operands.get(i), asserted, witness));
      }
    }
    return Terms.apply(op.operator(), operands);
  }
}
