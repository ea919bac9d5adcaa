package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A kind of step. Its clauses speak of times 0 and 1.
 *
 * <p>A long block has local symbols for its intermediate values, to keep its clauses small. They
 * are existential, so {@link #body} is exact only where it is asserted, with nothing else said of
 * them.
 *
 * @param parameters the declared ones, and then a hidden one for each value that a block picks at
 *     will
 * @param modified the symbols that it may change; every other keeps its value
 * @param definitions local symbols; each may use the parameters and the ones before it
 * @param choices local symbols whose tables a block picks at will
 * @param assignments those of a block, in the order of the text
 */
public record Transition(
    String name,
    List<Var> parameters,
    Set<Symbol> modified,
    List<Clause> clauses,
    Span span,
    List<Definition> definitions,
    List<Symbol> choices,
    List<Assignment> assignments) {

  /** The clauses for these arguments, and what defines the local symbols, without the frame. */
  public Term body(List<? extends Term> arguments) {
    List<Term> parts = new ArrayList<>();
    definitions.forEach(definition -> parts.add(definition.formula()));
    parts.add(Clause.conjunction(clauses));
    return Rewrite.substitute(and(parts), parameters, arguments);
  }

  /** The parameters that the spec declares. */
  public List<Var> declaredParameters() {
    return parameters.stream().filter(each -> !each.isHidden()).toList();
  }

  public List<Symbol> locals() {
    return Stream.concat(choices.stream(), definitions.stream().map(Definition::symbol)).toList();
  }

  /** All that a step has beside its two states. */
  public List<Symbol> stepSymbols() {
    return Stream.concat(argumentSymbols().stream(), locals().stream()).toList();
  }

  /** Constants that stand for the arguments of one step. */
  public List<Symbol> argumentSymbols() {
    return parameters.stream()
        .map(each -> Symbol.of(name + "/" + each.name(), List.of(), each.sort(), true))
        .toList();
  }

  /** The constants of {@link #argumentSymbols}, as terms. */
  public List<Term> arguments() {
    return argumentSymbols().stream().map(Terms::app).toList();
  }
}
