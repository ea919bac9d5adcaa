package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The global names of a file. A macro is elaborated when first used, so order does not matter. */
final class Scope {
  private final Tree tree;
  private final Diagnostics diagnostics;
  private final Vocabulary vocabulary;
  private final Budget budget;
  private final Map<String, Decl> symbolsAndDefinitions = new HashMap<>();
  private final Map<String, Decl> transitions = new HashMap<>();
  private final Map<String, List<Decl>> statements = new HashMap<>();
  private final IdentityHashMap<Decl, Optional<Meaning.Macro>> elaborated = new IdentityHashMap<>();
  private final Set<Decl> underWay = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Symbol> selfReferring = new HashSet<>();
  private final Map<Symbol, Meaning> derived = new HashMap<>();
  private final Map<String, Symbol> skolemConstants = new HashMap<>();
  private final List<Symbol> derivedSymbols;
  private final List<Decl> safety = new ArrayList<>();

  Scope(Tree tree, Diagnostics diagnostics) {
    this.tree = tree;
    this.diagnostics = diagnostics;
    this.vocabulary = new Vocabulary(tree, diagnostics);
    this.budget = new Budget(diagnostics);
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.SymbolDecl symbol) {
        declare(symbolsAndDefinitions, symbol.name(), declaration);
      } else if (declaration instanceof Decl.Callable callable) {
        declare(
            callable.transition() ? transitions : symbolsAndDefinitions,
            callable.lambda().name(),
            declaration);
      } else if (declaration instanceof Decl.Statement statement && statement.name().isPresent()) {
        statements
            .computeIfAbsent(statement.name().get().text(), unused -> new ArrayList<>())
            .add(declaration);
      }
      if (declaration instanceof Decl.Statement each && each.role() == Decl.Role.SAFETY) {
        safety.add(declaration);
      }
    }
    this.derivedSymbols = vocabulary.symbols().stream().filter(this::isDerived).toList();
  }

  private void declare(Map<String, Decl> names, Name name, Decl declaration) {
    Decl earlier = names.putIfAbsent(name.text(), declaration);
    if (earlier != null) {
      diagnostics.report(
          Diagnostic.Code.DUPLICATE,
          name.span(),
          "`" + name.text() + "` is already declared on line " + earlier.span().line());
    }
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  Budget budget() {
    return budget;
  }

  boolean oldDialect() {
    return tree.oldDialect();
  }

  /** Lets the declarations from now on name this constant. */
  void allow(Symbol skolemConstant) {
    skolemConstants.put(skolemConstant.name(), skolemConstant);
  }

  Set<String> names() {
    Set<String> names = new HashSet<>(symbolsAndDefinitions.keySet());
    names.addAll(transitions.keySet());
    names.addAll(statements.keySet());
    names.addAll(skolemConstants.keySet());
    return names;
  }

  /** Whether an all-capitals name is global, and so no variable. */
  boolean claims(String name, boolean labelsCount) {
    return symbolsAndDefinitions.containsKey(name)
        || (labelsCount && (statements.containsKey(name) || transitions.containsKey(name)));
  }

  /** Whether an unknown name may belong to a declaration that has been reported as broken. */
  boolean mayBeLost(Name name) {
    return tree.brokenNames().contains(name.text())
        || (name.text().endsWith("_sk")
            && (!tree.brokenNames().isEmpty() || elaborated.containsValue(Optional.empty())));
  }

  /** The symbols that make up a state: all but the derived relations that are macros. */
  List<Symbol> stateSymbols() {
    return vocabulary.symbols().stream().filter(this::isInState).toList();
  }

  boolean isInState(Symbol symbol) {
    return !(derived.get(symbol) instanceof Meaning.Macro);
  }

  List<Symbol> derivedSymbols() {
    return derivedSymbols;
  }

  /** The transition of this name among those elaborated. */
  Transition transition(Name name, Map<String, Transition> known) {
    Transition transition = known.get(name.text());
    if (transition == null) {
      throw transitions.containsKey(name.text()) || mayBeLost(name)
          ? new Diagnostics.Abort()
          : vocabulary.unknown("transition", name, transitions.keySet());
    }
    return transition;
  }

  Optional<Meaning> find(Name name) {
    Decl declaration =
        symbolsAndDefinitions.getOrDefault(name.text(), transitions.get(name.text()));
    if (declaration instanceof Decl.SymbolDecl symbol) {
      return Optional.of(meaning(symbol));
    }
    if (declaration != null) {
      return Optional.of(macro(declaration, name.span()));
    }
    if (name.text().equals("safety")) {
      return Optional.of(allSafety(name.span()));
    }
    List<Decl> named = statements.getOrDefault(name.text(), List.of());
    if (named.size() > 1) {
      throw diagnostics.abort(
          Diagnostic.Code.DUPLICATE,
          name.span(),
          "`"
              + name.text()
              + "` names both line "
              + named.get(0).span().line()
              + " and line "
              + named.get(1).span().line());
    }
    return named.isEmpty()
        ? Optional.ofNullable(skolemConstants.get(name.text())).map(Meaning.Declared::new)
        : Optional.of(macro(named.get(0), name.span()));
  }

  /** A derived relation whose formula defines it is a macro; any other stays a symbol. */
  Meaning meaning(Decl.SymbolDecl declaration) {
    Symbol symbol = vocabulary.find(declaration.name().text()).orElseThrow(Diagnostics.Abort::new);
    if (declaration.derivation().isEmpty()) {
      return new Meaning.Declared(symbol);
    }
    if (underWay.contains(declaration)) {
      // Met again through another macro, which now holds the symbol itself.
      if (!budget.isInnermost(declaration)) {
        selfReferring.add(symbol);
      }
      return new Meaning.Declared(symbol);
    }
    Term formula = macro(declaration, declaration.span()).body();
    return derived.computeIfAbsent(
        symbol,
        unused ->
            Definition.from(formula, symbol::equals)
                .filter(definition -> !selfReferring.contains(symbol))
                .<Meaning>map(
                    definition ->
                        new Meaning.Macro(
                            definition.parameters(),
                            List.of(),
                            hide(definition.body()),
                            1,
                            Set.of(),
                            Set.of(),
                            Optional.empty()))
                .orElse(new Meaning.Declared(symbol)));
  }

  private static Term hide(Term term) {
    if (term instanceof Term.Quantified quantified) {
      List<Var> hidden =
          quantified.variables().stream()
              .map(each -> new Var(each.name(), each.sort(), true))
              .toList();
      return Terms.quantify(
          quantified.universal(),
          hidden,
          Rewrite.substitute(hide(quantified.body()), quantified.variables(), hidden));
    }
    return Rewrite.children(term, Scope::hide);
  }

  boolean isDerived(Symbol symbol) {
    return symbolsAndDefinitions.get(symbol.name()) instanceof Decl.SymbolDecl declaration
        && declaration.derivation().isPresent();
  }

  /** The elaborated form of a statement, a definition, a transition or a derivation. */
  Meaning.Macro macro(Decl declaration, Span use) {
    if (!elaborated.containsKey(declaration)) {
      if (!underWay.add(declaration)) {
        throw diagnostics.abort(
            Diagnostic.Code.RECURSIVE_DEFINITION,
            use,
            "the declaration on line " + declaration.span().line() + " depends on itself here");
      }
      elaborated.put(declaration, budget.within(declaration, () -> elaborate(declaration)));
      underWay.remove(declaration);
    }
    return elaborated
        .getOrDefault(declaration, Optional.empty())
        .orElseThrow(Diagnostics.Abort::new);
  }

  private Meaning.Macro elaborate(Decl declaration) {
    if (declaration instanceof Decl.Statement statement) {
      Lowering.Place place =
          statement.role() == Decl.Role.THEOREM
              ? Lowering.Place.claim(statement.states())
              : Lowering.Place.of(statement.states());
      return formula(statement.body(), place);
    }
    if (declaration instanceof Decl.SymbolDecl symbol) {
      return formula(symbol.derivation().orElseThrow(), Lowering.Place.of(1));
    }
    Decl.Callable callable = (Decl.Callable) declaration;
    Optional<Sort> result = callable.transition() ? Optional.of(Sort.BOOL) : Optional.empty();
    Meaning.Macro macro =
        lambda(callable.lambda(), List.of(), result, Lowering.Place.of(callable.states()));
    return callable.transition() ? Modifies.apply(callable, macro, this) : macro;
  }

  Meaning.Macro formula(Expr body, Lowering.Place place) {
    return term(body, Sort.BOOL, place);
  }

  Meaning.Macro term(Expr body, Sort sort, Lowering.Place place) {
    Decl.Lambda lambda =
        new Decl.Lambda(new Name("", body.span()), List.of(), Optional.empty(), body);
    return lambda(lambda, List.of(), Optional.of(sort), place);
  }

  /** Elaborates a body; the parameters, as far as sorts are given, must have those. */
  Meaning.Macro lambda(
      Decl.Lambda lambda, List<Sort> sorts, Optional<Sort> result, Lowering.Place place) {
    Resolution resolution = new Resolver(this, place.claim()).resolve(lambda, sorts, result);
    return new Lowering(this, resolution, place).lower(lambda);
  }

  private Meaning allSafety(Span use) {
    List<Term> properties = new ArrayList<>();
    Set<Symbol> reads = new LinkedHashSet<>();
    for (Decl property : safety) {
      Meaning.Macro macro = macro(property, use);
      // Paid for here too, since names are resolved before any use is expanded.
      budget.charge(Terms.TRUE, 1, use);
      properties.add(macro.body());
      reads.addAll(macro.reads());
    }
    return new Meaning.Macro(
        List.of(), List.of(), and(properties), 1, reads, Set.of(), Optional.empty());
  }
}
