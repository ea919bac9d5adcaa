package dev.whittle.smtlib;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the functions of a solver's model as terms. Applied to values, a function folds to a value.
 * Anything ill-formed, ill-sorted or endless is a {@link MalformedOutput}.
 */
final class TermReader {
  private static final int MAX_WORK = 4_000_000;
  private static final int MAX_SIZE = 200_000;
  private static final int MAX_DEPTH = 6_000;

  private final Map<String, Sexp> functions = new HashMap<>();
  private final Map<String, Value> elements;
  private int work;
  private int depth;

  /** The variables in scope, innermost first. */
  private record Scope(Map<String, Term> names, @Nullable Scope outer) {}

  TermReader(List<Sexp> model, Map<String, Value> elements) {
    this.elements = elements;
    for (Sexp item : model) {
      if (item.startsWith("define-fun")) {
        functions.put(item.item(1).atom(), item);
      }
    }
  }

  boolean defines(String name) {
    return functions.containsKey(name);
  }

  Term call(String name, List<? extends Term> arguments) {
    Sexp function = functions.get(name);
    if (function == null || function.item(2).items().size() != arguments.size()) {
      throw new MalformedOutput(
          "`" + name + "` is not defined for " + arguments.size() + " arguments");
    }
    Map<String, Term> names = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      names.put(function.item(2).item(i).item(0).atom(), bounded(arguments.get(i)));
    }
    return bounded(term(function.item(4), new Scope(names, null)));
  }

  private Term term(Sexp text, Scope scope) {
    if (++work > MAX_WORK || ++depth > MAX_DEPTH) {
      throw new MalformedOutput("a function is too large, or calls itself");
    }
    Term term = text.isAtom() ? atom(text.atom(), scope) : list(text, scope);
    depth--;
    return term;
  }

  private Term atom(String name, Scope innermost) {
    for (Scope scope = innermost; scope != null; scope = scope.outer()) {
      Term bound = scope.names().get(name);
      if (bound != null) {
        return bound;
      }
    }
    if (name.equals("true") || name.equals("false")) {
      return Value.Bool.of(name.equals("true"));
    }
    if (name.length() < 10_000 && name.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return new Value.Int(new BigInteger(name));
    }
    Value element = elements.get(name);
    return element != null ? element : call(name, List.of());
  }

  private Term list(Sexp text, Scope scope) {
    String head = text.item(0).atom();
    return switch (head) {
      case "as", "!" -> term(text.item(1), scope);
      case "let" -> {
        Map<String, Term> names = new HashMap<>();
        text.item(1)
            .items()
            .forEach(each -> names.put(each.item(0).atom(), bounded(term(each.item(1), scope))));
        yield term(text.item(2), new Scope(names, scope));
      }
      case "forall", "exists" -> quantified(text, scope);
      case "ite" -> {
        Term condition = term(text.item(1), scope);
        yield condition instanceof Value.Bool
            ? term(text.item(condition == Terms.TRUE ? 2 : 3), scope)
            : apply(head, List.of(condition, term(text.item(2), scope), term(text.item(3), scope)));
      }
      default -> {
        List<Term> operands = new ArrayList<>();
        text.items()
            .subList(1, text.items().size())
            .forEach(each -> operands.add(term(each, scope)));
        yield defines(head) ? call(head, operands) : apply(head, operands);
      }
    };
  }

  private Term quantified(Sexp text, Scope scope) {
    Map<String, Term> names = new HashMap<>();
    List<Var> variables = new ArrayList<>();
    for (Sexp binder : text.item(1).items()) {
      String sort = binder.item(1).atom();
      require(sort.equals("Int") || sort.equals("Bool"), "a quantifier");
      Var variable = new Var("V", sort.equals("Int") ? Sort.INT : Sort.BOOL);
      variables.add(variable);
      names.put(binder.item(0).atom(), variable);
    }
    Term body = bounded(term(text.item(2), new Scope(names, scope)));
    require(body.sort().isBool(), "a quantifier");
    return Terms.quantify(text.startsWith("forall"), variables, body);
  }

  private static Term apply(String head, List<Term> operands) {
    require(!operands.isEmpty(), "`" + head + "`");
    if (head.equals("-") && operands.size() > 1) {
      Term rest = apply("+", operands.subList(1, operands.size()));
      return apply("+", List.of(operands.get(0), Terms.negate(rest)));
    }
    String spelling = head.equals("xor") && operands.size() == 2 ? "distinct" : head;
    for (Operator operator : Operator.values()) {
      if (operator.text().equals(spelling)) {
        require(fits(operator, operands), "`" + head + "`");
        return Terms.apply(operator, operands);
      }
    }
    throw new MalformedOutput("it uses `" + head + "`, which Whittle does not know");
  }

  private static boolean fits(Operator operator, List<Term> operands) {
    Sort last = operands.get(operands.size() - 1).sort();
    boolean alike =
        operands.stream()
            .skip(operator == Operator.ITE ? 1 : 0)
            .allMatch(each -> each.sort().equals(last));
    int count = operands.size();
    return alike
        && switch (operator) {
          case NOT -> count == 1 && last.isBool();
          case AND, OR -> last.isBool();
          case IMPLIES -> count == 2 && last.isBool();
          case EQ -> count == 2;
          case DISTINCT -> true;
          case ITE -> count == 3 && operands.get(0).sort().isBool();
          case LT, LE, GT, GE, DIV, MOD -> count == 2 && last.isInt();
          case ADD, MUL, NEG -> last.isInt();
        };
  }

  private static void require(boolean wellFormed, String what) {
    if (!wellFormed) {
      throw new MalformedOutput(what + " has operands of the wrong number or sort");
    }
  }

  /** Guards a term that may be used many times over. */
  private Term bounded(Term term) {
    long size = Subterms.size(term, MAX_SIZE, MAX_DEPTH);
    work += (int) size;
    if (size > MAX_SIZE) {
      throw new MalformedOutput("a function is too large");
    }
    return term;
  }
}
