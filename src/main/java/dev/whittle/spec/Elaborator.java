package dev.whittle.spec;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Tree;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Assembles a {@link Spec} from the declarations of a file. */
final class Elaborator {
  private final Source source;
  private final Tree tree;
  private final Diagnostics diagnostics;
  private final Scope scope;
  private final Map<Decl.Role, List<Statement>> statements = new EnumMap<>(Decl.Role.class);
  private final Map<String, Transition> transitions = new LinkedHashMap<>();
  private final List<Definition> abbreviations = new ArrayList<>();

  Elaborator(Source source, Tree tree, Diagnostics diagnostics, Indexer indexer) {
    this.source = source;
    this.tree = tree;
    this.diagnostics = diagnostics;
    this.scope = new Scope(tree, diagnostics, indexer);
  }

  Optional<Spec> spec() {
    List<Decl> declarations = tree.declarations();
    // A frame needs to know which derived relations are part of the state.
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.SymbolDecl symbol && symbol.derivation().isPresent()) {
        diagnostics.attempt(() -> scope.meaning(symbol));
      }
    }
    declarations.forEach(each -> diagnostics.attempt(() -> addToSystem(each)));
    // Stages and their invariants may name the Skolem constants of the safety properties.
    Stages stages = new Stages(scope, transitions, statements(Decl.Role.SAFETY), declarations);
    List<TraceClaim> traces = new ArrayList<>();
    for (Decl declaration : declarations) {
      diagnostics.attempt(
          () -> {
            if (declaration instanceof Decl.Statement statement && isClaimOnly(statement)) {
              Statement added = add(statement);
              if (statement.role() == Decl.Role.INVARIANT) {
                stages.addInvariant(added);
              }
            } else if (declaration instanceof Decl.Trace trace) {
              traces.add(new Traces(scope, transitions, statements(Decl.Role.INIT)).claim(trace));
            } else {
              stages.add(declaration);
            }
          });
    }
    PartialUpdates partial = new PartialUpdates(statements(Decl.Role.AXIOM), scope);
    transitions.values().stream()
        .filter(each -> each.assignments().isEmpty())
        .forEach(partial::check);
    scope.indexer().finish(declarations, scope);
    if (diagnostics.hasErrors()) {
      return Optional.empty();
    }
    TransitionSystem system =
        new TransitionSystem(
            scope.vocabulary().sorts(),
            scope.vocabulary().enumerations(),
            scope.stateSymbols(),
            statements(Decl.Role.AXIOM),
            statements(Decl.Role.INIT),
            List.copyOf(transitions.values()));
    return Optional.of(
        new Spec(
            source,
            system,
            statements(Decl.Role.SAFETY),
            statements(Decl.Role.INVARIANT),
            statements(Decl.Role.THEOREM),
            traces,
            stages.finish(),
            abbreviations,
            scope.sums()));
  }

  private static boolean isClaimOnly(Decl.Statement statement) {
    return statement.role() == Decl.Role.INVARIANT || statement.role() == Decl.Role.THEOREM;
  }

  private void addToSystem(Decl declaration) {
    Span span = declaration.span();
    if (declaration instanceof Decl.Statement statement && !isClaimOnly(statement)) {
      add(statement);
    } else if (declaration instanceof Decl.SymbolDecl symbol && symbol.derivation().isPresent()) {
      if (scope.meaning(symbol) instanceof Meaning.Macro macro) {
        abbreviate(symbol.name(), macro);
      } else {
        statements(Decl.Role.AXIOM)
            .add(
                new Statement(
                    Optional.of(symbol.name().text()), scope.macro(symbol, span).clauses(), span));
      }
    } else if (declaration instanceof Decl.Callable callable) {
      Meaning.Macro macro = scope.macro(callable, span);
      Name name = callable.lambda().name();
      if (macro.changes().isPresent()) {
        LoweredBlock block = macro.block().orElse(LoweredBlock.NONE);
        transitions.put(
            name.text(),
            new Transition(
                name.text(),
                Stream.concat(macro.parameters().stream(), block.hidden().stream()).toList(),
                macro.changes().get(),
                macro.clauses(),
                span,
                block.definitions(),
                block.choices(),
                block.assignments()));
      } else if (macro.states() < 2) {
        abbreviate(name, macro);
      }
    }
  }

  private void abbreviate(Name name, Meaning.Macro macro) {
    boolean mutable = Subterms.mentions(macro.body(), Symbol::mutable);
    Symbol symbol = Symbol.of(name.text(), macro.arguments(), macro.result(), mutable);
    abbreviations.add(new Definition(symbol, macro.parameters(), macro.body()));
  }

  private Statement add(Decl.Statement declaration) {
    Statement statement =
        new Statement(
            declaration.name().map(Name::text),
            scope.macro(declaration, declaration.span()).clauses(),
            declaration.span());
    statements(declaration.role()).add(statement);
    return statement;
  }

  private List<Statement> statements(Decl.Role role) {
    return statements.computeIfAbsent(role, unused -> new ArrayList<>());
  }
}
