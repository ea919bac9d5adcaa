package dev.whittle.sums;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Inlining;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.solver.Decision;
import dev.whittle.spec.TermPrinter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A query with its sums replaced by functions, and some facts about them. If it has no model, the
 * original has no finite one. A model of it proves nothing, but shows which fact to add next. One
 * thread at a time may use it.
 */
public final class Abstraction {
  private static final int MAX_NAMED = 16;
  private static final int MAX_INSTANCES = 64;
  private static final int MAX_SPLIT = 400;
  private static final int MAX_PROMOTED = 3;
  private static final int MAX_BLIND = 40;
  private static final int MAX_NUMERALS = 4;

  /** Nodes in all facts together. Nested sums would else make a query too large to write. */
  private static final int MAX_SIZE = 100_000;

  private final Query original;
  private final SumFunctions functions = new SumFunctions();
  private final Map<Sort, List<Term>> named = new LinkedHashMap<>();
  private final Map<Sort, Split> splits = new LinkedHashMap<>();
  private final Set<Term.App> split = new LinkedHashSet<>();
  private final Set<Term.App> swapped = new HashSet<>();

  private final List<Term> witnesses = new ArrayList<>();
  private final List<Fact> added = new ArrayList<>();
  private final Query bare;
  private final Inlining inlining;
  private int constants;
  private long room = MAX_SIZE;

  /**
   * The abstraction with the facts that take no solver to choose; of a query without sums, that
   * query.
   */
  public Abstraction(Query query) {
    this.original = query;
    if (!hasSums(query)) {
      this.bare = query;
      this.inlining = new Inlining(List.of());
      return;
    }
    List<Definition> definitions = query.usedDefinitions();
    this.inlining = new Inlining(definitions);
    List<Fact> premises =
        query.context().facts().stream().map(each -> each.map(this::skolemize)).toList();
    List<Fact> goal = query.facts().stream().map(each -> each.map(this::skolemize)).toList();
    this.bare =
        new Query(
            new Query.Context(
                query.context().definitions().stream()
                    .map(
                        each ->
                            new Definition(
                                each.symbol(), each.parameters(), functions.replace(each.body())))
                    .toList(),
                premises.stream().map(each -> each.map(functions::replace)).toList()),
            goal.stream().map(each -> each.map(functions::replace)).toList());
    List<Fact> all = Stream.concat(premises.stream(), goal.stream()).collect(Collectors.toList());
    Collections.reverse(all);
    inlining.contents(all).forEach(formula -> Subterms.forEach(formula, this::nameIfGround));
    witnesses.clear();
    splitAll();
  }

  private static boolean hasSums(Query query) {
    Predicate<Term> hasSum = term -> Subterms.any(term, Term.Sum.class::isInstance);
    return query.allFacts().stream().map(Fact::formula).anyMatch(hasSum)
        || (query.context().definitions().stream().map(Definition::body).anyMatch(hasSum)
            && query.usedDefinitions().stream().map(Definition::body).anyMatch(hasSum));
  }

  /** Whether the query has the same models as the original. */
  @SuppressWarnings("ReferenceEquality") // Without sums it is the very same object.
  public boolean isExact() {
    return bare == original;
  }

  /** Whether a model of {@link #query} is one of the original too, with its sums written out. */
  public boolean confirms(Structure model) {
    try {
      return isExact() || original.holdsIn(model);
    } catch (Evaluator.Undecided beyondChecking) {
      return false;
    }
  }

  /** Whether a decision on {@link #query} shows that the original has a model. */
  public boolean confirms(Decision decision) {
    return decision.isSat() && (isExact() || decision.model().filter(this::confirms).isPresent());
  }

  /** The query so far. The denied claim stays last. */
  public Query query() {
    List<Fact> facts = new ArrayList<>(bare.facts());
    facts.addAll(Math.max(0, facts.size() - 1), added);
    return isExact() ? original : new Query(bare.context(), facts);
  }

  /** What each function stands for, in the terms of the original. */
  public List<Definition> meanings() {
    return functions.definitions();
  }

  /** The query so far as SMT-LIB, under these opening comments and its own. */
  public Script write(ScriptWriter writer, List<String> header) {
    return writer.write(Stream.concat(header.stream(), legend().stream()).toList(), query());
  }

  private List<String> legend() {
    if (isExact()) {
      return List.of();
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "",
                "Each sum is an unknown function here, with facts that hold in every finite structure.",
                "So unsat is a proof, and sat proves nothing: more facts may be needed."));
    for (Definition meaning : meanings()) {
      TermPrinter printer = new TermPrinter(List.of());
      String parameters =
          meaning.parameters().isEmpty() ? "" : "(" + printer.declare(meaning.parameters()) + ")";
      String text =
          "$" + meaning.symbol().name() + parameters + " is " + printer.print(meaning.body());
      lines.add(text.length() > 300 ? text.substring(0, 300) + " ..." : text);
    }
    return lines;
  }

  /** Adds facts that a model of {@link #query} breaks; false if it breaks none. */
  public boolean refine(Structure model) {
    Evaluator evaluator = new Evaluator(model, bare.context().definitions());
    int before = added.size();
    for (Split each : List.copyOf(splits.values())) {
      each.brokenBy(model, evaluator, functions::replace, numerals())
          .forEach(choice -> each.choose(choice).ifPresent(this::add));
    }
    return added.size() > before;
  }

  /** One, two, three, and the first few factors that the query itself multiplies by. */
  private List<BigInteger> numerals() {
    Set<BigInteger> numerals = new LinkedHashSet<>(Combination.UNIT);
    Consumer<Term> collect =
        term -> {
          if (term.is(Operator.MUL) || (term.is(Operator.ITE) && term.sort().isInt())) {
            for (Term operand : term.children()) {
              if (operand instanceof Value.Int number && number.value().signum() != 0) {
                numerals.add(number.value().abs());
              }
            }
          }
        };
    inlining.contents(original.allFacts()).forEach(formula -> Subterms.forEach(formula, collect));
    numerals.addAll(List.of(BigInteger.TWO, BigInteger.valueOf(3)));
    return numerals.stream().limit(MAX_NUMERALS).toList();
  }

  /** Adds that each double sum may be taken in the other order; false if none is left. */
  public boolean swapSums() {
    int before = added.size();
    for (Term.App call : List.copyOf(split)) {
      Definition meaning = functions.meaning(call.symbol());
      Term sum = Rewrite.substitute(meaning.body(), meaning.parameters(), call.children());
      if (swapped.add(call) && sum instanceof Term.Sum outer) {
        SumFacts.swapped(outer)
            .ifPresent(fact -> add(Fact.of("a double sum may be taken in either order", fact)));
      }
    }
    swapped.addAll(split);
    return added.size() > before;
  }

  /** Without a model to go by, adds the facts on the fewest sums that are still missing. */
  public boolean refineBlindly() {
    int before = added.size();
    for (int count = 1; count <= 3 && added.size() == before; count++) {
      for (Split each : List.copyOf(splits.values())) {
        List<Split.Choice> all = each.size() > MAX_BLIND ? List.of() : each.allOf(count);
        if (all.size() <= MAX_BLIND) {
          all.forEach(choice -> each.choose(choice).ifPresent(this::add));
        }
      }
    }
    return added.size() > before;
  }

  /**
   * Names the witnesses that a model takes for further elements, and splits every sum again. That
   * is how a count of two comes to two elements. False if there are none.
   */
  public boolean nameWitnesses(Structure model) {
    Evaluator evaluator = new Evaluator(model, bare.context().definitions());
    Set<Value> seen = new HashSet<>();
    try {
      named.values().forEach(terms -> terms.forEach(term -> seen.add(evaluator.value(term))));
    } catch (Evaluator.Undecided beyondEvaluation) {
      return false;
    }
    List<Term> promoted =
        witnesses.stream()
            .filter(each -> each.sort().isUninterpreted() && seen.add(evaluator.value(each)))
            .limit(MAX_PROMOTED)
            .toList();
    if (promoted.isEmpty()) {
      return false;
    }
    promoted.forEach(each -> named(each.sort()).add(each));
    splits.clear();
    split.clear();
    splitAll();
    return true;
  }

  private Term skolemize(Term formula) {
    return Rewrite.outerExistentials(
        formula,
        true,
        variable -> {
          witnesses.add(constant(variable.name(), variable.sort()));
          return Optional.of(witnesses.get(witnesses.size() - 1));
        });
  }

  private Term constant(String name, Sort sort) {
    return app(Symbol.constant(name + "!some" + ++constants, sort));
  }

  /** An integer constant is no element, but a sum may have an integer parameter to put it for. */
  private void nameIfGround(Term term) {
    if (term instanceof Term.App call
        && (term.sort().isUninterpreted() || (term.sort().isInt() && call.symbol().isConstant()))
        && !Subterms.any(term, part -> part instanceof Var || part instanceof Term.Sum)) {
      List<Term> terms = named.computeIfAbsent(term.sort(), unused -> new ArrayList<>());
      if (terms.size() < MAX_NAMED && !terms.contains(term)) {
        terms.add(term);
      }
    }
  }

  /** No sort is empty, so each has at least one. */
  private List<Term> named(Sort sort) {
    return named.computeIfAbsent(
        sort,
        unused ->
            sort.isUninterpreted() || sort.isInt()
                ? new ArrayList<>(List.of(constant("X", sort)))
                : IntStream.range(0, new Sizes(Map.of()).of(sort))
                    .<Term>mapToObj(i -> Value.of(sort, i))
                    .toList());
  }

  private void splitAll() {
    bare.allFacts().forEach(fact -> splitIn(fact.formula()));
    bare.usedDefinitions().forEach(definition -> splitIn(definition.body()));
  }

  /** Any fact may be left out, and those that come when there is no room are. */
  private void add(Fact fact) {
    Fact plain = fact.map(formula -> functions.replace(skolemize(formula)));
    room -= Subterms.size(plain.formula(), MAX_SIZE, Integer.MAX_VALUE);

    if (room >= 0) {
      added.add(plain);
      splitIn(plain.formula());
    }
  }

  /** Splits each sum of a term, with the named elements for its free variables. */
  private void splitIn(Term term) {
    Subterms.forEach(
        term,
        part -> {
          if (part instanceof Term.App call && functions.isSum(call.symbol())) {
            List<Var> free = List.copyOf(Subterms.freeVariables(call));
            for (List<Term> tuple :
                Terms.tuples(
                    free.stream().map(each -> named(each.sort())).toList(), MAX_INSTANCES)) {
              split((Term.App) Rewrite.substitute(call, free, tuple));
            }
          }
        });
  }

  private void split(Term.App call) {
    if (room < 0 || split.size() >= MAX_SPLIT || !split.add(call)) {
      return;
    }
    Definition meaning = functions.meaning(call.symbol());
    Term.Sum sum = (Term.Sum) meaning.body();
    Sort sort = sum.variables().get(0).sort();
    Split others =
        splits.computeIfAbsent(sort, unused -> new Split(new SumFacts(sort, named(sort))));
    SumFacts facts = others.facts();
    Term summand =
        Rewrite.substitute(
            Rewrite.substitute(sum.body(), meaning.parameters(), call.children()),
            sum.variables(),
            List.of(facts.variable()));
    // Where a step changes named rows only, the sums before and after it get the same rest.
    Term elsewhere = facts.whereUnnamed(inlining.of(summand));
    Term rest = functions.nameRest(facts.rest(elsewhere));
    add(
        Fact.of(
            "a sum is its summands at the named elements, each counted once, and a rest",
            eq(call, Terms.add(List.of(facts.overNamed(summand), rest)))));
    if (rest instanceof Value) {
      return;
    }
    int index = others.add(rest, elsewhere);
    others.choose(new Split.Choice(Combination.of(index), false)).ifPresent(this::add);
    others.changeOf(summand, index).flatMap(others::choose).ifPresent(this::add);
  }
}
