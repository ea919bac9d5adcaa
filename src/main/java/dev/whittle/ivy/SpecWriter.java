package dev.whittle.ivy;

import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes the declarations of a translated file as a spec, with the comments of the Ivy text. */
final class SpecWriter {
  private final Sources sources;
  private final Comments comments;
  private final List<String> lines = new ArrayList<>();
  private int indent;
  private int lastItem = -1;

  private SpecWriter(List<Placed> declarations, Sources sources) {
    this.sources = sources;
    List<Span> spans = new ArrayList<>();
    for (Placed each : declarations) {
      spans.add(startOf(each.item().anchor()));
      spans.add(startOf(each.item().declaration().span()));
      body(each.decl())
          .ifPresentOrElse(body -> collect(body, spans), () -> spans.add(each.decl().span()));
    }
    this.comments = new Comments(sources.tokens(), spans);
  }

  static String write(List<String> heading, List<Placed> declarations, Sources sources) {
    SpecWriter writer = new SpecWriter(declarations, sources);
    writer.add(heading);
    writer.add("");
    declarations.forEach(writer::declaration);
    writer.add(writer.comments.rest());
    return String.join("\n", writer.lines).stripTrailing() + "\n";
  }

  private static Span startOf(Span span) {
    return new Span(span.line(), span.column(), span.start(), span.start());
  }

  private static Optional<List<Stmt>> body(Decl decl) {
    return decl instanceof Decl.Callable callable
            && callable.lambda().body() instanceof Expr.Block block
        ? Optional.of(block.statements())
        : Optional.empty();
  }

  private static void collect(List<Stmt> statements, List<Span> spans) {
    for (Stmt statement : statements) {
      spans.add(statement.span());
      if (statement instanceof Stmt.If branch) {
        collect(branch.then(), spans);
        collect(branch.otherwise(), spans);
      }
    }
  }

  private void declaration(Placed placed) {
    Decl decl = placed.decl();
    Span span = decl.span();
    if (placed.item().index() != lastItem
        && placed.item().declaration() instanceof Declaration.Action) {
      add("");
    }
    lastItem = placed.item().index();
    if (span.start() == span.end()) {
      // The translation added it, so no comment is about it.
      add(text(decl));
      return;
    }
    for (Span outer : List.of(placed.item().anchor(), placed.item().declaration().span())) {
      add(comments.between(sources.startOfFile(outer), outer.start()));
      add(comments.above(outer.start()));
    }
    Optional<List<Stmt>> body = body(decl);
    if (body.isEmpty()) {
      line(text(decl), span, placed.item().declaration().span());
      return;
    }
    if (!last().startsWith("#")) {
      add("");
    }
    Decl.Lambda lambda = ((Decl.Callable) decl).lambda();
    add("transition " + lambda.name().text() + "(" + ExprText.binders(lambda.parameters()) + ") {");
    indent += 2;
    body.get().forEach(each -> statement(each, span));
    add(comments.between(span.start(), span.end()));
    indent -= 2;
    add("}");
    add("");
  }

  /** The line of any declaration but a transition. */
  static String text(Decl decl) {
    if (decl instanceof Decl.SortDecl sort) {
      return "sort "
          + sort.name().text()
          + (sort.members().isEmpty() ? "" : " = " + listed(sort.members(), "{", "}"));
    }
    if (decl instanceof Decl.SymbolDecl symbol) {
      boolean plain = symbol.arguments().isEmpty();
      return (symbol.mutable() ? "mutable " : "immutable ")
          + (symbol.result().isEmpty() ? "relation " : plain ? "constant " : "function ")
          + symbol.name().text()
          + (plain ? "" : listed(symbol.arguments(), "(", ")"))
          + symbol.result().map(sort -> ": " + sort.text()).orElse("");
    }
    if (decl instanceof Decl.Statement fact) {
      String head =
          fact.role().name().toLowerCase(Locale.ROOT)
              + fact.name().map(label -> " [" + label.text() + "] ").orElse(" ");
      return head + ExprText.ofFormula(fact.body(), head.length(), 0);
    }
    Decl.Lambda lambda = ((Decl.Callable) decl).lambda();
    String head =
        "definition " + lambda.name().text() + "(" + ExprText.binders(lambda.parameters()) + ") = ";
    return head + ExprText.of(lambda.body(), head.length(), 0);
  }

  private static String listed(List<Name> names, String open, String close) {
    return names.stream().map(Name::text).collect(Collectors.joining(", ", open, close));
  }

  private void statement(Stmt statement, Span action) {
    Span span = statement.span();
    if (statement instanceof Stmt.Require require) {
      line("require " + ExprText.ofFormula(require.condition(), indent + 8, indent), span, action);
    } else if (statement instanceof Stmt.Let let) {
      line(
          ending("let " + let.binder().name().text() + " = ", Optional.of(let.value())),
          span,
          action);
    } else if (statement instanceof Stmt.Assign assign) {
      line(ending(ExprText.of(assign.target(), 0, 0) + " := ", assign.value()), span, action);
    } else {
      branch((Stmt.If) statement, "if ", action);
    }
  }

  private void branch(Stmt.If branch, String opening, Span action) {
    line(ending(opening, branch.condition()) + " {", branch.span(), action);
    indented(branch.then(), action);
    List<Stmt> otherwise = branch.otherwise();
    if (otherwise.size() == 1
        && otherwise.get(0) instanceof Stmt.If next
        && !comments.hasAbove(next.span().start())) {
      branch(next, "} else if ", action);
      return;
    }
    if (!otherwise.isEmpty()) {
      add("} else {");
      indented(otherwise, action);
    }
    add("}");
  }

  private void indented(List<Stmt> statements, Span action) {
    indent += 2;
    statements.forEach(each -> statement(each, action));
    indent -= 2;
  }

  private String ending(String head, Optional<Expr> value) {
    return head + value.map(each -> ExprText.of(each, indent + head.length(), indent)).orElse("*");
  }

  /** Writes a line with its comments, and before them the loose ones of the text around it. */
  private void line(String text, Span span, Span around) {
    if (span.start() < around.end()) {
      add(comments.between(around.start(), span.start()));
    }
    add(comments.above(span.start()));
    add(comments.within(span));
    add(text + comments.after(span));
  }

  private void add(List<String> more) {
    more.forEach(this::add);
  }

  private void add(String line) {
    if (!line.isEmpty()) {
      lines.add(" ".repeat(indent) + line);
    } else if (!last().isEmpty() && !last().endsWith("{")) {
      lines.add("");
    }
  }

  private String last() {
    return lines.isEmpty() ? "" : lines.get(lines.size() - 1);
  }
}
