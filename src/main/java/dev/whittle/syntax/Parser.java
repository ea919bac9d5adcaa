package dev.whittle.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Parses declarations. After an error it goes on at the next one. */
public final class Parser {

  private static final Set<String> DECLARERS =
      Set.of("relation", "constant", "function", "definition", "def", "transition");

  private final Cursor cursor;
  private final ExprParser expressions;
  private final Diagnostics diagnostics;
  private final boolean oldDialect;

  /** A word such as {@code assume} is an ordinary name in a file that declares it. */
  private final Set<String> declared = new HashSet<>();

  private final Set<String> labels = new HashSet<>();

  private Parser(List<Token> tokens, Diagnostics diagnostics) {
    for (int i = 1; i < tokens.size(); i++) {
      if (DECLARERS.contains(tokens.get(i - 1).text()) && !tokens.get(i).startsLine()) {
        declared.add(tokens.get(i).text());
      } else if (tokens.get(i - 1).is("[")) {
        labels.add(tokens.get(i).text());
      }
    }
    this.diagnostics = diagnostics;
    this.oldDialect = !declared.contains("old") && callsOld(tokens);
    this.cursor = new Cursor(oldDialect ? withNewAsName(tokens) : tokens, diagnostics);
    this.expressions = new ExprParser(cursor, oldDialect);
  }

  /** The old dialect did not reserve the word. An undeclared {@code new(e)} stays what it is. */
  private List<Token> withNewAsName(List<Token> tokens) {
    List<Token> changed = new ArrayList<>(tokens);
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is("new") && (declared.contains("new") || !tokens.get(i + 1).is("("))) {
        changed.set(i, new Token(Token.Kind.NAME, "new", token.span(), token.startsLine()));
      }
    }
    return changed;
  }

  private static boolean callsOld(List<Token> tokens) {
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i - 1).is("old") && tokens.get(i).is("(")) {
        return true;
      }
    }
    return false;
  }

  public static Tree parse(Source source, Diagnostics diagnostics) {
    List<Token> tokens = Lexer.tokens(source.text());
    if (tokens.size() > Limits.TOKENS + 1) {
      diagnostics.report(
          Diagnostic.Code.LIMIT,
          tokens.get(Limits.TOKENS).span(),
          "this file has more than the limit of " + Limits.TOKENS + " words and signs");
      return Tree.EMPTY;
    }
    Diagnostics found = new Diagnostics();
    Tree tree = new Parser(tokens, found).file();
    Optional<String> foreign = found.hasErrors() ? ForeignFile.identify(source) : Optional.empty();
    if (tokens.size() == 1) {
      String what = source.text().isBlank() ? "is empty" : "holds only comments";
      diagnostics.report(
          Diagnostic.Code.NOT_A_SPEC,
          Span.FILE,
          "this file " + what + "; a spec starts with a declaration such as `sort node`");
    } else if (foreign.isPresent()) {
      diagnostics.report(
          Diagnostic.Code.NOT_A_SPEC,
          Span.FILE,
          "this looks like " + foreign.get() + "; a spec is written in mypyvy's language (.pyv)");
      return Tree.EMPTY;
    } else {
      found.all().forEach(each -> diagnostics.report(each.code(), each.span(), each.message()));
    }
    return tree;
  }

  private Tree file() {
    List<Decl> declarations = new ArrayList<>();
    Set<String> broken = new HashSet<>();
    boolean afterFormula = false;
    while (!cursor.atEnd() && !diagnostics.isFull()) {
      int start = cursor.peek().span().start();
      List<String> words = mayDeclare();
      boolean cutsShort = afterFormula && !cursor.peek().startsLine() && !atDeclaration();
      afterFormula = false;
      try {
        if (atForeignBlock()) {
          skipBlock();
        } else {
          Decl declaration = declaration();
          declarations.add(declaration);
          afterFormula = declaration instanceof Decl.Statement;
        }
      } catch (Diagnostics.Abort reported) {
        broken.addAll(words);
        // Half of a formula would only draw errors about its sorts.
        if (cutsShort
            && declarations.remove(declarations.size() - 1) instanceof Decl.Statement half) {
          half.name().ifPresent(name -> broken.add(name.text()));
        }
        while (!cursor.atEnd()
            && (cursor.peek().span().start() == start
                || !(cursor.peek().startsLine() && atDeclaration()))) {
          cursor.next();
        }
      }
    }
    return new Tree(declarations, expressions.sawOld(), broken);
  }

  /** The names that the declaration here may introduce, should it not parse. */
  private List<String> mayDeclare() {
    boolean listsMembers = Stream.of("sort", "ordered", "enum", "type").anyMatch(cursor::at);
    List<String> words = new ArrayList<>();
    for (int i = 1; i <= 2 || (listsMembers && !cursor.peek(i).startsLine()); i++) {
      words.add(cursor.peek(i).text());
    }
    return words;
  }

  private boolean atForeignBlock() {
    return (cursor.at("fbii") || cursor.at("automaton"))
        && (cursor.peek(1).is("{") || cursor.peek(2).is("{"));
  }

  private void skipBlock() {
    Token word = cursor.next();
    while (!cursor.accept("{")) {
      cursor.next();
    }
    for (int open = 1; open > 0; cursor.next()) {
      if (cursor.atEnd()) {
        throw cursor.expected("`}` to close the block of line " + word.span().line());
      }
      open += (cursor.at("{") ? 1 : 0) - (cursor.at("}") ? 1 : 0);
    }
    diagnostics.report(
        Diagnostic.Code.SKIPPED_BLOCK,
        word.span(),
        "this " + word.describe() + " block belongs to another proof method; it is not checked");
  }

  /** Whether a declaration starts here. Words that are not reserved need a look ahead. */
  private boolean atDeclaration() {
    Token next = cursor.peek(1);
    boolean wordFollows = next.isName() && !next.startsLine();
    return switch (cursor.peek().text()) {
      case "def", "update", "hint", "bound" -> wordFollows;
      case "cutoff" -> wordFollows || next.is("sort");
      case "condition" ->
          next.is("(") && (cursor.peek(3).is(":") || !declared.contains("condition"));
      case "ordered" -> next.is("sort") && !next.startsLine();
      case "enum", "type" -> wordFollows;
      case "sat", "unsat" -> next.is("trace");
      case "sketch" -> next.is("invariant") && !next.startsLine();
      default -> Lexer.OPENERS.contains(cursor.peek().text()) || atForeignBlock();
    };
  }

  private Decl declaration() {
    Span start = cursor.peek().span();
    return switch (cursor.peek().text()) {
      case "sort", "ordered" -> sort(start);
      case "mutable", "immutable", "derived", "relation", "constant", "function" -> symbol(start);
      case "axiom" -> statement(Decl.Role.AXIOM, 0, start);
      case "init" -> statement(Decl.Role.INIT, 1, start);
      case "safety" -> statement(Decl.Role.SAFETY, 1, start);
      case "sketch", "invariant" -> {
        if (cursor.accept("sketch") && !cursor.at("invariant")) {
          throw cursor.expected("`invariant`");
        }
        yield statement(Decl.Role.INVARIANT, 1, start);
      }
      case "zerostate", "onestate", "twostate", "theorem", "definition", "def" -> withStates(start);
      case "transition" -> transition(start);
      case "sat", "unsat" -> trace(start);
      case "cutoff", "bound", "condition", "update", "hint" -> stage(start);
      default -> throw notADeclaration();
    };
  }

  private Diagnostics.Abort notADeclaration() {
    Token token = cursor.peek();
    if (token.is("enum") || token.is("type")) {
      return cursor.error(
          Diagnostic.Code.SYNTAX,
          "there is no "
              + token.describe()
              + "; write `sort node`, or `sort color = {red, green}` for an enumeration");
    }
    String guess = misspeltOpener();
    return guess.isEmpty()
        ? cursor.expected("an operator or a declaration")
        : cursor.error(Diagnostic.Code.SYNTAX, token.describe() + " starts no declaration" + guess);
  }

  private String misspeltOpener() {
    Set<String> words = new HashSet<>(Lexer.OPENERS);
    words.addAll(List.of("cutoff", "update", "hint", "bound", "condition", "ordered"));
    return cursor.peek().isName() ? Spelling.suggest(cursor.peek().text(), words) : "";
  }

  private Decl sort(Span start) {
    boolean ordered = cursor.accept("ordered");
    cursor.expect("sort");
    Name name = cursor.name("the name of the sort");
    List<Name> members = List.of();
    if (cursor.at("{") || (ordered && cursor.at("="))) {
      throw cursor.error(
          Diagnostic.Code.SYNTAX,
          "an enumeration is written `sort "
              + name.text()
              + " = {a, b}`"
              + (ordered ? ", and has no order" : ""));
    }
    if (cursor.accept("=")) {
      cursor.expect("{");
      members = cursor.commaSeparated(() -> cursor.name("the name of a member"));
      cursor.expect("}");
    }
    annotations();
    return new Decl.SortDecl(name, ordered, members, cursor.from(start));
  }

  private Decl symbol(Span start) {
    boolean derived = cursor.accept("derived");
    boolean mutable = derived || cursor.accept("mutable") || !cursor.accept("immutable");
    boolean relation = cursor.accept("relation");
    if (!relation && (derived || !(cursor.accept("constant") || cursor.accept("function")))) {
      throw cursor.expected(derived ? "`relation`" : "`relation`, `constant` or `function`");
    }
    Name name = cursor.name("a name");
    List<Name> arguments =
        cursor.at("(") ? cursor.parenthesized(() -> cursor.name("a sort")) : List.of();
    Optional<Name> result = Optional.empty();
    if (!relation) {
      cursor.expect(":");
      result = Optional.of(cursor.name("a sort"));
    }
    annotations();
    Optional<Expr> derivation = Optional.empty();
    if (derived) {
      cursor.expect(":");
      derivation = Optional.of(expressions.expression());
    }
    return new Decl.SymbolDecl(name, mutable, arguments, result, derivation, cursor.from(start));
  }

  /** Annotations steer mypyvy's printing and mean nothing to a proof. */
  private void annotations() {
    while (cursor.peek().kind() == Token.Kind.ANNOTATION) {
      cursor.next();
      if (cursor.at("(")) {
        cursor.parenthesized(() -> cursor.name("a name"));
      }
    }
  }

  private Decl statement(Decl.Role role, int states, Span start) {
    cursor.next();
    Optional<Name> name = Optional.empty();
    if (cursor.accept("[")) {
      name = Optional.of(cursor.label());
      cursor.expect("]");
    }
    return new Decl.Statement(role, name, states, expressions.expression(), cursor.from(start));
  }

  private Decl withStates(Span start) {
    int states = List.of("zerostate", "onestate", "twostate").indexOf(cursor.peek().text());
    if (states < 0) {
      states = 1;
    } else {
      cursor.next();
    }
    if (cursor.at("theorem")) {
      return statement(Decl.Role.THEOREM, states, start);
    }
    if (!cursor.accept("definition") && !cursor.accept("def")) {
      throw cursor.expected("`definition` or `theorem`");
    }
    Name name = cursor.name("the name of the definition");
    List<Binder> parameters = parameters();
    if (states == 2 && cursor.at("modifies")) {
      Optional<List<Name>> modifies = modifies();
      Decl.Lambda lambda =
          new Decl.Lambda(name, parameters, Optional.empty(), expressions.expression());
      return new Decl.Callable(false, states, lambda, modifies, cursor.from(start));
    }
    return new Decl.Callable(
        false, states, body(name, parameters), Optional.empty(), cursor.from(start));
  }

  private List<Binder> parameters() {
    return cursor.at("(") ? cursor.parenthesized(expressions::binder) : List.of();
  }

  private Decl.Lambda body(Name name, List<Binder> parameters) {
    Optional<Name> result =
        cursor.accept(":") ? Optional.of(cursor.name("a sort")) : Optional.empty();
    if (!cursor.accept(":=")) {
      cursor.expect("=");
    }
    return new Decl.Lambda(name, parameters, result, expressions.expression());
  }

  private Optional<List<Name>> modifies() {
    return cursor.accept("modifies")
        ? Optional.of(cursor.commaSeparated(() -> cursor.name("a mutable symbol")))
        : Optional.empty();
  }

  private Decl transition(Span start) {
    cursor.next();
    Name name = cursor.name("the name of the transition");
    List<Binder> parameters = atFormulaInParentheses() ? List.of() : parameters();
    Optional<List<Name>> modifies = modifies();
    if (cursor.at("{") && modifies.isPresent()) {
      throw cursor.error(
          Diagnostic.Code.SYNTAX, "a block needs no `modifies`, as it changes what it assigns");
    }
    boolean equated = modifies.isEmpty() && cursor.accept("=");
    boolean assumes = cursor.at("assume") && !declared.contains("assume");
    Expr body;
    if (cursor.at("{") && !equated) {
      body = new BlockParser(cursor, expressions).block();
    } else if ((equated || modifies.isPresent()) && !assumes) {
      body = expressions.expression();
      rejectFurtherLine(equated ? "`=`" : "`modifies`");
    } else {
      body = listing();
    }
    if (cursor.at(":=")) {
      // The left side of an assignment is no formula, and would only draw an error about its sort.
      throw cursor.expected("a formula");
    }
    if (equated && oldDialect) {
      // There a guard's bare symbols are new values too, so the body cannot tell what changes.
      modifies = Optional.of(List.of());
    }
    Decl.Lambda lambda = new Decl.Lambda(name, parameters, Optional.empty(), body);
    return new Decl.Callable(true, 2, lambda, modifies, cursor.from(start));
  }

  /** Whether a parenthesis on the line after a transition's name opens a guard, not parameters. */
  private boolean atFormulaInParentheses() {
    Token inside = cursor.peek(1);
    Token after = cursor.peek(2);
    if (!cursor.at("(") || !cursor.peek().startsLine() || inside.is(")")) {
      return false;
    }
    if (inside.isName() && after.is(")")) {
      return (declared.contains(inside.text()) || labels.contains(inside.text()))
          && Stream.of("modifies", "{").noneMatch(cursor.peek(3)::is);
    }
    return !inside.isName() || !(after.is(":") || after.is(","));
  }

  private void rejectFurtherLine(String after) {
    Token token = cursor.peek();
    boolean formula =
        token.kind() != Token.Kind.STRAY
            && token.startsLine()
            && !cursor.atEnd()
            && !atDeclaration();
    if (formula && (token.span().column() > 1 || misspeltOpener().isEmpty())) {
      throw cursor.error(
          Diagnostic.Code.SYNTAX,
          "after "
              + after
              + " comes one formula; join the lines with `&`, or leave "
              + after
              + " out and each line is a conjunct");
    }
  }

  private Expr listing() {
    Span start = cursor.peek().span();
    List<Expr> lines = new ArrayList<>();
    do {
      Token next = cursor.peek(1);
      boolean formulaFollows = next.kind() != Token.Kind.SIGN || next.is("!") || next.is("(");
      boolean isName =
          declared.contains("assume")
              && (!formulaFollows
                  || next.startsLine()
                  || next.span().start() == cursor.peek().span().end());
      if (!isName) {
        cursor.accept("assume");
      }
      if (cursor.at("require")
          && !next.startsLine()
          && (next.isName() || next.is("!"))
          && !declared.contains("require")) {
        throw cursor.error(
            Diagnostic.Code.SYNTAX,
            "`require` stands only inside a block; put the statements between `{` and `}`");
      }
      lines.add(expressions.line());
    } while (!cursor.atEnd() && cursor.peek().startsLine() && !atDeclaration());
    return new Expr.Operation(Expr.Sign.AND, lines, cursor.from(start));
  }

  private Decl trace(Span start) {
    boolean sat = cursor.next().is("sat");
    cursor.expect("trace");
    cursor.expect("{");
    List<Decl.TraceItem> items = new ArrayList<>();
    while (!cursor.accept("}")) {
      Span item = cursor.peek().span();
      if (cursor.accept("assert")) {
        Optional<Expr> formula =
            cursor.accept("init") ? Optional.empty() : Optional.of(expressions.expression());
        items.add(new Decl.Assertion(formula, cursor.from(item)));
      } else if (cursor.at("any") && cursor.peek(1).is("transition")) {
        cursor.next();
        items.add(new Decl.Choice(List.of(), item.to(cursor.next().span())));
      } else {
        List<Decl.Invocation> options = new ArrayList<>();
        do {
          options.add(invocation());
        } while (cursor.accept("|"));
        items.add(new Decl.Choice(options, cursor.from(item)));
      }
    }
    return new Decl.Trace(sat, items, cursor.from(start));
  }

  private Decl.Invocation invocation() {
    Name name = cursor.name("a transition, `assert` or `}`");
    if (!cursor.at("(")) {
      return new Decl.Invocation(name, Optional.empty());
    }
    List<Optional<Expr>> arguments =
        cursor.parenthesized(
            () -> cursor.accept("*") ? Optional.empty() : Optional.of(expressions.expression()));
    return new Decl.Invocation(name, Optional.of(arguments));
  }

  private Decl stage(Span start) {
    if (cursor.accept("cutoff") && cursor.accept("sort")) {
      return new Decl.StageStart(cursor.name("a sort"), Optional.empty(), cursor.from(start));
    }
    if (cursor.accept("bound")) {
      if (!cursor.peek().isName()) {
        return new Decl.Bound(cursor.number(), cursor.from(start));
      }
      return new Decl.StageStart(
          cursor.name("a sort"), Optional.of(cursor.number()), cursor.from(start));
    }
    Decl.Part part;
    if (cursor.at("condition")) {
      part = Decl.Part.CONDITION;
    } else if (cursor.accept("update")) {
      part = Decl.Part.UPDATE;
    } else if (cursor.accept("hint")) {
      part = Decl.Part.HINT;
    } else {
      throw cursor.expected("`sort`, `bound`, `condition`, `update` or `hint`");
    }
    Name name = cursor.name(part == Decl.Part.UPDATE ? "a symbol" : "a transition");
    Optional<Name> low =
        part == Decl.Part.HINT && cursor.accept("as")
            ? Optional.of(cursor.name("the low transition"))
            : Optional.empty();
    return new Decl.StagePart(part, body(name, parameters()), low, cursor.from(start));
  }
}
