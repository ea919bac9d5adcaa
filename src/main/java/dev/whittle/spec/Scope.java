package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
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
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What the declarations of a file mean. Each is elaborated when first used, so order does not
 * matter.
 */
final class Scope {
  private final Tree tree;
  private final Diagnostics diagnostics;
  private final Vocabulary vocabulary;
  private final Budget budget;
  private final Names names;
  private final Cycles cycles;
  private final Indexer indexer;
  private final IdentityHashMap<Decl, Optional<Meaning.Macro>> elaborated = new IdentityHashMap<>();
  private final Set<Decl> underWay = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Symbol, Meaning> derived = new HashMap<>();
  private final List<Symbol> derivedSymbols;
  private final List<Decl> safety = new ArrayList<>();
  private final Map<Integer, WrittenSum> sums = new TreeMap<>();

  Scope(Tree tree, Diagnostics diagnostics, Indexer indexer) {
    this.indexer = indexer;
    this.tree = tree;
    this.diagnostics = diagnostics;
    this.vocabulary = new Vocabulary(tree, diagnostics, indexer);
    this.budget = new Budget(diagnostics);
    this.names = new Names(tree, diagnostics);
    this.cycles = new Cycles(names);
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Statement each && each.role() == Decl.Role.SAFETY) {
        safety.add(declaration);
      }
    }
    this.derivedSymbols = vocabulary.symbols().stream().filter(this::isDerived).toList();
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  Indexer indexer() {
    return indexer;
  }

  Budget budget() {
    return budget;
  }

  /** Notes a sum for reports. A declaration may be lowered twice, so it is kept by its place. */
  void note(WrittenSum sum) {
    sums.put(sum.span().start(), sum);
  }

  List<WrittenSum> sums() {
    return List.copyOf(sums.values());
  }

  boolean oldDialect() {
    return tree.oldDialect();
  }

  Names names() {
    return names;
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
    indexer.use(name, Indexer.Space.TRANSITIONS);
    Transition transition = known.get(name.text());
    if (transition == null) {
      throw names.transitions().contains(name.text()) || mayBeLost(name)
          ? new Diagnostics.Abort()
          : vocabulary.unknown("transition", name, names.transitions());
    }
    return transition;
  }

  /** What a declaration gives one of its names to mean. */
  Meaning meaning(Decl declaration, Name use) {
    indexer.use(use, declaration);
    if (declaration instanceof Decl.SortDecl enumeration) {
      Sort sort = vocabulary.sort(enumeration.name());
      if (!sort.members().contains(use.text())) {
        // The sort was declared twice, which has been reported.
        throw new Diagnostics.Abort();
      }
      return new Meaning.Fixed(new Value.Element(sort, sort.members().indexOf(use.text())));
    }
    return declaration instanceof Decl.SymbolDecl symbol
        ? meaning(symbol)
        : macro(declaration, use.span());
  }

  /**
   * A derived relation whose formula defines it is a macro. Any other stays a symbol, and so does
   * one that depends on itself.
   */
  Meaning meaning(Decl.SymbolDecl declaration) {
    Symbol symbol = vocabulary.find(declaration.name().text()).orElseThrow(Diagnostics.Abort::new);
    Meaning meaning = derived.get(symbol);
    if (meaning != null) {
      return meaning;
    }
    meaning = new Meaning.Declared(symbol);
    if (declaration.derivation().isEmpty() || underWay.contains(declaration)) {
      return meaning;
    }
    if (!cycles.passThrough(declaration)) {
      Optional<Definition> definition =
          Definition.from(macro(declaration, declaration.span()).body(), symbol::equals);
      if (definition.isPresent()) {
        meaning =
            Meaning.Macro.of(
                definition.get().parameters(), hide(definition.get().body()), Set.of());
      }
    }
    derived.put(symbol, meaning);
    return meaning;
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
    return names.inState(symbol.name()).orElse(null) instanceof Decl.SymbolDecl declaration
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
      elaborated.put(declaration, budget.within(() -> elaborate(declaration)));
      underWay.remove(declaration);
    }
    return elaborated
        .getOrDefault(declaration, Optional.empty())
        .orElseThrow(Diagnostics.Abort::new);
  }

  private Meaning.Macro elaborate(Decl declaration) {
    if (declaration instanceof Decl.Statement statement) {
      Place place =
          statement.role() == Decl.Role.THEOREM
              ? Place.claim(statement.states())
              : Place.of(statement.states());
      return formula(statement.body(), place);
    }
    if (declaration instanceof Decl.SymbolDecl symbol) {
      return formula(symbol.derivation().orElseThrow(), Place.of(1));
    }
    Decl.Callable callable = (Decl.Callable) declaration;
    if (!callable.transition()) {
      return lambda(
          callable.lambda(), List.of(), Optional.empty(), Place.definition(callable.states()));
    }
    Meaning.Macro macro;
    if (callable.lambda().body() instanceof Expr.Block block) {
      Resolution resolution =
          new Resolver(this, Place.BLOCK)
              .resolve(callable.lambda(), List.of(), Optional.of(Sort.BOOL));
      macro = BlockLowering.lower(callable.lambda(), block, resolution, this);
    } else {
      macro = lambda(callable.lambda(), List.of(), Optional.of(Sort.BOOL), Place.of(2));
    }
    return Modifies.apply(callable, macro, this);
  }

  Meaning.Macro formula(Expr body, Place place) {
    return term(body, Sort.BOOL, place);
  }

  Meaning.Macro term(Expr body, Sort sort, Place place) {
    Decl.Lambda lambda =
        new Decl.Lambda(new Name("", body.span()), List.of(), Optional.empty(), body);
    return lambda(lambda, List.of(), Optional.of(sort), place);
  }

  /** Elaborates a body; the parameters, as far as sorts are given, must have those. */
  Meaning.Macro lambda(Decl.Lambda lambda, List<Sort> sorts, Optional<Sort> result, Place place) {
    Resolution resolution = new Resolver(this, place).resolve(lambda, sorts, result);
    return new Lowering(this, resolution, place).lower(lambda);
  }

  Meaning allSafety(Span use) {
    List<Term> properties = new ArrayList<>();
    Set<Symbol> reads = new LinkedHashSet<>();
    for (Decl property : safety) {
      Meaning.Macro macro = macro(property, use);
      // Paid for here too, since names are resolved before any use is expanded.
      budget.charge(Terms.TRUE, 1, use);
      properties.add(macro.body());
      reads.addAll(macro.reads());
    }
    return Meaning.Macro.of(List.of(), and(properties), reads);
  }
}
