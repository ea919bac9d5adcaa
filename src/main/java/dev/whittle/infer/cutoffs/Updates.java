package dev.whittle.infer.cutoffs;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Definition;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Stage;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ways to make z never have existed, for one symbol: bypass it, skip it, hand on what it holds,
 * reset what it caused, or take out its share. The forms are fixed; what fills them comes from the
 * spec.
 */
final class Updates {
  private static final int MAX_FACTS = 40;
  private static final int MAX_COMBINED = 12;

  private final Problem problem;
  private final List<Atom> atoms;
  private final Symbol symbol;
  private final Term z;
  private final List<Var> parameters = new ArrayList<>();
  private final Term value;
  private final List<Term> bodies = new ArrayList<>();

  /** Skipping z and bypassing it, which are tried first whatever their size. */
  private final List<Term> classics = new ArrayList<>();

  private final Predicate<Definition> isNew;

  private Updates(
      Problem problem, List<Atom> atoms, Sort sort, Symbol symbol, Predicate<Definition> isNew) {
    this.isNew = isNew;
    this.problem = problem;
    this.atoms = atoms;
    this.symbol = symbol;
    this.z = app(Stage.deleted(sort));
    for (Sort each : symbol.arguments()) {
      String letter = Atom.initial(each).toLowerCase(Locale.ROOT);
      boolean alone = Collections.frequency(symbol.arguments(), each) == 1;
      parameters.add(new Var(alone ? letter : letter + (parameters.size() + 1), each));
    }
    this.value = app(symbol, parameters);
  }

  /**
   * The candidates other than leaving the symbol alone, likeliest first.
   *
   * @param isNew whether a formula over the arguments varies, and unlike any that it was shown
   *     before
   */
  static List<Definition> of(
      Problem problem, List<Atom> atoms, Sort sort, Symbol symbol, Predicate<Definition> isNew) {
    Updates updates = new Updates(problem, atoms, sort, symbol, isNew);
    if (symbol.result().isBool()) {
      updates.forRelation();
    } else if (symbol.result().isInt()) {
      updates.forInteger();
    } else {
      updates.forFunction();
    }
    updates.bodies.sort(Comparator.comparingLong(body -> Subterms.size(body, 1_000, 100)));
    return Stream.concat(updates.classics.stream(), updates.bodies.stream())
        .filter(
            body -> symbol.mutable() || !Subterms.mentions(problem.expand(body), Symbol::mutable))
        .map(body -> new Definition(symbol, updates.parameters, body))
        .toList();
  }

  private void forRelation() {
    List<Term> facts = facts();
    for (Term fact : Stream.concat(signed(facts).stream(), unions(facts).stream()).toList()) {
      bodies.add(or(value, fact));
      bodies.add(and(value, not(fact)));
    }
    List<Integer> places = placesOfSort();
    if (places.size() == 2) {
      classics.add(or(value, and(atZ(places.get(1)), atZ(places.get(0)))));
    }
    for (BiFunction<Term, Term, Term> link : links(problem, z.sort(), parameters)) {
      for (int i : places) {
        Term neighbour = link.apply(parameters.get(i), z);
        bodies.add(or(value, and(atZ(i), neighbour)));
        bodies.add(ite(neighbour, atZ(i), value));
        bodies.add(and(value, implies(neighbour, atZ(i))));
        for (int j : places.subList(places.indexOf(i) + 1, places.size())) {
          bodies.add(
              or(value, and(atZ(j), link.apply(z, parameters.get(j))), and(neighbour, atZ(i))));
          bodies.add(
              or(value, and(atZ(j), link.apply(parameters.get(j), z)), and(neighbour, atZ(i))));
        }
        facts.stream()
            .filter(fact -> Subterms.freeVariables(fact).isEmpty())
            .limit(MAX_COMBINED)
            .forEach(fact -> bodies.add(or(value, and(fact, neighbour))));
      }
    }
  }

  private void forFunction() {
    List<Term> others = new ArrayList<>(termsOfZ(symbol.result()));
    List<Term> facts = signed(facts());
    others.addAll(problem.constants(symbol.result()));
    for (Term other : others) {
      if (symbol.result().equals(z.sort())) {
        (Subterms.any(other, z::equals) ? classics : bodies).add(ite(eq(value, z), other, value));
      }
      facts.forEach(fact -> bodies.add(ite(fact, other, value)));
    }
  }

  private void forInteger() {
    List<Term> facts = facts();
    List<Term> shares = shares();
    List<Term> few = signed(facts.subList(0, Math.min(facts.size(), MAX_COMBINED / 2)));
    List<Term> conditions = new ArrayList<>(List.of(Terms.TRUE));
    conditions.addAll(signed(facts));
    conditions.addAll(unions(facts));
    for (int i = 0; i < few.size(); i++) {
      for (Term earlier : few.subList(0, i)) {
        conditions.add(and(earlier, few.get(i)));
        conditions.add(or(earlier, few.get(i)));
      }
    }
    for (Term share : shares) {
      conditions.forEach(
          condition -> bodies.add(ite(condition, Terms.subtract(value, share), value)));
    }
    // The share may depend on how far z has got.
    List<Term> stages = facts.subList(0, Math.min(facts.size(), MAX_COMBINED / 2));
    List<Term> amounts = shares.subList(0, Math.min(shares.size(), 8));
    for (int i = 0; i < stages.size(); i++) {
      for (Term earlier : stages.subList(0, i)) {
        for (Term first : amounts) {
          for (Term second : amounts) {
            Term later = stages.get(i);
            bodies.add(
                Terms.subtract(
                    Terms.subtract(value, ite(earlier, first, Terms.integer(0))),
                    ite(later, second, Terms.integer(0))));
          }
        }
      }
    }
  }

  /** What transitions add to the symbol, read at z, with each sign; and z's own integers. */
  private List<Term> shares() {
    Set<Term> amounts = new LinkedHashSet<>(termsOfZ(Sort.INT));
    Set<BigInteger> steps = new TreeSet<>();
    problem
        .formulas()
        .forEach(
            formula ->
                Subterms.forEach(
                    formula,
                    part -> {
                      if (part.is(Operator.ADD)
                          && Subterms.mentions(part, each -> each.at(0).equals(symbol))) {
                        for (Term operand : part.children()) {
                          Term amount = operand.is(Operator.NEG) ? Terms.negate(operand) : operand;
                          if (amount instanceof Value.Int number) {
                            steps.add(number.value().abs());
                          } else if (!Subterms.mentions(
                              amount, each -> each.at(0).equals(symbol) || each.time() > 0)) {
                            Optional.of(readAtZ(amount))
                                .filter(each -> Subterms.freeVariables(each).isEmpty())
                                .ifPresent(amounts::add);
                          }
                        }
                      }
                    }));
    List<BigInteger> single = List.copyOf(steps);
    single.forEach(first -> single.forEach(second -> steps.add(first.add(second))));
    Stream<Term> numbers =
        Stream.concat(single.stream(), steps.stream()).distinct().limit(5).map(Value.Int::new);
    return Stream.concat(numbers, amounts.stream())
        .flatMap(amount -> Stream.of(amount, Terms.negate(amount)))
        .toList();
  }

  private Term readAtZ(Term term) {
    return term.sort().equals(z.sort()) ? z : Rewrite.children(term, this::readAtZ);
  }

  /** The atoms about z and the symbol's own arguments, simplest first. */
  private List<Term> facts() {
    return atoms.stream()
        .flatMap(
            atom ->
                fill(atom.sorts(), withZ()).stream()
                    .filter(arguments -> arguments.contains(z))
                    .map(atom::apply))
        .sorted(
            Comparator.comparing(
                    (Term fact) -> !Subterms.mentions(problem.expand(fact), Symbol::mutable))
                .thenComparingLong(fact -> Subterms.size(fact, 1_000, 100)))
        .filter(fact -> isNew.test(new Definition(symbol, parameters, fact)))
        .limit(MAX_FACTS)
        .toList();
  }

  private List<Term> termsOfZ(Sort sort) {
    return problem.vocabulary().stream()
        .filter(function -> function.result().equals(sort))
        .flatMap(
            function ->
                fill(function.arguments(), withZ()).stream()
                    .filter(each -> each.contains(z))
                    .map(each -> app(function, each)))
        .toList();
  }

  private List<Term> withZ() {
    return Stream.concat(Stream.of(z), parameters.stream()).toList();
  }

  private static List<Term> signed(List<Term> facts) {
    return facts.stream().flatMap(fact -> Stream.of(fact, not(fact))).toList();
  }

  /** Disjunctions of two or three of the simplest facts: z is in one of these places. */
  private static List<Term> unions(List<Term> facts) {
    List<Term> unions = new ArrayList<>();
    for (int i = 0; i < Math.min(facts.size(), MAX_COMBINED - 4); i++) {
      for (int j = 0; j < i; j++) {
        unions.add(or(facts.get(j), facts.get(i)));
        for (int k = 0; k < j; k++) {
          unions.add(or(facts.get(k), facts.get(j), facts.get(i)));
        }
      }
    }
    return unions;
  }

  private List<Integer> placesOfSort() {
    return IntStream.range(0, parameters.size())
        .filter(i -> parameters.get(i).sort().equals(z.sort()))
        .boxed()
        .toList();
  }

  private Term atZ(int place) {
    List<Term> arguments = new ArrayList<>(parameters);
    arguments.set(place, z);
    return app(symbol, arguments);
  }

  /** The ways in which one element of a sort can be next to another, in both directions. */
  static List<BiFunction<Term, Term, Term>> links(
      Problem problem, Sort sort, List<? extends Term> context) {
    Var from = new Var("A", sort);
    Var to = new Var("B", sort);
    List<Term> available = new ArrayList<>(List.of(from, to));
    context.stream().filter(each -> !each.sort().equals(sort)).forEach(available::add);
    Set<Term> formulas = new LinkedHashSet<>();
    for (Symbol each : problem.vocabulary()) {
      for (List<Term> arguments : fill(each.arguments(), available)) {
        Term term = app(each, arguments);
        if (each.result().isBool()
            && Collections.frequency(arguments, from) == 1
            && Collections.frequency(arguments, to) == 1) {
          formulas.add(term);
        } else if (each.result().equals(sort)
            && arguments.contains(from) != arguments.contains(to)) {
          formulas.add(eq(term, arguments.contains(from) ? to : from));
        }
      }
    }
    // An order links only the elements with nothing between them.
    Var between = new Var(Atom.initial(sort), sort);
    for (Term order : List.copyOf(formulas)) {
      if (order instanceof Term.App call
          && problem.system().immutableSymbols().contains(call.symbol())) {
        Term inside =
            and(
                Rewrite.substitute(order, List.of(to), List.of(between)),
                Rewrite.substitute(order, List.of(from), List.of(between)));
        formulas.add(
            and(
                order,
                forall(List.of(between), implies(inside, or(eq(between, from), eq(between, to))))));
      }
    }
    for (Term guard : problem.formulas()) {
      List<Var> free = List.copyOf(Subterms.freeVariables(guard));
      if (guard instanceof Term.Quantified
          && !Subterms.mentions(guard, Symbol::mutable)
          && free.stream().map(Var::sort).toList().equals(List.of(sort, sort))) {
        formulas.add(Rewrite.substitute(guard, free, List.of(from, to)));
        formulas.add(Rewrite.substitute(guard, free, List.of(to, from)));
      }
    }
    return formulas.stream()
        .<BiFunction<Term, Term, Term>>map(
            formula ->
                (left, right) ->
                    Rewrite.substitute(formula, List.of(from, to), List.of(left, right)))
        .toList();
  }

  /** Every way to give arguments of these sorts from some terms. */
  private static List<List<Term>> fill(List<Sort> sorts, List<Term> terms) {
    List<List<Term>> tuples = List.of(List.of());
    for (Sort sort : sorts) {
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      terms.stream()
                          .filter(term -> term.sort().equals(sort))
                          .map(term -> Stream.concat(tuple.stream(), Stream.of(term)).toList()))
              .limit(200)
              .toList();
    }
    return tuples;
  }
}
