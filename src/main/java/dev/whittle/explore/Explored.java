package dev.whittle.explore;

import dev.whittle.finite.Exploration;
import dev.whittle.finite.Finding;
import dev.whittle.finite.Survey;
import dev.whittle.finite.Trace;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What came of exploring an instance.
 *
 * @param ending why the list of states ended, unless it was broken off
 * @param falseInvariant a shortest run to a listed state that breaks an invariant
 */
public record Explored(
    Spec spec,
    Explorer.Limits limits,
    Finding finding,
    Optional<BreadthFirst.Ending> ending,
    Exploration exploration,
    Optional<Trace> falseInvariant,
    double seconds) {

  /** One instance says nothing of the others, so this is never {@code safe}. */
  public Verdict verdict() {
    if (finding instanceof Finding.Violated) {
      return Verdict.UNSAFE;
    }
    return finding instanceof Finding.Safe ? Verdict.HOLDS : Verdict.UNKNOWN;
  }

  /** Writes the queries that it rests on, if any, and gives it the form that reports take. */
  public SpecResult record(List<Diagnostic> diagnostics, QueryFiles files) {
    Survey survey = new Survey(Map.of(exploration.sizes(), finding), true);
    Span span = spec.safety().isEmpty() ? Span.FILE : spec.safety().get(0).span();
    List<Outcome> outcomes = new ArrayList<>();
    if (finding instanceof Finding.Safe safe) {
      safe.evidence().forEach(each -> outcomes.add(files.record(exploration.sizes(), span, each)));
    }
    return new SpecResult(
        spec.source(),
        Optional.of(verdict()),
        diagnostics,
        List.of(),
        outcomes,
        survey.findings(),
        Violation.of(spec, survey, spec.safety()),
        falseInvariant.flatMap(this::ofInvariant),
        notes(),
        seconds,
        Optional.of(exploration));
  }

  private Optional<Violation> ofInvariant(Trace trace) {
    Finding found = new Finding.Violated(trace, true, Optional.empty());
    return Violation.of(
        spec, new Survey(Map.of(trace.sizes(), found), true), spec.plainInvariants());
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (falseInvariant.isPresent()) {
      notes.add("An invariant is false at this size. The verdict is of safety properties alone.");
    }
    if (spec.safety().isEmpty()) {
      notes.add("The file has no safety property, so this verdict says nothing.");
    }
    if (exploration.complete()) {
      idle().ifPresent(notes::add);
    } else if (finding instanceof Finding.Safe safe) {
      notes.add(
          ending
                  .map(this::why)
                  .orElse("The states were still growing in number, and may be endless.")
              + " A solver has shown that the property holds in all of them, by "
              + safe.method()
              + ".");
    } else if (finding instanceof Finding.Intractable intractable) {
      notes.add("The instance cannot be checked: " + intractable.reason() + ".");
    } else if (finding instanceof Finding.Open open) {
      notes.add(ending.map(this::why).orElse("Time ran out; --budget gives more."));
      if (open.depth() >= 0) {
        notes.add(
            String.format(
                Locale.ROOT,
                "No run of up to %,d steps is unsafe, but a longer one may be.",
                open.depth()));
      }
    }
    return notes;
  }

  private Optional<String> idle() {
    if (exploration.seen() == 0) {
      return Optional.of(
          "No state of this size satisfies the axioms and the initial conditions, so this shows nothing.");
    }
    String names =
        exploration.transitions().stream()
            .filter(each -> each.steps() == 0)
            .map(each -> "`" + each.name() + "`")
            .collect(Collectors.joining(", "));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of("No run of this size takes " + names + ".");
  }

  private String why(BreadthFirst.Ending reason) {
    return reason instanceof BreadthFirst.Stuck stuck
        ? "The states cannot be listed: " + stuck.reason() + "."
        : "The states filled the memory limit of "
            + (limits.memory() >> 20)
            + " MB; --memory and the JVM's heap (WHITTLE_JAVA_OPTS=-Xmx8g) set it.";
  }
}
