package dev.whittle.ivy;

import static dev.whittle.syntax.Precedence.COMPARISON;
import static dev.whittle.syntax.Precedence.IFF;
import static dev.whittle.syntax.Precedence.OPEN;
import static dev.whittle.syntax.Precedence.PREFIX;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Expr.Sign;
import dev.whittle.syntax.Precedence;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a translated expression in the spec language, with its author's parentheses. */
final class ExprText {
  private static final int WIDTH = 100;

  /** Further in than this, a long line is not broken. */
  private static final int MAX_INDENT = 24;

  private ExprText() {}

  /** The text of an expression that starts at a column, on a line with some indentation. */
  static String of(Expr expr, int column, int indent) {
    return text(bare(expr), OPEN, WIDTH - column, indent + 2);
  }

  /** The same for a whole formula. A variable that Ivy left free stays so, where it can. */
  static String ofFormula(Expr formula, int column, int indent) {
    return formula instanceof Expr.Quantifier all
            && all.universal()
            && all.span().equals(all.body().span())
            && all.binders().stream().allMatch(each -> mayBeFree(each.name().text(), all.body()))
        ? of(all.body(), column, indent)
        : of(formula, column, indent);
  }

  static String binders(List<Binder> binders) {
    return binders.stream()
        .map(each -> each.name().text() + ": " + each.sort().orElseThrow().text())
        .collect(Collectors.joining(", "));
  }

  private static Expr bare(Expr expr) {
    return expr.is(Sign.GROUP) ? bare(expr.children().get(0)) : expr;
  }

  private static boolean mayBeFree(String variable, Expr body) {
    return variable.equals(variable.toUpperCase(Locale.ROOT)) && isArgument(variable, body);
  }

  /** Whether a symbol is applied to the variable, and so tells its sort. */
  private static boolean isArgument(String variable, Expr expr) {
    if (expr instanceof Expr.Quantifier inner
        && inner.binders().stream().anyMatch(each -> each.name().text().equals(variable))) {
      return false;
    }
    return expr.children().stream()
        .anyMatch(
            child ->
                (expr instanceof Expr.Call
                        && child instanceof Expr.Call call
                        && call.name().text().equals(variable))
                    || isArgument(variable, child));
  }

  private static String text(Expr expr, int place, int room, int indent) {
    String flat = layout(expr, place, Optional.empty());
    return flat.length() <= room || indent > MAX_INDENT
        ? flat
        : layout(expr, place, Optional.of(indent));
  }

  /** With an indentation, the outermost operator breaks the line. */
  private static String layout(Expr expr, int place, Optional<Integer> indent) {
    List<Expr> parts = expr.children();
    String gap = indent.map(width -> "\n" + " ".repeat(width)).orElse(" ");
    if (expr instanceof Expr.Call call) {
      return call.name().text()
          + (parts.isEmpty()
              ? ""
              : parts.stream()
                  .map(each -> layout(bare(each), OPEN, Optional.empty()))
                  .collect(Collectors.joining(", ", "(", ")")));
    }
    if (expr instanceof Expr.Quantifier bound) {
      String head = (bound.universal() ? "forall " : "exists ") + binders(bound.binders()) + ".";
      return enclose(head + gap + part(bound.body(), OPEN, indent), OPEN < place);
    }
    Sign sign = ((Expr.Operation) expr).sign();
    return switch (sign) {
      case TRUE -> "true";
      case FALSE -> "false";
      case GROUP -> enclose(layout(bare(expr), OPEN, indent), !(bare(expr) instanceof Expr.Call));
      case NOT -> "!" + layout(parts.get(0), PREFIX, indent);
      case IF ->
          enclose(
              "if %s%sthen %s%2$selse %s"
                  .formatted(
                      part(bare(parts.get(0)), IFF, indent),
                      gap,
                      part(parts.get(1), IFF, indent),
                      part(parts.get(2), OPEN, indent)),
              OPEN < place);
      default -> {
        Infix infix = Infix.of(sign);
        yield enclose(
            parts.stream()
                .map(each -> part(each, infix.level() + 1, indent))
                .collect(Collectors.joining(gap + infix.text() + " ")),
            infix.level() < place);
      }
    };
  }

  private record Infix(String text, int level) {
    static Infix of(Sign sign) {
      return switch (sign) {
        case AND -> new Infix("&", Precedence.AND);
        case OR -> new Infix("|", Precedence.OR);
        case IMPLIES -> new Infix("->", Precedence.IMPLIES);
        case IFF -> new Infix("<->", IFF);
        case EQ -> new Infix("=", COMPARISON);
        case NEQ -> new Infix("!=", COMPARISON);
        default -> throw new IllegalArgumentException("no Ivy formula becomes " + sign);
      };
    }
  }

  private static String part(Expr expr, int place, Optional<Integer> indent) {
    return indent.isPresent()
        ? text(expr, place, WIDTH - indent.get() - 4, indent.get() + 2)
        : layout(expr, place, indent);
  }

  private static String enclose(String text, boolean needed) {
    return needed ? "(" + text + ")" : text;
  }
}
