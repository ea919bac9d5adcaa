package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Order;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The symbols that a language may use, and the terms and atoms without quantifiers that they give.
 */
public final class Vocabulary {
  private static final int MAX_OF_A_KIND = 160;
  private static final int MAX_PARAMETERS = 5;
  private static final int MAX_SIZE = 90;

  private final Problem problem;
  private final boolean whole;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Set<Symbol> allowed;

  /** Unless it is whole, it leaves out what has no influence on the claims. */
  public Vocabulary(Problem problem, boolean whole) {
    this.problem = problem;
    this.whole = whole;
    problem.vocabulary().stream()
        .filter(symbol -> whole || (problem.isRelevant(symbol) && !problem.isScratch(symbol)))
        .forEach(symbols::add);
    for (Sort sort : problem.system().sorts().stream().filter(Sort::isOrdered).toList()) {
      for (Order order : Order.values()) {
        Symbol builtIn = order.symbol(sort);
        if (order == Order.LE
            || problem.formulas().stream()
                .anyMatch(each -> Subterms.mentions(each, builtIn::equals))) {
          symbols.add(builtIn);
        }
      }
    }
    this.allowed = new HashSet<>(symbols);
  }

  public Problem problem() {
    return problem;
  }

  List<Symbol> symbols() {
    return symbols;
  }

  /** Whether lemmas may have variables of a sort. */
  public boolean hasVariables(Sort sort) {
    return sort.isUninterpreted()
        && !problem.isEnumerated(sort)
        && (whole || !problem.isPassive(sort));
  }

  /** Whether a term is fit to be an atom or a quantity: small, finite, and about one state. */
  boolean admits(Term term) {
    Set<Var> parameters = Subterms.freeVariables(term);
    return !(term instanceof Value)
        && Subterms.size(term, MAX_SIZE, MAX_SIZE) <= MAX_SIZE
        && parameters.size() <= MAX_PARAMETERS
        && parameters.stream().allMatch(each -> hasVariables(each.sort()))
        && allowed.containsAll(Subterms.symbols(term))
        && !Subterms.any(problem.expand(term), part -> part instanceof Var && part.sort().isInt());
  }

  /** A formula once for each way to name its free variables whose sorts are listed. */
  List<Term> withNames(Term formula) {
    List<Var> listed =
        Subterms.freeVariables(formula).stream()
            .filter(each -> each.sort().isBool() || problem.isEnumerated(each.sort()))
            .toList();
    return Terms.tuples(listed.stream().map(each -> terms(each.sort(), false)).toList(), 16)
        .stream()
        .map(names -> Rewrite.substitute(formula, listed, names))
        .toList();
  }

  /**
   * Relations and equations. A relation of three or more has at most so many compound arguments.
   */
  List<Atom> atoms(int maxCompound) {
    List<Term> bodies = new ArrayList<>();
    for (Symbol symbol : symbols) {
      if (symbol.result().isBool()) {
        applications(symbol, symbol.arguments().size() <= 2 ? 2 : maxCompound, true).stream()
            .limit(MAX_OF_A_KIND)
            .forEach(bodies::add);
      }
    }
    TransitionSystem system = problem.system();
    Stream.concat(system.sorts().stream(), system.enumerations().stream())
        .forEach(sort -> addEquations(sort, bodies));
    return bodies.stream().map(body -> Atom.of(body, cost(body))).toList();
  }

  private void addEquations(Sort sort, List<Term> bodies) {
    List<Term> lefts = terms(sort, true);
    List<Term> rights = terms(sort, true);
    for (int i = 0; i < lefts.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Term left = lefts.get(i);
        Term right = rights.get(j);
        boolean swap = left.children().isEmpty() && !(right instanceof Value);
        Term equation = swap ? eq(right, left) : eq(left, right);
        // Whether two names of a listed sort differ is the axioms' business.
        if (!problem.isEnumerated(sort)
            || Subterms.mentions(equation, symbol -> symbol.mutable() || !symbol.isConstant())) {
          bodies.add(equation);
        }
      }
    }
  }

  private int cost(Term atom) {
    boolean link =
        atom.is(Operator.EQ)
            || (atom instanceof Term.App call && problem.orders().isOrder(call.symbol()));
    if (link) {
      return atom.children().stream().allMatch(Var.class::isInstance) ? Atom.LINK : Atom.PLAIN;
    }
    // A special case must not come cheaper than the rule, which has a variable there.
    return Atom.PLAIN
        + (compounds(atom.children()) == 0
                && atom.children().stream().allMatch(each -> each.children().isEmpty())
            ? 0
            : 1);
  }

  /** A new variable, the constants and, if they may nest, the applications of functions. */
  List<Term> terms(Sort sort, boolean nested) {
    if (sort.isBool()) {
      return List.of(Terms.TRUE, Terms.FALSE);
    }
    List<Term> terms = new ArrayList<>();
    if (hasVariables(sort)) {
      terms.add(Atom.variable(sort));
    }
    IntStream.range(0, sort.members().size()).forEach(i -> terms.add(Value.of(sort, i)));
    List<Symbol> giving = symbols.stream().filter(each -> each.result().equals(sort)).toList();
    giving.stream().filter(Symbol::isConstant).forEach(each -> terms.add(app(each)));
    for (Symbol symbol : giving) {
      if (nested && !symbol.isConstant()) {
        applications(symbol, 1, false).stream().limit(8).forEach(terms::add);
      }
    }
    return terms;
  }

  /** The symbol on all arguments of which at most so many are compound, the simplest first. */
  List<Term> applications(Symbol symbol, int maxCompound, boolean nested) {
    List<List<Term>> tuples = List.of(List.of());
    for (Sort sort : symbol.arguments()) {
      List<List<Term>> longer = new ArrayList<>();
      for (List<Term> tuple : tuples) {
        for (Term term : terms(sort, nested)) {
          List<Term> extended = Stream.concat(tuple.stream(), Stream.of(term)).toList();
          if (compounds(extended) <= maxCompound && longer.size() < 4 * MAX_OF_A_KIND) {
            longer.add(extended);
          }
        }
      }
      tuples = longer;
    }
    return tuples.stream()
        .sorted(Comparator.comparingLong(this::compounds))
        .map(tuple -> app(symbol, tuple))
        .toList();
  }

  /** How many of the terms could be variables, and are not. */
  private long compounds(List<Term> terms) {
    return terms.stream()
        .filter(each -> !(each instanceof Var) && hasVariables(each.sort()))
        .count();
  }

  boolean isMutable(Term term) {
    return Subterms.mentions(problem.expand(term), Symbol::mutable);
  }
}
