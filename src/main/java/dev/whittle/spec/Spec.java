package dev.whittle.spec;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Everything that a file declares.
 *
 * @param abbreviations the one-state definitions and derived relations; their uses are expanded
 * @param sums the counts and sums of the text, in its order
 */
public record Spec(
    Source source,
    TransitionSystem system,
    List<Statement> safety,
    List<Statement> invariants,
    List<Statement> theorems,
    List<TraceClaim> traces,
    List<Stage> stages,
    List<Definition> abbreviations,
    List<WrittenSum> sums) {

  /** φ: all the safety properties together. */
  public Term safe() {
    return Statement.conjunction(safety);
  }

  /** The same system and safety properties with another proof. */
  public Spec withProof(List<Statement> newInvariants, List<Stage> newStages) {
    return new Spec(
        source, system, safety, newInvariants, theorems, traces, newStages, abbreviations, sums);
  }

  /** The invariants that speak of the system alone, and of no Skolem constant. */
  public List<Statement> plainInvariants() {
    Set<Symbol> declared = new HashSet<>(system.symbols());
    return invariants.stream()
        .filter(each -> declared.containsAll(Subterms.symbols(each.formula())))
        .toList();
  }

  /**
   * The variables that are existential in a property's negation and under no universal. A derived
   * relation is an atom of the property, so its variables do not count.
   */
  public static List<Var> witnessVariables(Statement property) {
    Set<Var> variables = new LinkedHashSet<>();
    Rewrite.outerExistentials(
        property.formula(),
        false,
        variable -> {
          if (!variable.isHidden()) {
            variables.add(variable);
          }
          return Optional.empty();
        });
    return List.copyOf(variables);
  }

  /**
   * The constants by which a stage can name the {@link #witnessVariables} of some properties. Where
   * variables of several sorts have one name, all but the first constant get a number.
   */
  public static Map<Var, Symbol> skolemConstants(List<Statement> properties) {
    Map<String, List<Sort>> sortsByName = new HashMap<>();
    Map<Var, Symbol> constants = new LinkedHashMap<>();
    for (Var variable :
        properties.stream().flatMap(each -> witnessVariables(each).stream()).toList()) {
      List<Sort> sorts = sortsByName.computeIfAbsent(variable.name(), unused -> new ArrayList<>());
      if (!sorts.contains(variable.sort())) {
        sorts.add(variable.sort());
      }
      int number = sorts.indexOf(variable.sort());
      constants.put(
          variable,
          Symbol.constant(
              variable.name() + "_sk" + (number == 0 ? "" : "!" + number), variable.sort()));
    }
    return constants;
  }

  /** A symbol's name in a spec, which has no number for a Skolem constant. */
  public static String writtenName(Symbol symbol) {
    int mark = symbol.name().indexOf("_sk!");
    return mark < 0 ? symbol.name() : symbol.name().substring(0, mark + "_sk".length());
  }
}
