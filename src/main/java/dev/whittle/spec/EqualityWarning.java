package dev.whittle.spec;

import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import java.util.List;

/** Finds {@code new(r(X)) = r(X) | e}, which is {@code (new(r(X)) = r(X)) | e}. */
final class EqualityWarning {
  private EqualityWarning() {}

  /** Looks at the operands of one {@code &} or {@code |}. */
  static void check(Expr.Operation junction, Resolution resolution, Scope scope) {
    List<Expr> operands = junction.operands();
    for (int i = 0; i + 1 < operands.size(); i++) {
      Expr last = operands.get(i);
      while (last.is(Expr.Sign.AND)) {
        last = last.children().get(last.children().size() - 1);
      }
      if (resolution.formulaEqualities().contains(last)
          && looksCutShort(last, junction, operands.get(i + 1), scope.oldDialect())) {
        String sign = junction.is(Expr.Sign.OR) ? "|" : "&";
        scope
            .diagnostics()
            .report(
                Diagnostic.Code.EQUALITY_BINDS_TIGHTER,
                last.span(),
                "`=` binds tighter than `"
                    + sign
                    + "`, so this reads `(a = b) "
                    + sign
                    + " c`; for `a = (b "
                    + sign
                    + " c)` write `<->` in place of `=`, with the whole in parentheses");
      }
    }
  }

  private static boolean looksCutShort(
      Expr equality, Expr junction, Expr next, boolean oldDialect) {
    Expr right = equality.children().get(1);
    boolean closedOff = right.is(Expr.Sign.TRUE) || right.is(Expr.Sign.FALSE);
    if (closedOff || next.contains(EqualityWarning::isPrimed)) {
      return false;
    }
    // A frame condition is often followed by an unrelated conjunct, but then on a new line.
    boolean update =
        equality.contains(oldDialect ? each -> each.is(Expr.Sign.OLD) : EqualityWarning::isPrimed);
    boolean anotherUpdate =
        oldDialect && next.is(Expr.Sign.EQ) && next.children().get(1).is(Expr.Sign.OLD);
    return junction.is(Expr.Sign.OR)
        || (update
            && !anotherUpdate
            && !right.is(Expr.Sign.GROUP)
            && next.span().line() == right.span().line());
  }

  private static boolean isPrimed(Expr expr) {
    return expr.is(Expr.Sign.NEW) || (expr instanceof Expr.Call call && call.primed());
  }
}
