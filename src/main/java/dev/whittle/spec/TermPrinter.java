package dev.whittle.spec;

import static dev.whittle.syntax.Precedence.AND;
import static dev.whittle.syntax.Precedence.COMPARISON;
import static dev.whittle.syntax.Precedence.IFF;
import static dev.whittle.syntax.Precedence.IMPLIES;
import static dev.whittle.syntax.Precedence.OPEN;
import static dev.whittle.syntax.Precedence.OR;
import static dev.whittle.syntax.Precedence.PREFIX;
import static dev.whittle.syntax.Precedence.PRODUCT;
import static dev.whittle.syntax.Precedence.SUM;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Order;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Writes terms in the spec language, so that parsing the text gives the term back. */
public final class TermPrinter {
  private final Set<String> taken;
  private final Map<Term, String> names = new HashMap<>();

  /** A printer whose variables will keep clear of these global names. */
  public TermPrinter(Collection<String> globalNames) {
    this.taken = new HashSet<>(globalNames);
  }

  /** Gives a variable, or a constant such as z, a name that nothing else has, and returns it. */
  public String name(Term term, String wish) {
    String name = wish;
    for (int i = 2; !taken.add(name); i++) {
      name = wish + (Character.isDigit(wish.charAt(wish.length() - 1)) ? "_" : "") + i;
    }
    names.put(term, name);
    return name;
  }

  /** Names the variables and returns them as {@code x: node, y: node}. */
  public String declare(List<Var> variables) {
    StringJoiner text = new StringJoiner(", ");
    variables.forEach(each -> text.add(name(each, each.name()) + ": " + each.sort()));
    return text.toString();
  }

  public String print(Term term) {
    return print(term, OPEN);
  }

  /** Prints a whole declaration, leaving its outer quantifier implicit where the language can. */
  public String printImplicit(Term formula) {
    if (formula instanceof Term.Quantified all
        && all.universal()
        && all.variables().stream()
            .allMatch(each -> Names.isCapitals(each.name()) && showsSort(each, all))) {
      declare(all.variables());
      return print(all.body());
    }
    return print(formula);
  }

  private static boolean showsSort(Var variable, Term formula) {
    return Subterms.any(
        formula,
        part ->
            ((part instanceof Term.App call && Order.of(call.symbol()).isEmpty())
                    || (part.is(Operator.EQ)
                        && part.children().stream().anyMatch(TermPrinter::hasEvidentSort)))
                && part.children().contains(variable));
  }

  private static boolean hasEvidentSort(Term term) {
    return term instanceof Term.App call
        ? call.symbol().isConstant() || Order.of(call.symbol()).isEmpty()
        : term instanceof Value.Element;
  }

  /** Prints a term in a place that takes only operators at or above a level. */
  private String print(Term term, int place) {
    if (term instanceof Term.App call && Order.of(call.symbol()).isPresent()) {
      return order(Order.of(call.symbol()).orElseThrow(), call, place);
    }
    if (term instanceof Term.App call) {
      String name =
          call.symbol().isConstant()
              ? names.getOrDefault(term, Spec.writtenName(call.symbol()))
              : call.symbol().name();
      return name
          + (call.symbol().time() > 0 ? "'" : "")
          + (call.children().isEmpty() ? "" : "(" + join(call.children(), ", ", OPEN) + ")");
    }
    if (term instanceof Term.Quantified quantified) {
      String text = bound(quantified.variables(), quantified.body());
      return wrap((quantified.universal() ? "forall " : "exists ") + text, OPEN, place);
    }
    if (term instanceof Term.Sum sum) {
      return summation(sum);
    }
    return term instanceof Term.Op op
        ? operation(op, place)
        : names.getOrDefault(term, term.toString());
  }

  /** The text {@code X: node. body}. */
  private String bound(List<Var> variables, Term body) {
    String head = declare(variables);
    List<String> released = variables.stream().map(this::print).toList();
    String text = head + ". " + print(body, OPEN);
    released.forEach(taken::remove);
    return text;
  }

  private String summation(Term.Sum sum) {
    Optional<Term> counted = sum.counted();
    if (counted.equals(Optional.of(Terms.TRUE))
        && sum.variables().size() == 1
        && !taken.contains("size")) {
      return "size(" + sum.variables().get(0).sort() + ")";
    }
    return (counted.isPresent() ? "count{" : "sum{")
        + bound(sum.variables(), counted.orElse(sum.body()))
        + "}";
  }

  private String order(Order order, Term.App call, int place) {
    return switch (order) {
      case LE -> infix(call.children(), " <= ", COMPARISON, place);
      case FIRST, LAST -> order + "(" + call.sort() + ")";
      case NEXT, PREV -> order + "(" + print(call.children().get(0), OPEN) + ")";
    };
  }

  private String negation(Term formula, int place) {
    List<Term> operands = formula.children();
    if (formula instanceof Term.App call && Order.of(call.symbol()).isPresent()) {
      return infix(List.of(operands.get(1), operands.get(0)), " < ", COMPARISON, place);
    }
    return formula.is(Operator.EQ) && !operands.get(0).sort().isBool()
        ? infix(operands, " != ", COMPARISON, place)
        : "!" + print(formula, PREFIX);
  }

  private String operation(Term.Op op, int place) {
    List<Term> operands = op.children();
    return switch (op.operator()) {
      case NOT -> negation(op.child(0), place);
      case AND -> infix(operands, " & ", AND, place);
      case OR -> infix(operands, " | ", OR, place);
      case IMPLIES ->
          wrap(
              print(op.child(0), OR)
                  + " -> "
                  + print(
                      op.child(1),
                      place == OPEN && op.child(1) instanceof Term.Quantified ? OPEN : IMPLIES),
              IMPLIES,
              place);
      case EQ ->
          op.child(0).sort().isBool()
              ? infix(operands, " <-> ", IFF, place)
              : infix(operands, " = ", COMPARISON, place);
      case LT, LE, GT, GE -> infix(operands, " " + op.operator().text() + " ", COMPARISON, place);
      case DISTINCT -> "distinct(" + join(operands, ", ", OPEN) + ")";
      case ITE ->
          wrap(
              "if "
                  + print(op.child(0), IFF)
                  + " then "
                  + print(op.child(1), IFF)
                  + " else "
                  + print(op.child(2), OPEN),
              OPEN,
              place);
      case ADD -> wrap(sum(operands), SUM, place);
      case NEG -> "-" + print(op.child(0), PREFIX);
      case MUL -> infix(operands, " * ", PRODUCT, place);
      case DIV -> infix(operands, " / ", PRODUCT, place);
      case MOD -> infix(operands, " % ", PRODUCT, place);
    };
  }

  private String sum(List<Term> operands) {
    StringBuilder text = new StringBuilder(print(operands.get(0), PRODUCT));
    for (Term operand : operands.subList(1, operands.size())) {
      boolean minus =
          operand.is(Operator.NEG)
              || (operand instanceof Value.Int number && number.value().signum() < 0);
      text.append(minus ? " - " : " + ")
          .append(print(minus ? Terms.negate(operand) : operand, PRODUCT));
    }
    return text.toString();
  }

  private String infix(List<Term> operands, String sign, int level, int place) {
    return wrap(join(operands, sign, level + 1), level, place);
  }

  private String join(List<Term> terms, String separator, int place) {
    StringJoiner text = new StringJoiner(separator);
    terms.forEach(term -> text.add(print(term, place)));
    return text.toString();
  }

  private static String wrap(String text, int level, int place) {
    return level < place ? "(" + text + ")" : text;
  }
}
