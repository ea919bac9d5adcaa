package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Flattens includes, objects and instances of modules into one list, and gives out full names. */
final class Expansion {
  private static final int MAX_DECLARATIONS = 50_000;

  private final Sources sources;
  private final Diagnostics diagnostics;
  private final List<Item> items = new ArrayList<>();
  private final Map<String, Span> declared = new HashMap<>();
  private final Map<String, Span> types = new HashMap<>();
  private final Map<String, Item> modules = new HashMap<>();
  private final Map<String, Item> aliases = new HashMap<>();
  private final Set<String> included = new HashSet<>();
  private final Set<String> openFiles = new HashSet<>();
  private final Set<Span> openModules = new HashSet<>();
  private int count;
  private int depth;

  Expansion(Sources sources, Diagnostics diagnostics) {
    this.sources = sources;
    this.diagnostics = diagnostics;
    openFiles.add(sources.mainName());
    List<Declaration> file = sources.parseMain();
    // A declaration that did not parse would only draw errors at its uses.
    if (!diagnostics.hasErrors()) {
      expand(file, Namespace.ofFile(), Optional.empty());
    }
  }

  List<Item> items() {
    return items;
  }

  boolean declares(String fullName) {
    return declared.containsKey(fullName) || types.containsKey(fullName);
  }

  /** The full name that a name stands for, with no alias left in it. */
  String resolve(Name name, Namespace namespace) {
    String full = namespace.resolve(name.text());
    Set<String> followed = new HashSet<>();
    for (int end = 0; end < full.length(); ) {
      end = (full + ".").indexOf('.', end + 1);
      Item alias = aliases.get(full.substring(0, end));
      if (alias != null) {
        if (!followed.add(alias.name())) {
          throw diagnostics.abort(
              Diagnostic.Code.RECURSIVE_DEFINITION,
              alias.declaration().span(),
              "the alias `" + alias.name() + "` stands for itself");
        }
        Name target = ((Declaration.Alias) alias.declaration()).target();
        full = alias.namespace().resolve(target.text()) + full.substring(end);
        end = 0;
      }
    }
    return full;
  }

  private void expand(List<Declaration> declarations, Namespace namespace, Optional<Span> via) {
    depth++;
    for (Declaration each : declarations) {
      if (++count > MAX_DECLARATIONS || depth > Limits.NESTING) {
        if (!diagnostics.has(Diagnostic.Code.LIMIT)) {
          diagnostics.report(
              Diagnostic.Code.LIMIT,
              via.orElse(each.span()),
              "with its modules instantiated, the file grows past the limit of %s declarations or %s levels here"
                  .formatted(MAX_DECLARATIONS, Limits.NESTING));
        }
        break;
      }
      diagnostics.attempt(() -> expand(each, namespace, via));
    }
    depth--;
  }

  private void expand(Declaration declaration, Namespace namespace, Optional<Span> via) {
    Span anchor = via.orElse(declaration.span());
    if (declaration instanceof Declaration.Group group) {
      expand(group.body(), inside(group.name(), namespace).orElse(namespace), via);
    } else if (declaration instanceof Declaration.Instance instance) {
      instantiate(instance, namespace, anchor);
    } else if (declaration instanceof Declaration.Include include) {
      include(include, namespace, anchor);
    } else {
      Item item =
          new Item(declaration, namespace, nameOf(declaration, namespace), items.size(), anchor);
      items.add(item);
      if (declaration instanceof Declaration.ModuleDecl) {
        modules.put(item.name(), item);
      } else if (declaration instanceof Declaration.Alias) {
        aliases.put(item.name(), item);
      }
    }
  }

  private String nameOf(Declaration declaration, Namespace namespace) {
    if (declaration instanceof Declaration.Type type) {
      type.members().forEach(member -> declare(member, namespace, declared));
      return declare(type.name(), namespace, types);
    }
    if (declaration instanceof Declaration.Symbol symbol) {
      boolean known = symbol.completes() && declared.containsKey(resolve(symbol.name(), namespace));
      if (known || FormulaParser.ORDERS.containsKey(symbol.name().text())) {
        return resolve(symbol.name(), namespace);
      }
      return declare(symbol.name(), namespace, declared);
    }
    if (declaration instanceof Declaration.Action action) {
      return declare(action.name(), namespace, declared);
    }
    if (declaration instanceof Declaration.ModuleDecl module) {
      return declare(module.name(), namespace, declared);
    }
    return declaration instanceof Declaration.Alias alias
        ? declare(alias.name(), namespace, declared)
        : "";
  }

  private String declare(Name name, Namespace namespace, Map<String, Span> kind) {
    String text = name.text();
    String refused = "";
    if (namespace.isParameter(text)) {
      refused = "a declaration of `" + text + "`, which is a parameter of its module";
    } else if (text.contains(".") && !namespace.isTopLevel()) {
      refused = "a declaration of a dotted name inside an object";
    } else if (text.chars().allMatch(Character::isDigit)) {
      refused = "a declaration of a numeral";
    }
    if (!refused.isEmpty()) {
      throw diagnostics.abort(Diagnostic.Code.UNSUPPORTED, name.span(), Refusals.message(refused));
    }
    String full = namespace.declare(text);
    if (full.length() > Limits.NAME_LENGTH) {
      throw diagnostics.abort(
          Diagnostic.Code.LIMIT,
          name.span(),
          "with its objects, this name is longer than the limit of " + Limits.NAME_LENGTH);
    }
    Span earlier = kind.putIfAbsent(full, name.span());
    if (earlier != null || full.equals(Signature.BOOL)) {
      throw diagnostics.abort(
          Diagnostic.Code.DUPLICATE,
          name.span(),
          "`"
              + full
              + (earlier == null
                  ? "` is built in"
                  : earlier.equals(name.span())
                      ? "` is declared by two instances of this module; give them names"
                      : "` is already declared on line " + earlier.line()));
    }
    return full;
  }

  private Optional<Namespace> inside(Optional<Name> object, Namespace namespace) {
    return object.map(name -> namespace.object(declare(name, namespace, declared)));
  }

  private void instantiate(Declaration.Instance instance, Namespace namespace, Span anchor) {
    Name name = instance.module();
    Item found = modules.get(resolve(name, namespace));
    if (found == null) {
      throw diagnostics.abort(
          Diagnostic.Code.UNKNOWN_NAME,
          name.span(),
          "no module `%s` is declared before this%s"
              .formatted(name.text(), Spelling.suggest(name.text(), modules.keySet())));
    }
    Declaration.ModuleDecl module = (Declaration.ModuleDecl) found.declaration();
    if (module.parameters().size() != instance.arguments().size()) {
      throw diagnostics.abort(
          Diagnostic.Code.ARITY,
          instance.span(),
          "the module `%s` takes %s but is given %s"
              .formatted(name.text(), module.parameters().size(), instance.arguments().size()));
    }
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < module.parameters().size(); i++) {
      given.put(module.parameters().get(i).text(), instance.arguments().get(i).text());
    }
    Namespace inner = inside(instance.name(), namespace).orElseGet(namespace::unnamed);
    inner.instantiate(found.namespace(), given);
    if (!openModules.add(module.span())) {
      throw diagnostics.abort(
          Diagnostic.Code.RECURSIVE_DEFINITION,
          instance.span(),
          "the module `" + name.text() + "` instantiates itself here");
    }
    expand(module.body(), inner, Optional.of(anchor));
    openModules.remove(module.span());
  }

  private void include(Declaration.Include include, Namespace namespace, Span anchor) {
    String file = include.file().text();
    if (openFiles.contains(file)) {
      throw diagnostics.abort(
          Diagnostic.Code.RECURSIVE_DEFINITION,
          include.span(),
          "through this `include`, " + file + ".ivy includes itself");
    }
    if (!namespace.isTopLevel()) {
      throw diagnostics.abort(
          Diagnostic.Code.UNSUPPORTED,
          include.span(),
          Refusals.message("an `include` inside an object; move it to the top level"));
    }
    if (included.add(file)) {
      List<Declaration> body = sources.parseIncluded(include.file(), include.span());
      openFiles.add(file);
      expand(body, namespace, Optional.of(anchor));
      openFiles.remove(file);
    }
  }
}
