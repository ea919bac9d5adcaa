package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Enters the symbols that a file declares into its signature, and translates their definitions. */
final class Symbols {
  private final Signature signature;
  private final List<Placed> definitions = new ArrayList<>();
  private final Map<String, Set<String>> reads = new HashMap<>();

  Symbols(Signature signature) {
    this.signature = signature;
  }

  List<Placed> definitions() {
    return definitions;
  }

  /** All the names that a definition reads, also through others; for any other name, none. */
  Set<String> dependencies(String name) {
    Set<String> found = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(name));
    while (!open.isEmpty()) {
      reads.getOrDefault(open.pop(), Set.of()).stream().filter(found::add).forEach(open::push);
    }
    return found;
  }

  /** Enters a symbol whose types are all written. Any other waits for its definition. */
  void declare(Item item, Declaration.Symbol symbol) {
    boolean written =
        symbol.result().isPresent()
            && symbol.parameters().stream().allMatch(each -> each.sort().isPresent());
    if (symbol.value().isEmpty() || (written && !symbol.completes())) {
      List<String> sorts =
          symbol.parameters().stream().map(each -> signature.sort(each, item.namespace())).toList();
      enter(item, symbol, sorts, signature.sort(symbol.result().orElseThrow(), item.namespace()));
    }
  }

  private Global enter(Item item, Declaration.Symbol symbol, List<String> sorts, String result) {
    String text = symbol.name().text();
    if (!FormulaParser.ORDERS.containsKey(text)) {
      if (signature.action(item.name()).isPresent()) {
        throw signature.unknown("symbol", symbol.name(), List.of());
      }
      return signature
          .global(item.name())
          .orElseGet(
              () -> signature.declare(item.name(), sorts, result, Global.Kind.DECLARED, item));
    }
    boolean derived = !text.equals("<") && signature.sources().version().derivesComparisons();
    if (derived || !sorts.get(0).equals(sorts.get(1)) || !result.equals(Signature.BOOL)) {
      throw signature.refuse(
          symbol.span(), "a declaration of a comparison, but for `<` as a relation on one type");
    }
    return signature.builtIn(text, sorts.get(0), symbol.span());
  }

  void define(Item item, Declaration.Symbol symbol, Formula value) {
    Typing typing = new Typing(signature, item.namespace(), Optional.empty());
    List<Typing.Bound> parameters = new ArrayList<>();
    for (Binder parameter : symbol.parameters()) {
      parameters.add(typing.bind(parameter, treeName(parameter, symbol)));
    }
    Typing.Typed body = typing.infer(value);
    symbol.result().ifPresent(type -> typing.expect(signature.sort(type, item.namespace()), body));
    Span span = symbol.span();
    if (signature.global(item.name()).isPresent()) {
      List<Typing.Typed> row =
          parameters.stream()
              .map(each -> new Typing.Typed(each.type(), symbol.name().span(), body.builder()))
              .toList();
      typing.expect(typing.global(new Typing.Use(item.name(), row), symbol.name()).result(), body);
    } else if (FormulaParser.ORDERS.containsKey(symbol.name().text())) {
      typing.agree(parameters.get(0).type(), parameters.get(1).type(), span);
    }
    Expr expr = typing.closed(body);
    List<Binder> binders = parameters.stream().map(typing::binder).toList();
    List<String> sorts = binders.stream().map(each -> each.sort().orElseThrow().text()).toList();
    Global global = enter(item, symbol, sorts, typing.sort(body.type(), symbol.name()));
    if (global.kind() == Global.Kind.MEMBER || !signature.define(global)) {
      throw signature.error(
          Diagnostic.Code.DUPLICATE, span, "`" + symbol.name().text() + "` is already defined");
    }
    reads.put(global.name(), Trees.names(expr));
    Decl.Lambda lambda =
        new Decl.Lambda(
            new Name(global.name(), symbol.name().span()), binders, Optional.empty(), expr);
    definitions.add(new Placed(item, new Decl.Callable(false, 1, lambda, Optional.empty(), span)));
  }

  /** Under its own name a parameter could capture a symbol that a module's parameter stands for. */
  private String treeName(Binder parameter, Declaration.Symbol symbol) {
    String own = parameter.name().text();
    List<String> written = symbol.parameters().stream().map(each -> each.name().text()).toList();
    return Trees.unused(
        own, name -> signature.isTaken(name) || (!name.equals(own) && written.contains(name)));
  }
}
