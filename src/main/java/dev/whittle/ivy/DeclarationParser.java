package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Parses declarations. After an error it goes on at the next, so one run shows every refusal. */
final class DeclarationParser {
  private final Cursor cursor;
  private final Version version;
  private final Diagnostics diagnostics;
  private final FormulaParser formulas;
  private final StatementParser statements;

  private DeclarationParser(List<Token> tokens, Version version, Diagnostics diagnostics) {
    this.cursor = new Cursor(tokens, diagnostics);
    this.version = version;
    this.diagnostics = diagnostics;
    this.formulas = new FormulaParser(cursor, version);
    this.statements = new StatementParser(cursor, formulas, version);
  }

  static List<Declaration> parse(List<Token> tokens, Version version, Diagnostics diagnostics) {
    return new DeclarationParser(tokens, version, diagnostics).declarations(false);
  }

  private List<Declaration> declarations(boolean inBraces) {
    List<Declaration> all = new ArrayList<>();
    while (!cursor.at(Token.Kind.END) && !(inBraces && cursor.at("}")) && !diagnostics.isFull()) {
      int start = cursor.position();
      try {
        all.addAll(declaration());
      } catch (Diagnostics.Abort reported) {
        recover(start, inBraces);
      }
    }
    return all;
  }

  /** Moves past the error to a declaration that stands outside the braces of the broken one. */
  private void recover(int start, boolean inBraces) {
    int failed = Math.max(cursor.position(), start + 1);
    int open = 0;
    for (cursor.moveTo(start); !cursor.at(Token.Kind.END); cursor.skip()) {
      boolean opener =
          cursor.ahead(0).startsLine()
              && cursor.at(Token.Kind.WORD)
              && (Cursor.OPENERS.contains(cursor.text()) || Refusals.of(cursor.text()).isPresent());
      if (cursor.position() >= failed && open <= 0 && (opener || (inBraces && cursor.at("}")))) {
        return;
      }
      open += (cursor.at("{") ? 1 : 0) - (cursor.at("}") ? 1 : 0);
    }
  }

  private List<Declaration> declaration() {
    Span start = cursor.here();
    String word = cursor.text();
    if (word.equals("template")) {
      skipTemplate();
      return List.of();
    }
    if (!Cursor.OPENERS.contains(word)) {
      String guess = cursor.atName() ? Spelling.suggest(word, Cursor.OPENERS) : "";
      throw guess.isEmpty() || Refusals.of(word).isPresent()
          ? cursor.expected("a declaration")
          : cursor.wrong(start, "`" + word + "` starts no declaration" + guess);
    }
    cursor.skip();
    return switch (word) {
      case "type" -> List.of(type(start));
      case "relation", "individual", "function", "var", "definition", "derived" ->
          several(start, from -> symbol(word, from));
      case "axiom" -> List.of(fact(Decl.Role.AXIOM, start));
      case "init" -> List.of(fact(Decl.Role.INIT, start));
      case "invariant", "conjecture" -> List.of(fact(Decl.Role.SAFETY, start));
      case "alias" -> List.of(alias(start));
      case "module" -> List.of(module(start));
      case "instantiate", "instance" -> several(start, this::instance);
      case "object", "private" -> List.of(group(word.equals("object"), start));
      case "include" -> List.of(new Declaration.Include(cursor.name(), cursor.since(start)));
      case "after" -> List.of(initializer(start));
      case "action" -> List.of(action(start));
      default -> export(start);
    };
  }

  /** Declarations with commas between them. The first one starts at the keyword. */
  private List<Declaration> several(Span start, Function<Span, Declaration> item) {
    List<Declaration> items = new ArrayList<>(List.of(item.apply(start)));
    while (cursor.skip(",")) {
      items.add(item.apply(cursor.here()));
    }
    return items;
  }

  /** SWISS reads the shapes of invariants from such lines, each with a hole called WILD. */
  private void skipTemplate() {
    Span start = cursor.here();
    boolean hole = false;
    do {
      hole |= cursor.at("WILD");
      cursor.skip();
    } while (!cursor.ahead(0).startsLine());
    if (!hole) {
      throw cursor.refuse(start, "a `template` other than SWISS's, on one line and with `WILD`");
    }
  }

  private Declaration type(Span start) {
    Name name = cursor.path();
    List<Name> members = List.of();
    if (cursor.skip("=")) {
      cursor.expect("{");
      members = cursor.list(cursor::name);
      cursor.expect("}");
    }
    return new Declaration.Type(name, members, cursor.since(start));
  }

  private Declaration symbol(String keyword, Span start) {
    boolean definition = keyword.equals("definition");
    if (definition) {
      // Only a tactic could refer to it.
      cursor.label();
    }
    Name name;
    List<Binder> parameters;
    if (cursor.skip("(")) {
      Binder left = parameter();
      name = new Name(cursor.text(), cursor.here());
      if (!FormulaParser.ORDERS.containsKey(name.text())) {
        throw cursor.expected("`<`");
      }
      cursor.skip();
      parameters = List.of(left, parameter());
      cursor.expect(")");
    } else {
      name = cursor.path();
      parameters = cursor.arguments(this::parameter);
    }
    Optional<Name> result = Optional.empty();
    if (keyword.equals("relation")) {
      result = Optional.of(new Name(Signature.BOOL, name.span()));
    } else if (cursor.skip(":")) {
      result = Optional.of(cursor.path());
    }
    if (!cursor.at("=") && (definition || result.isEmpty())) {
      throw cursor.expected(definition || keyword.equals("derived") ? "`=`" : "`:` and a type");
    }
    Optional<Formula> value = cursor.skip("=") ? Optional.of(formulas.formula()) : Optional.empty();
    return new Declaration.Symbol(name, parameters, result, value, definition, cursor.since(start));
  }

  /** A bare name reads like one row, as in {@code f(zero) = zero}, and would define them all. */
  private Binder parameter() {
    boolean variable = cursor.at(Token.Kind.VARIABLE);
    Binder parameter = formulas.binder(variable ? cursor::variable : cursor::name, cursor::path);
    if (!variable && parameter.sort().isEmpty()) {
      throw cursor.wrong(
          parameter.name().span(),
          "a parameter is a variable, or has a type as in `%s:TYPE`; to fix one row, write an `axiom`"
              .formatted(parameter.name().text()));
    }
    return parameter;
  }

  private Declaration fact(Decl.Role role, Span start) {
    if (role == Decl.Role.INIT && version.hasContracts()) {
      throw cursor.wrong(
          start, "from `#lang ivy1.7` on there is no `init` formula; write `after init { ... }`");
    }
    return new Declaration.Fact(role, cursor.label(), formulas.formula(), cursor.since(start));
  }

  private Declaration alias(Span start) {
    Name name = cursor.name();
    cursor.expect("=");
    return new Declaration.Alias(name, cursor.path(), cursor.since(start));
  }

  private Declaration module(Span start) {
    if (cursor.at("object")) {
      throw cursor.refuse(start, "`module object`; write `module`");
    }
    if (cursor.at("isolate")) {
      throw cursor.expected("a name");
    }
    Name name = cursor.name();
    List<Name> parameters = cursor.arguments(() -> statements.local().name());
    cursor.expect("=");
    return new Declaration.ModuleDecl(name, parameters, body(), cursor.since(start));
  }

  private Declaration instance(Span start) {
    Optional<Name> name = Optional.empty();
    if (cursor.ahead(1).text().equals("(") && cursor.ahead(3).text().equals(":")) {
      throw cursor.refuse(cursor.here(), "an instance with parameters; give its symbols arguments");
    }
    if (cursor.ahead(1).text().equals(":")) {
      name = Optional.of(cursor.name());
      cursor.skip();
    }
    return new Declaration.Instance(
        name, cursor.path(), cursor.arguments(cursor::path), cursor.since(start));
  }

  private Declaration group(boolean object, Span start) {
    Optional<Name> name = Optional.empty();
    if (object) {
      name = Optional.of(cursor.name());
      if (cursor.at("(")) {
        throw cursor.refuse(start, "an `object` with parameters; give its symbols arguments");
      }
      cursor.expect("=");
    }
    return new Declaration.Group(name, body(), cursor.since(start));
  }

  private List<Declaration> body() {
    Span open = cursor.here();
    cursor.expect("{");
    List<Declaration> body = cursor.nested(() -> declarations(true));
    if (!cursor.skip("}")) {
      throw cursor.expected("`}` to close the `{` at " + open.line() + ":" + open.column());
    }
    return body;
  }

  private Declaration initializer(Span start) {
    if (!cursor.skip("init") || cursor.at("(")) {
      throw cursor.refuse(
          start, "`after`, but for a plain `after init`; move the statements into the action");
    }
    return new Declaration.Initializer(statements.braces(), cursor.since(start));
  }

  private Declaration.Action action(Span start) {
    Name name = cursor.path();
    List<Binder> parameters = cursor.arguments(statements::local);
    List<Binder> results = cursor.skip("returns") ? cursor.arguments(statements::local) : List.of();
    if (cursor.at("=") && cursor.ahead(1).text().equals("*")) {
      throw cursor.refuse(start, "an action that is `*`; assign `*` to each symbol");
    }
    List<Statement> body = cursor.skip("=") ? statements.braces() : List.of();
    return new Declaration.Action(name, parameters, results, body, cursor.since(start));
  }

  private List<Declaration> export(Span start) {
    if (cursor.skip("action")) {
      Declaration.Action action = action(start);
      return List.of(action, new Declaration.Export(action.name(), action.span()));
    }
    return List.of(new Declaration.Export(cursor.path(), cursor.since(start)));
  }
}
