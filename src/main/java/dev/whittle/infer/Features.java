package dev.whittle.infer;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The atoms that invariants are made of. They come from the shape of the spec alone. */
final class Features {
  private static final int MAX_PARAMETERS = 5;
  private static final int MAX_OF_A_KIND = 160;

  private final Problem problem;
  private final Map<String, Feature> found = new LinkedHashMap<>();

  /** How much of the language a search may use. */
  enum Reach {
    /** Atoms without quantifiers, and the spec's definitions. */
    UNIVERSAL,
    /** Also the spec's quantified guards, and a quantifier over one atom. */
    PROJECTIONS,
    /** The same with fewer nested terms: the structural facts that a cutoff proof needs. */
    STRUCTURAL,
    /** Also an existential over two atoms. */
    EXISTENTIAL,
    /** Also an existential over a member of a set and two more atoms. */
    QUORUMS
  }

  private Features(Problem problem) {
    this.problem = problem;
  }

  static List<Feature> of(Problem problem, Reach reach) {
    Features features = new Features(problem);
    features.addAtoms(reach == Reach.STRUCTURAL ? 1 : 2);
    features.addComparisons();
    if (reach != Reach.UNIVERSAL) {
      List<Feature> atoms = List.copyOf(features.found.values());
      features.addGuards();
      features.addProjections(
          reach == Reach.STRUCTURAL ? atoms.stream().filter(Features::isFlat).toList() : atoms);
      if (reach == Reach.EXISTENTIAL || reach == Reach.QUORUMS) {
        features.addJoins(atoms, reach == Reach.QUORUMS);
      }
    }
    return List.copyOf(features.found.values());
  }

  private void add(Term body, int cost) {
    Feature feature = Feature.of(body, cost);
    if (!(body instanceof Value)
        && feature.parameters().size() <= MAX_PARAMETERS
        && !feature.sorts().contains(Sort.INT)
        && !Subterms.any(
            problem.expand(body), part -> part instanceof Var && part.sort().isInt())) {
      found.putIfAbsent(feature.key(), feature);
    }
  }

  private void addAtoms(int maxCompound) {
    for (Symbol symbol : problem.vocabulary()) {
      if (symbol.result().isBool()) {
        applications(symbol, symbol.arguments().size() <= 2 ? 2 : maxCompound, true).stream()
            .limit(MAX_OF_A_KIND)
            .forEach(atom -> add(atom, Feature.PLAIN + (symbol.arguments().size() > 3 ? 1 : 0)));
      }
    }
    for (Sort sort : problem.system().sorts()) {
      List<Term> lefts = terms(sort, true);
      List<Term> rights = terms(sort, true);
      for (int i = 0; i < lefts.size(); i++) {
        for (int j = 0; j <= i; j++) {
          Term atom = eq(lefts.get(i), rights.get(j));
          // Whether two names of a listed sort differ is the axioms' business.
          if (!problem.isEnumerated(sort)
              || Subterms.mentions(atom, symbol -> symbol.mutable() || !symbol.isConstant())) {
            add(
                lefts.get(i).children().isEmpty() ? eq(rights.get(j), lefts.get(i)) : atom,
                Feature.PLAIN);
          }
        }
      }
    }
  }

  /** A new variable, the constants and, if they may nest, the applications of functions. */
  private List<Term> terms(Sort sort, boolean nested) {
    List<Term> terms = new ArrayList<>();
    if (!sort.isInt() && !problem.isEnumerated(sort)) {
      terms.add(new Var(Cube.initial(sort), sort));
    }
    if (sort.isBool()) {
      return terms;
    }
    terms.addAll(problem.constants(sort));
    for (Symbol symbol : nested ? problem.vocabulary() : List.<Symbol>of()) {
      if (symbol.result().equals(sort) && !symbol.isConstant()) {
        applications(symbol, 1, false).stream().limit(8).forEach(terms::add);
      }
    }
    return terms;
  }

  /**
   * The symbol on all arguments of which at most so many are not variables, where they could be.
   */
  private List<Term> applications(Symbol symbol, int maxCompound, boolean nested) {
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

  private long compounds(List<Term> terms) {
    return terms.stream()
        .filter(term -> !(term instanceof Var) && !problem.isEnumerated(term.sort()))
        .count();
  }

  private void addComparisons() {
    List<Term> lefts = terms(Sort.INT, true);
    List<Term> rights = terms(Sort.INT, true);
    List<Term> numbers = problem.numerals().stream().limit(4).<Term>map(Value.Int::new).toList();
    for (int i = 0; i < Math.min(lefts.size(), 8); i++) {
      Term left = lefts.get(i);
      numbers.forEach(number -> compare(left, number, Feature.PLAIN));
      for (int j = 0; j <= i; j++) {
        Term right = rights.get(j);
        compare(
            left,
            right,
            Feature.PLAIN + (left.children().isEmpty() && right.children().isEmpty() ? 0 : 2));
        if (j < i && lefts.size() <= 4) {
          numbers.forEach(
              number -> compare(Terms.add(List.of(right, left)), number, Feature.PLAIN + 1));
          numbers.forEach(
              number -> compare(left, Terms.add(List.of(right, number)), Feature.PLAIN + 1));
          numbers.forEach(
              number -> compare(right, Terms.add(List.of(left, number)), Feature.PLAIN + 1));
          lefts.stream()
              .filter(
                  each -> each.children().isEmpty() && !each.equals(left) && !each.equals(right))
              .forEach(third -> compare(Terms.add(List.of(right, left)), third, Feature.PLAIN + 1));
        }
      }
    }
    forEachStatedPart(
        part -> {
          if (part.sort().isBool()
              && part instanceof Term.Op op
              && op.child(0).sort().isInt()
              && !Subterms.mentions(op, each -> each.time() > 0)) {
            add(part, Feature.PLAIN);
          }
        });
  }

  private void compare(Term left, Term right, int cost) {
    if (!left.equals(right) && (isMutable(left) || isMutable(right))) {
      add(eq(left, right), cost);
      add(Terms.apply(Operator.GE, List.of(left, right)), cost);
      add(Terms.apply(Operator.LE, List.of(left, right)), cost);
    }
  }

  private void forEachStatedPart(Consumer<Term> visitor) {
    problem.formulas().forEach(formula -> Subterms.forEach(formula, visitor));
  }

  /** What a transition tests is often what stays true afterwards, for some value of a parameter. */
  private void addGuards() {
    Consumer<Term> visitor =
        part -> {
          Set<Integer> times =
              Subterms.symbols(part).stream()
                  .filter(Symbol::mutable)
                  .map(Symbol::time)
                  .collect(Collectors.toSet());
          boolean existential =
              part instanceof Term.Quantified quantified && !quantified.universal();
          if (part instanceof Term.Quantified
              && times.size() <= 1
              && (existential || !times.contains(1))) {
            Term guard = Rewrite.symbols(part, symbol -> symbol.at(0));
            add(guard, Feature.PLAIN + 1);
            for (Var parameter : existential ? Set.<Var>of() : Subterms.freeVariables(guard)) {
              Var some = new Var(Cube.initial(parameter.sort()), parameter.sort());
              add(
                  exists(
                      List.of(some), Rewrite.substitute(guard, List.of(parameter), List.of(some))),
                  Feature.PLAIN + 1);
            }
          }
        };
    problem
        .system()
        .transitions()
        .forEach(
            each -> each.clauses().forEach(clause -> Subterms.forEach(clause.formula(), visitor)));
    // A property is no atom of its own, but its inner quantifiers are.
    problem
        .spec()
        .safety()
        .forEach(
            each -> each.formula().children().forEach(inner -> Subterms.forEach(inner, visitor)));
  }

  private void addProjections(List<Feature> atoms) {
    for (Feature atom : atoms) {
      int count = atom.parameters().size();
      // Under a quantifier, an equation with a bare variable says nothing, and a comparison little.
      boolean worthwhile =
          atom.body() instanceof Term.App
              || (isMutable(atom.body())
                  && atom.body().children().stream()
                      .noneMatch(side -> side instanceof Var || side.sort().isInt()));
      for (int subset = 1; worthwhile && subset < 1 << count; subset++) {
        int chosen = subset;
        List<Var> bound =
            IntStream.range(0, count)
                .filter(i -> (chosen >> i & 1) != 0)
                .mapToObj(atom.parameters()::get)
                .toList();
        if (isPlain(atom) || bound.size() == 1) {
          add(exists(bound, atom.body()), Feature.PLAIN + 1);
        }
        if (bound.size() == 1 && count <= 2) {
          add(forall(bound, atom.body()), Feature.PLAIN + 2);
        }
      }
    }
  }

  /** Two atoms that meet in an existential variable; for quorums, three. */
  private void addJoins(List<Feature> atoms, boolean quorums) {
    List<Term> joins = new ArrayList<>();
    List<Term> triples = new ArrayList<>();
    for (Sort sort : problem.system().sorts()) {
      Var shared = new Var(Cube.initial(sort), sort);
      List<Supplier<Term>> sides = new ArrayList<>();
      for (Feature atom : atoms.stream().filter(Features::isPlain).toList()) {
        IntStream.range(0, atom.parameters().size())
            .filter(i -> atom.sorts().get(i).equals(sort))
            .forEach(i -> sides.add(() -> atom.with(i, shared)));
      }
      for (int i = 0; i < sides.size(); i++) {
        Term first = sides.get(i).get();
        for (int j = 0; j < sides.size(); j++) {
          Term second = sides.get(j).get();
          if (i != j && (isMutable(first) || isMutable(second))) {
            joins.add(exists(List.of(shared), and(first, j > i ? second : not(second))));
            if (j > i && !isMutable(first)) {
              joins.add(exists(List.of(shared), and(first, not(second))));
            }
          }
          for (int k = 0;
              quorums && k < sides.size() && !isMutable(first) && isMutable(second);
              k++) {
            if (k != j
                && isMutable(sides.get(k).get())
                && first.children().stream().anyMatch(each -> !each.sort().equals(sort))) {
              triples.add(
                  exists(
                      List.of(shared),
                      and(first, sharingSorts(and(second, not(sides.get(k).get())), shared))));
            }
          }
        }
      }
    }
    addSmallest(joins, Feature.PLAIN + 2);
    addSmallest(triples, Feature.PLAIN + 3);
  }

  /** Gives all parameters of one sort one name. */
  private static Term sharingSorts(Term formula, Var except) {
    List<Var> variables =
        Subterms.freeVariables(formula).stream().filter(each -> !each.equals(except)).toList();
    Map<Sort, Var> first = new HashMap<>();
    return Rewrite.substitute(
        formula,
        variables,
        variables.stream()
            .map(each -> first.computeIfAbsent(each.sort(), unused -> each))
            .toList());
  }

  private void addSmallest(List<Term> bodies, int cost) {
    bodies.stream()
        .filter(body -> Subterms.freeVariables(body).size() <= 3)
        .sorted(Comparator.comparingInt(body -> Subterms.freeVariables(body).size()))
        .limit(MAX_OF_A_KIND)
        .forEach(body -> add(body, cost));
  }

  private static boolean isMutable(Term term) {
    return Subterms.mentions(term, Symbol::mutable);
  }

  /** Whether no function is applied to the result of another, or inside a relation. */
  private static boolean isFlat(Feature atom) {
    return !Subterms.any(
        atom.body(),
        part ->
            part instanceof Term.App
                && part.children().stream().anyMatch(each -> !each.children().isEmpty()));
  }

  private static boolean isPlain(Feature atom) {
    return atom.body() instanceof Term.App call
        && call.children().stream().allMatch(Var.class::isInstance);
  }
}
