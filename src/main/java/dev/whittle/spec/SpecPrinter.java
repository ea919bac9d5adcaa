package dev.whittle.spec;

import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes declarations in the spec language. */
public final class SpecPrinter {
  private final Spec spec;
  private final Set<String> globalNames = new HashSet<>();

  public SpecPrinter(Spec spec) {
    this.spec = spec;
    spec.system().symbols().forEach(symbol -> globalNames.add(symbol.name()));
    spec.system().enumerations().forEach(sort -> globalNames.addAll(sort.members()));
    spec.abbreviations().forEach(each -> globalNames.add(each.symbol().name()));
  }

  /** The sorts, symbols, axioms, initial conditions, transitions and safety properties. */
  public String system() {
    TransitionSystem system = spec.system();
    StringBuilder text = new StringBuilder();
    for (Sort sort : system.sorts()) {
      text.append(sort.isOrdered() ? "ordered sort " : "sort ").append(sort).append('\n');
    }
    for (Sort sort : system.enumerations()) {
      text.append("sort " + sort + " = {" + String.join(", ", sort.members()) + "}\n");
    }
    // Only the formula of a derived relation can be an axiom about the state.
    Map<String, Statement> derivations = new HashMap<>();
    StringBuilder axioms = new StringBuilder();
    for (Statement axiom : system.axioms()) {
      if (Subterms.mentions(axiom.formula(), Symbol::mutable)) {
        derivations.put(axiom.label(), axiom);
      } else {
        axioms.append(statement("axiom", axiom));
      }
    }
    for (Symbol symbol : system.symbols()) {
      Statement derivation = derivations.get(symbol.name());
      text.append(derivation == null ? symbol(symbol) : derived(symbol, derivation));
    }
    text.append(axioms);
    system.inits().forEach(init -> text.append(statement("init", init)));
    system.transitions().forEach(transition -> text.append(transition(transition)));
    spec.safety().forEach(property -> text.append(statement("safety", property)));
    return text.toString();
  }

  /** A line such as {@code invariant [name] formula}. */
  public String statement(String keyword, Statement statement) {
    return keyword
        + statement.name().map(name -> " [" + name + "]").orElse("")
        + " "
        + formula(statement.formula())
        + "\n";
  }

  public String formula(Term formula) {
    return new TermPrinter(globalNames).printImplicit(formula);
  }

  /** A stage's bound, condition, updates and hints. */
  public String stageParts(Stage stage) {
    StringBuilder text = new StringBuilder();
    stage.bound().ifPresent(bound -> text.append("cutoff bound ").append(bound).append('\n'));
    stage
        .condition()
        .ifPresent(
            condition -> text.append(part("condition", List.of(), "", condition.formula(), stage)));
    stage
        .updates()
        .forEach(
            (symbol, update) ->
                text.append(
                    part(
                        "update " + symbol.name(),
                        update.value().parameters(),
                        ": " + symbol.result(),
                        update.value().body(),
                        stage)));
    stage
        .hints()
        .forEach(
            hint ->
                text.append(
                    part(
                        "hint "
                            + hint.transition()
                            + (hint.lowTransition().equals(hint.transition())
                                ? ""
                                : " as " + hint.lowTransition()),
                        Stream.concat(hint.high().stream(), hint.low().stream()).toList(),
                        "",
                        hint.formula(),
                        stage)));
    return text.toString();
  }

  private String part(String head, List<Var> parameters, String result, Term body, Stage stage) {
    TermPrinter printer = new TermPrinter(globalNames);
    String z = printer.name(app(Stage.deleted(stage.sort())), "z") + ": " + stage.sort();
    String others = parameters.isEmpty() ? "" : printer.declare(parameters) + ", ";
    return "cutoff "
        + head
        + "("
        + others
        + z
        + ")"
        + result
        + " =\n  "
        + printer.print(body)
        + "\n";
  }

  private String derived(Symbol symbol, Statement derivation) {
    return "derived relation %s%s: %s\n"
        .formatted(symbol.name(), arguments(symbol), formula(derivation.formula()));
  }

  private static String arguments(Symbol symbol) {
    return symbol.isConstant()
        ? ""
        : symbol.arguments().stream().map(Sort::name).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String symbol(Symbol symbol) {
    String kind = symbol.isConstant() ? "constant " : "function ";
    return (symbol.mutable() ? "mutable " : "immutable ")
        + (symbol.result().isBool() ? "relation " : kind)
        + symbol.name()
        + arguments(symbol)
        + (symbol.result().isBool() ? "" : ": " + symbol.result())
        + "\n";
  }

  private String transition(Transition transition) {
    if (transition.clauses().isEmpty()
        || !transition.locals().isEmpty()
        || !transition.declaredParameters().equals(transition.parameters())) {
      // No formula of the language says what such a block does.
      return spec.source().text().substring(transition.span().start(), transition.span().end())
          + "\n";
    }
    TermPrinter printer = new TermPrinter(globalNames);
    StringBuilder text = new StringBuilder("transition ").append(transition.name());
    text.append('(').append(printer.declare(transition.parameters())).append(")\n");
    List<String> modified =
        spec.system().symbols().stream()
            .filter(transition.modified()::contains)
            .map(Symbol::name)
            .toList();
    text.append(modified.isEmpty() ? "" : "  modifies " + String.join(", ", modified) + "\n");
    transition
        .clauses()
        .forEach(each -> text.append("  & (").append(printer.print(each.formula())).append(")\n"));
    return text.toString();
  }
}
