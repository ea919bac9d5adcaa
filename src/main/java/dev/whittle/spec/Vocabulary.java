package dev.whittle.spec;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Spelling;
import dev.whittle.syntax.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The declared sorts and symbols of a file. */
final class Vocabulary {
  private final Diagnostics diagnostics;
  private final Indexer indexer;
  private final Set<String> broken;
  private final Map<String, Sort> sorts = new LinkedHashMap<>();
  private final Set<String> sortNames = new HashSet<>(List.of("bool", "int"));
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();

  Vocabulary(Tree tree, Diagnostics diagnostics, Indexer indexer) {
    this.indexer = indexer;
    this.diagnostics = diagnostics;
    this.broken = new HashSet<>(tree.brokenNames());
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.SortDecl sort) {
        declare(sort);
      }
    }
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.SymbolDecl symbol) {
        diagnostics.attempt(() -> declare(symbol));
        if (!symbols.containsKey(symbol.name().text())) {
          broken.add(symbol.name().text());
        }
      }
    }
  }

  /** The uninterpreted sorts. */
  List<Sort> sorts() {
    return sorts.values().stream().filter(Sort::isUninterpreted).toList();
  }

  List<Sort> enumerations() {
    return sorts.values().stream().filter(Sort::isEnumeration).toList();
  }

  List<Symbol> symbols() {
    return List.copyOf(symbols.values());
  }

  Optional<Symbol> find(String name) {
    return Optional.ofNullable(symbols.get(name));
  }

  Symbol symbol(Name name) {
    indexer.use(name, Indexer.Space.STATE);
    return find(name.text()).orElseThrow(() -> unknown("symbol", name, symbols.keySet()));
  }

  Sort sort(Name name) {
    indexer.use(name, Indexer.Space.SORTS);
    Sort builtIn = new Sort(name.text());
    if (builtIn.isUninterpreted() && !sorts.containsKey(name.text())) {
      throw unknown("sort", name, sortNames);
    }
    return sorts.getOrDefault(name.text(), builtIn);
  }

  /** Reports a name as unknown, unless its declaration has been reported as broken. */
  Diagnostics.Abort unknown(String what, Name name, Collection<String> known) {
    if (broken.contains(name.text())) {
      return new Diagnostics.Abort();
    }
    return diagnostics.unknown(
        what,
        name,
        () ->
            what.equals("sort")
                ? NameAdvice.forSort(name.text(), known)
                : Spelling.suggest(name.text(), known));
  }

  private void declare(Decl.SortDecl declaration) {
    Name name = declaration.name();
    Sort sort =
        new Sort(
            name.text(),
            declaration.members().stream().map(Name::text).toList(),
            declaration.ordered());
    sortNames.add(name.text());
    if (!new Sort(name.text()).hasElements() || sorts.putIfAbsent(name.text(), sort) != null) {
      diagnostics.report(
          Diagnostic.Code.DUPLICATE, name.span(), "there already is a sort `" + sort + "`");
    }
  }

  private void declare(Decl.SymbolDecl declaration) {
    List<Sort> arguments = new ArrayList<>();
    for (Name argument : declaration.arguments()) {
      if (sort(argument).isInt()) {
        throw diagnostics.abort(
            Diagnostic.Code.INTEGER_ARGUMENT,
            argument.span(),
            "a symbol cannot take an `int`, as its table would be infinite; index it by a sort");
      }
      arguments.add(sort(argument));
    }
    Sort result = declaration.result().map(this::sort).orElse(Sort.BOOL);
    String name = declaration.name().text();
    symbols.putIfAbsent(name, Symbol.of(name, arguments, result, declaration.mutable()));
  }
}
