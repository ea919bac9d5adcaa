package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.proof.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Proves an instance safe by unrolling until nothing is left to find. A shortest violation visits
 * no state twice, so there is none if, at some depth, no run has violated the property and either
 * no loop-free run is that long, or no loop-free path of safe states that long ends in a violation.
 *
 * <p>The immutable structure is fixed first, case by case, which folds most of each query away.
 */
final class Exhaustion {
  private static final int MAX_CASES = 150;
  private static final int MAX_DEPTH = 100;

  private final Goal goal;
  private final Instance instance;
  private final Term safe;
  private final Allowance allowance;
  private final List<Term> structureCells;
  private final List<Map<Symbol, Value>> cases = new ArrayList<>();
  private final List<Evidence> evidence = new ArrayList<>();
  private boolean listed;
  private int settled;
  private int depth = 2;
  private boolean hopeless;

  Exhaustion(Goal goal, Instance instance, Term safe, Allowance allowance) {
    this.goal = goal;
    this.instance = instance;
    this.safe = safe;
    this.allowance = allowance;
    this.structureCells =
        instance.cells().of(instance.system().immutableSymbols()).stream()
            .filter(cell -> cell.sort().isBool())
            .toList();
  }

  /**
   * Goes on from where it stopped. Gives nothing if a violation is near or the depth is too great.
   */
  Optional<Finding> prove(Duration slice) {
    listCases();
    while (settled < cases.size() && !hopeless) {
      // One case finds the depth; the others most often need the same.
      int width = settled == 0 ? 1 : 2 * allowance.portfolio().jobs();
      List<Map<Symbol, Value>> batch =
          cases.subList(settled, Math.min(cases.size(), settled + width));
      List<Fact> facts =
          runs(
              or(not(Rewrite.later(safe, depth)), instance.loopFree(depth)),
              "the run ends in a violation, or visits no state twice");
      List<Allowance.Reply> replies =
          allowance.askAll(
              header("no violation, and no loop-free run of " + depth + " steps"),
              batch.stream().map(each -> in(each, facts)).toList(),
              false);
      int before = settled;
      for (int i = 0; i < replies.size() && replies.get(i).isUnsat(); i++) {
        evidence.add(Evidence.of(name("depth"), Kind.INSTANCE_UNROLLING, replies.get(i)));
        settled++;
        // While cases keep falling, no other method is a better use of the time.
        allowance.grant(slice);
      }
      if (settled < before + batch.size()) {
        deepen(cases.get(settled));
      }
    }
    return hopeless
        ? Optional.empty()
        : Optional.of(new Finding.Safe("unrolling", List.copyOf(evidence)));
  }

  private void deepen(Map<Symbol, Value> structure) {
    Allowance.Reply base =
        allowance.ask(
            header("runs of up to " + depth + " steps"),
            in(
                structure,
                runs(not(Rewrite.later(safe, depth)), "the last state violates the property")),
            false);
    if (!base.isUnsat()) {
      hopeless = true;
      return;
    }
    List<Fact> facts = instance.background();
    facts.addAll(instance.path(depth, false));
    facts.add(Fact.of("no state comes twice", instance.loopFree(depth)));
    facts.add(
        Fact.of(
            "only the last state violates the property",
            and(
                and(IntStream.range(0, depth).mapToObj(time -> Rewrite.later(safe, time)).toList()),
                not(Rewrite.later(safe, depth)))));
    Allowance.Reply step =
        allowance.ask(
            header(depth + " safe states in a row are followed by a safe one"),
            in(structure, facts),
            false);
    if (step.isUnsat()) {
      evidence.add(Evidence.of(name("base"), Kind.INSTANCE_UNROLLING, base));
      evidence.add(Evidence.of(name("induction"), Kind.INSTANCE_UNROLLING, step));
      settled++;
    } else {
      depth = depth * 3 / 2 + 2;
      hopeless = depth > MAX_DEPTH;
    }
  }

  /**
   * Lists the structures until a query shows that none is left; if there are too many, lists none.
   */
  private void listCases() {
    while (!listed) {
      if (structureCells.isEmpty() || cases.size() > MAX_CASES) {
        cases.clear();
        cases.add(Map.of());
        listed = true;
        return;
      }
      List<Fact> others =
          cases.stream()
              .map(each -> Fact.of("the structure is none of the cases", not(describe(each))))
              .toList();
      Allowance.Reply reply =
          allowance.ask(
              goal.header(Kind.INSTANCE_CASES, instance.sizes(), cases.size() + " cases"),
              new Query(new Query.Context(List.of(), instance.start()), others),
              true);
      if (reply.isUnsat()) {
        evidence.add(Evidence.of("cases", Kind.INSTANCE_CASES, reply));
        listed = true;
      } else {
        Map<Symbol, Value> found = new LinkedHashMap<>();
        structureCells.forEach(
            cell ->
                found.put(
                    ((Term.App) cell).symbol(), reply.model().value(((Term.App) cell).symbol())));
        cases.add(found);
      }
    }
  }

  private List<Fact> runs(Term ending, String description) {
    List<Fact> facts = instance.start();
    facts.addAll(instance.path(depth, true));
    facts.add(Fact.of(description, ending));
    return facts;
  }

  /** The facts with the structure's values put in, and stated for the reader. */
  private static Query in(Map<Symbol, Value> structure, List<Fact> facts) {
    List<Fact> folded =
        new ArrayList<>(
            List.of(Fact.of("the case, whose values are put in below", describe(structure))));
    for (Fact fact : facts) {
      folded.add(
          fact.map(
              formula ->
                  Rewrite.applications(
                      formula,
                      call -> {
                        Value value = structure.get(call.symbol());
                        return value == null ? call : value;
                      })));
    }
    return Query.of(folded);
  }

  private static Term describe(Map<Symbol, Value> structure) {
    return and(
        structure.entrySet().stream()
            .map(entry -> eq(app(entry.getKey()), entry.getValue()))
            .toList());
  }

  private List<String> header(String detail) {
    return goal.header(Kind.INSTANCE_UNROLLING, instance.sizes(), detail);
  }

  private String name(String what) {
    return (cases.size() == 1 ? "" : "case" + (settled + 1) + ".") + what + depth;
  }
}
