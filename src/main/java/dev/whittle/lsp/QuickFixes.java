package dev.whittle.lsp;

import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Spelling;
import dev.whittle.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/** Makes the change that a diagnostic advises. */
final class QuickFixes {
  private final Document document;

  private record Fix(String title, List<TextEdit> edits) {}

  private QuickFixes(Document document) {
    this.document = document;
  }

  static List<CodeAction> at(Document document, Range range, Editor editor) {
    List<CodeAction> actions = new ArrayList<>();
    for (Diagnostic diagnostic : document.loaded().diagnostics()) {
      if (Actions.touches(document, diagnostic.span(), range)) {
        for (Fix fix : new QuickFixes(document).of(diagnostic).stream().toList()) {
          CodeAction action = new CodeAction(fix.title());
          action.setKind(CodeActionKind.QuickFix);
          action.setIsPreferred(true);
          action.setDiagnostics(List.of(Findings.ofReading(document, diagnostic)));
          action.setEdit(editor.edit(document, fix.edits()));
          actions.add(action);
        }
      }
    }
    return actions;
  }

  private Optional<Fix> of(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    if (diagnostic.code() == Diagnostic.Code.EQUALITY_BINDS_TIGHTER && !document.isIvy()) {
      return document.declarations().stream()
          .flatMap(QuickFixes::formulas)
          .flatMap(formula -> equivalence(formula, span, false).stream())
          .findFirst();
    }
    // An error in an included file stands on the `include`, which is not what is misspelled.
    String written = document.loaded().source().excerpt(span);
    return Spelling.suggestedIn(diagnostic.message())
        .filter(unused -> !document.isIvy() || diagnostic.message().contains("`" + written + "`"))
        .map(
            name ->
                new Fix("Change to `" + name + "`", List.of(edit(span.start(), span.end(), name))));
  }

  private static Stream<Expr> formulas(Decl declaration) {
    if (declaration instanceof Decl.Statement statement) {
      return Stream.of(statement.body());
    } else if (declaration instanceof Decl.Callable callable) {
      return Stream.of(callable.lambda().body());
    } else if (declaration instanceof Decl.StagePart part) {
      return Stream.of(part.lambda().body());
    } else if (declaration instanceof Decl.Trace trace) {
      return trace.items().stream()
          .flatMap(
              item -> item instanceof Decl.Assertion each ? each.formula().stream() : Stream.of());
    }
    return declaration instanceof Decl.SymbolDecl symbol
        ? symbol.derivation().stream()
        : Stream.of();
  }

  /** Finds the run of {@code &} and {@code |} in which an equality stands, and regroups it. */
  private Optional<Fix> equivalence(Expr expr, Span equality, boolean enclosed) {
    List<Expr> operands = operands(expr).toList();
    for (int i = 0; i + 1 < operands.size(); i++) {
      if (operands.get(i).is(Expr.Sign.EQ) && operands.get(i).span().equals(equality)) {
        return regroup(operands, i, enclosed);
      }
    }
    boolean group = expr.is(Expr.Sign.GROUP);
    return (operands.size() > 1 ? operands : expr.children())
        .stream()
            .filter(
                child ->
                    child.span().start() <= equality.start()
                        && equality.end() <= child.span().end())
            .findFirst()
            .flatMap(child -> equivalence(child, equality, group));
  }

  private static Stream<Expr> operands(Expr expr) {
    return expr.is(Expr.Sign.AND) || expr.is(Expr.Sign.OR)
        ? expr.children().stream().flatMap(QuickFixes::operands)
        : Stream.of(expr);
  }

  /** The right side reaches up to the next update, or to a conjunct on a line of its own. */
  private Optional<Fix> regroup(List<Expr> operands, int first, boolean enclosed) {
    int last = first + 1;
    while (last + 1 < operands.size() && continues(operands.get(last), operands.get(last + 1))) {
      last++;
    }
    Expr equality = operands.get(first);
    int end = operands.get(last).span().end();
    boolean bare = enclosed && first == 0 && last == operands.size() - 1;
    return signAfter(equality.children().get(0))
        .map(sign -> edit(sign.span().start(), sign.span().end(), "<->"))
        .map(
            arrow ->
                bare
                    ? List.of(arrow)
                    : List.of(
                        edit(equality.span().start(), equality.span().start(), "("),
                        arrow,
                        edit(end, end, ")")))
        .map(edits -> new Fix("Write `<->` in place of `=`", edits));
  }

  private boolean continues(Expr last, Expr next) {
    String between =
        document.loaded().source().text().substring(last.span().end(), next.span().start());
    boolean ownLine =
        between.contains("\n") && signAfter(last).filter(sign -> sign.is("|")).isEmpty();
    return !ownLine && !next.contains(QuickFixes::isPrimed) && !isOldFrame(next);
  }

  private static boolean isPrimed(Expr expr) {
    return expr.is(Expr.Sign.NEW) || (expr instanceof Expr.Call call && call.primed());
  }

  private static boolean isOldFrame(Expr expr) {
    return expr.is(Expr.Sign.EQ) && expr.children().get(1).is(Expr.Sign.OLD);
  }

  private Optional<Word> signAfter(Expr expr) {
    return document.words().stream()
        .filter(word -> word.span().start() >= expr.span().end())
        .findFirst();
  }

  private TextEdit edit(int start, int end, String text) {
    Positions positions = document.positions();
    return new TextEdit(new Range(positions.position(start), positions.position(end)), text);
  }
}
