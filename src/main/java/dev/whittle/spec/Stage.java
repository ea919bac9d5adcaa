package dev.whittle.spec;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What a spec says about the cutoff for one sort, before any default is filled in. Its formulas
 * speak of the deleted element through the constant {@link #deleted}.
 *
 * @param invariants those that stand in this stage or an earlier one
 */
public record Stage(
    Sort sort,
    OptionalInt bound,
    Optional<Statement> condition,
    Map<Symbol, Update> updates,
    List<Hint> hints,
    List<Statement> invariants,
    Span span) {

  /** The low value of a symbol, in terms of the high state. */
  public record Update(Definition value, Span span) {}

  /** Relates the declared arguments of a high step to those of the low step that matches it. */
  public record Hint(
      String transition,
      String lowTransition,
      List<Var> high,
      List<Var> low,
      Term formula,
      Span span) {
    public Hint map(UnaryOperator<Term> change) {
      return new Hint(transition, lowTransition, high, low, change.apply(formula), span);
    }

    public Term apply(List<? extends Term> highArguments, List<? extends Term> lowArguments) {
      return Rewrite.substitute(
          Rewrite.substitute(formula, high, highArguments), low, lowArguments);
    }
  }

  /** A stage that leaves everything to the defaults. */
  public static Stage of(Sort sort) {
    return new Stage(
        sort, OptionalInt.empty(), Optional.empty(), Map.of(), List.of(), List.of(), Span.FILE);
  }

  /** The constant z for a sort. */
  public static Symbol deleted(Sort sort) {
    return Symbol.constant("z!", sort);
  }

  /** The hints for the high steps of a transition; each names another low transition. */
  public List<Hint> hintsFor(Transition transition) {
    return hints.stream().filter(each -> each.transition().equals(transition.name())).toList();
  }

  /** Every symbol that the stage's own formulas mention. */
  public Set<Symbol> mentionedSymbols() {
    Set<Symbol> symbols = new LinkedHashSet<>();
    condition.ifPresent(each -> symbols.addAll(Subterms.symbols(each.formula())));
    invariants.forEach(each -> symbols.addAll(Subterms.symbols(each.formula())));
    updates.values().forEach(each -> symbols.addAll(Subterms.symbols(each.value().body())));
    hints.forEach(each -> symbols.addAll(Subterms.symbols(each.formula())));
    return symbols;
  }
}
