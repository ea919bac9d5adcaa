package dev.whittle.bench;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.finite.Instance;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Spec;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.sums.Abstraction;
import dev.whittle.syntax.Source;
import dev.whittle.verify.Claims;
import dev.whittle.verify.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A query on its way into a benchmark set.
 *
 * @param family the spec that it comes from
 * @param description what it asks, for the header
 * @param body its declarations and assertions
 */
public record Benchmark(
    String family, String name, List<String> description, String logic, String body) {
  private static final int MAX_TERMS = 1_500_000;

  /** The obligations of a spec. */
  public static List<Benchmark> obligations(Spec spec) {
    ScriptWriter writer = new ScriptWriter();
    return new Claims(spec, Options.DEFAULT)
        .obligations().stream()
            .map(Obligation::whole)
            .map(
                each ->
                    of(
                        spec,
                        each.id(),
                        each.header(spec.source()),
                        new Abstraction(each.query()).write(writer, List.of())))
            .toList();
  }

  /**
   * Whether safety fails within twice as many steps as each sort has elements. Symmetry is left
   * unbroken: it is a part of what makes the larger sizes hard.
   *
   * @throws TooLarge if the query would be
   */
  public static Benchmark atSize(Spec spec, int size) {
    TransitionSystem system = spec.system();
    Instance instance = new Instance(system, Sizes.uniform(system.sorts(), size));
    int steps = 2 * size;
    Term step =
        and(
            or(instance.ground(system.stutter()), or(instance.steps())),
            Rewrite.later(instance.state(), 1));
    if (Subterms.size(step, MAX_TERMS, Integer.MAX_VALUE) * steps > MAX_TERMS) {
      throw new TooLarge("its steps grow past " + MAX_TERMS + " terms");
    }
    List<Fact> facts = new ArrayList<>();
    facts.add(
        Fact.of("the start", and(instance.structure(), instance.state(), instance.initial())));
    for (int time = 0; time < steps; time++) {
      facts.add(Fact.of("a step", Rewrite.later(step, time)));
    }
    Term violation = instance.ground(not(spec.safe()));
    facts.add(Fact.of("the violation", Rewrite.later(violation, steps)));
    return of(
        spec,
        "size-" + size,
        List.of(
            "Bounded model checking of "
                + spec.source().baseName()
                + ", grounded with "
                + size
                + " elements of each sort.",
            "unsat means that no run of up to " + steps + " steps violates a safety property."),
        new ScriptWriter().write(List.of(), Query.of(facts)));
  }

  /** Comments go: they would tell apart files that are alike, and mislead the library's checks. */
  private static Benchmark of(Spec spec, String name, List<String> description, Script script) {
    return new Benchmark(
        Source.stem(spec.source().baseName()),
        name,
        description,
        script.logic(),
        (script.context() + script.goal())
            .lines()
            .filter(line -> !line.isEmpty() && !line.startsWith(";"))
            .collect(Collectors.joining("\n", "", "\n")));
  }

  /** Whether writing the query has already decided it. */
  boolean isTrivial() {
    return !body.contains("(assert") || body.contains("(assert false)");
  }
}
