package dev.whittle.logic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The question whether some formulas have a model. Queries that differ only in their last facts
 * share one context, which is then written, and sent to a solver, once.
 */
public record Query(Context context, List<Fact> facts) {

  /**
   * What several queries have in common.
   *
   * @param definitions each may use the ones before it
   */
  public record Context(List<Definition> definitions, List<Fact> facts) {}

  public static Query of(List<Fact> facts) {
    return new Query(new Context(List.of(), List.of()), facts);
  }

  public List<Fact> allFacts() {
    List<Fact> all = new ArrayList<>(context.facts());
    all.addAll(facts);
    return all;
  }

  /** This query with one more fact. */
  public Query with(Fact fact) {
    List<Fact> more = new ArrayList<>(facts);
    more.add(fact);
    return new Query(context, more);
  }

  /** The symbols that a model must interpret: those used, directly or not, and not defined. */
  public Set<Symbol> freeSymbols() {
    Set<Symbol> symbols = usedSymbols();
    context.definitions().forEach(definition -> symbols.remove(definition.symbol()));
    return symbols;
  }

  /** The uninterpreted sorts on which the answer depends. */
  public Set<Sort> sorts() {
    Set<Sort> sorts = new LinkedHashSet<>();
    allFacts().forEach(fact -> sorts.addAll(Subterms.sorts(fact.formula())));
    usedDefinitions().forEach(definition -> sorts.addAll(Subterms.sorts(definition.body())));
    return sorts;
  }

  /** The definitions on which the answer depends. */
  public List<Definition> usedDefinitions() {
    Set<Symbol> used = usedSymbols();
    return context.definitions().stream().filter(each -> used.contains(each.symbol())).toList();
  }

  private Set<Symbol> usedSymbols() {
    Set<Symbol> symbols = new LinkedHashSet<>();
    allFacts().forEach(fact -> symbols.addAll(Subterms.symbols(fact.formula())));
    List<Definition> definitions = context.definitions();
    for (int i = definitions.size() - 1; i >= 0; i--) {
      if (symbols.contains(definitions.get(i).symbol())) {
        symbols.addAll(Subterms.symbols(definitions.get(i).body()));
      }
    }
    return symbols;
  }

  /**
   * Whether the structure is a model.
   *
   * @throws Evaluator.Undecided if evaluation cannot tell
   */
  public boolean holdsIn(Structure structure) {
    Evaluator evaluator = new Evaluator(structure, context.definitions());
    return facts.stream().allMatch(fact -> evaluator.holds(fact.formula()))
        && context.facts().stream().allMatch(fact -> evaluator.holds(fact.formula()));
  }
}
