package dev.whittle.ivy;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Writes one formula in Ivy. The versions disagree on how arrows and choices group, so those get
 * parentheses whenever they stand inside something else.
 */
final class IvyPrinter {
  private final Signature signature;
  private final UnaryOperator<String> inTree;
  private final Map<Var, String> names = new HashMap<>();

  /** The variables whose type is to be written at their next use. */
  private final Set<Var> untyped = new HashSet<>();

  /** The formula has an integer, or a symbol that the Ivy file lacks. */
  static final class Inexpressible extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Where a formula stands, from the loosest place to the tightest. */
  private enum Place {
    WHOLE,
    SIDE_OF_ARROW,
    DISJUNCT,
    CONJUNCT,
    NEGATED
  }

  /** Takes formulas whose names a function turns into those of the tree. */
  IvyPrinter(Signature signature, UnaryOperator<String> inTree) {
    this.signature = signature;
    this.inTree = inTree;
  }

  /** A line that declares it; nothing, if all that it says is that no claim has failed. */
  String invariant(Term formula) {
    Term plain =
        Rewrite.applications(formula, call -> global(call).restsFalse() ? Terms.FALSE : call);
    return plain.equals(Terms.TRUE)
        ? ""
        : signature.sources().version().invariantKeyword()
            + " "
            + formula(plain, Place.WHOLE)
            + "\n";
  }

  private Global global(Term.App call) {
    return signature.inTree(inTree.apply(call.symbol().name())).orElseThrow(Inexpressible::new);
  }

  private String formula(Term term, Place place) {
    if (term instanceof Term.Quantified quantified) {
      return enclose(quantifier(quantified), Place.WHOLE, place);
    }
    if (term instanceof Term.App call && global(call).kind() == Global.Kind.COMPARISON) {
      return enclose(comparison(call, global(call).written()), Place.CONJUNCT, place);
    }
    if (!(term instanceof Term.Op op)) {
      return term instanceof Value.Bool ? String.valueOf(term.equals(Terms.TRUE)) : atom(term);
    }
    return switch (op.operator()) {
      case NOT ->
          op.child(0).is(Operator.EQ) && !isEquivalence(op.child(0))
              ? enclose(comparison(op.child(0), "~="), Place.CONJUNCT, place)
              : "~" + formula(op.child(0), Place.NEGATED);
      case AND -> enclose(joined(op, " & ", Place.CONJUNCT), Place.DISJUNCT, place);
      case OR -> enclose(joined(op, " | ", Place.CONJUNCT), Place.SIDE_OF_ARROW, place);
      case IMPLIES -> enclose(joined(op, " -> ", Place.SIDE_OF_ARROW), Place.WHOLE, place);
      case EQ ->
          isEquivalence(op)
              ? enclose(joined(op, " <-> ", Place.SIDE_OF_ARROW), Place.WHOLE, place)
              : enclose(comparison(op, "="), Place.CONJUNCT, place);
      case DISTINCT -> formula(Terms.pairwiseDistinct(op.children()), place);
      case ITE ->
          formula(
              and(implies(op.child(0), op.child(1)), implies(not(op.child(0)), op.child(2))),
              place);
      default -> throw new Inexpressible();
    };
  }

  private static boolean isEquivalence(Term equation) {
    return equation.children().get(0).sort().isBool();
  }

  private String joined(Term.Op op, String sign, Place place) {
    return op.children().stream()
        .map(each -> formula(each, place))
        .collect(Collectors.joining(sign));
  }

  /** A dot would end the list of variables, so a type with dots is left to the body. */
  private String quantifier(Term.Quantified quantified) {
    StringJoiner head =
        new StringJoiner(", ", quantified.universal() ? "forall " : "exists ", ". ");
    for (Var variable : quantified.variables()) {
      String plain = variable.name().replaceAll("[^A-Za-z0-9]", "");
      String wish = (plain.matches("[A-Za-z].*") ? plain : "X" + plain).toUpperCase(Locale.ROOT);
      String name = Trees.unused(wish, names::containsValue);
      names.put(variable, name);
      String type = type(variable.sort());
      head.add(type.contains(".") ? name : name + ":" + type);
      if (type.contains(".") && !Subterms.any(quantified, part -> fixesTypeOf(variable, part))) {
        untyped.add(variable);
      }
    }
    return head + formula(quantified.body(), Place.WHOLE);
  }

  private boolean fixesTypeOf(Var variable, Term term) {
    return term instanceof Term.App call
        && global(call).kind() == Global.Kind.DECLARED
        && call.children().contains(variable);
  }

  private String type(Sort sort) {
    if (sort.isInt()) {
      throw new Inexpressible();
    }
    return signature.typeName(inTree.apply(sort.name()));
  }

  private String comparison(Term term, String sign) {
    Term left = term.children().get(0);
    Term right = term.children().get(1);
    String text = term(left);
    if (!showsType(left) && !showsType(right)) {
      requireFormulasAsTerms();
      text += ":" + type(left.sort());
    }
    return text + " " + sign + " " + term(right);
  }

  private boolean showsType(Term term) {
    return term.is(Operator.ITE)
        ? showsType(term.children().get(1)) || showsType(term.children().get(2))
        : !(term instanceof Term.App call && global(call).kind() == Global.Kind.NUMERAL);
  }

  private String term(Term term) {
    boolean atomic =
        term instanceof Var
            || (term instanceof Term.App call && global(call).kind() != Global.Kind.COMPARISON);
    if (term.sort().isBool() && !atomic) {
      requireFormulasAsTerms();
      return formula(term, Place.NEGATED);
    }
    List<Term> parts = term.children();
    return term.is(Operator.ITE)
        ? "(%s if %s else %s)"
            .formatted(term(parts.get(1)), formula(parts.get(0), Place.NEGATED), term(parts.get(2)))
        : atom(term);
  }

  /** Before 1.7 a formula is no term, and only a variable can be given its type. */
  private void requireFormulasAsTerms() {
    if (signature.sources().version().minor() < 7) {
      throw new Inexpressible();
    }
  }

  private String atom(Term term) {
    if (term instanceof Var variable) {
      return names.get(variable) + (untyped.remove(variable) ? ":" + type(variable.sort()) : "");
    }
    Optional<Global> global = Optional.empty();
    if (term instanceof Term.App call) {
      global = Optional.of(global(call));
    } else if (term instanceof Value.Element member && member.sort().isEnumeration()) {
      global = signature.inTree(inTree.apply(member.sort().members().get(member.index())));
    }
    String name =
        global.map(Global::written).filter(text -> !text.isEmpty()).orElseThrow(Inexpressible::new);
    return term.children().isEmpty()
        ? name
        : term.children().stream()
            .map(this::term)
            .collect(Collectors.joining(", ", name + "(", ")"));
  }

  /** Parentheses, for a text that stands in a tighter place than the tightest it fits. */
  private static String enclose(String text, Place fits, Place place) {
    return place.compareTo(fits) > 0 ? "(" + text + ")" : text;
  }
}
