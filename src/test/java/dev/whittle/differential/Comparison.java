package dev.whittle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.finite.Finding;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Value;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Violation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Holds all that Whittle says about one random spec against what the interpreter finds. */
final class Comparison {
  private static final int NEVER = Integer.MAX_VALUE;

  private final Sample spec;
  private final Truth truth;
  private final SpecResult result;
  private final Map<String, Integer> bounds = new HashMap<>();

  Comparison(Sample spec, SpecResult result) {
    this.spec = spec;
    this.truth = spec.truth();
    this.result = result;
    result.cutoffs().forEach(stage -> bounds.put(stage.sort().name(), stage.bound()));
  }

  void check() {
    Verdict verdict = result.verdict().orElseThrow();
    assertThat(verdict)
        .as("%s %s", result.diagnostics(), result.notes())
        .isNotIn(Verdict.ERROR, Verdict.FAULT);
    if (verdict == Verdict.SAFE) {
      explorable(bounds.isEmpty() ? 3 : 2)
          .forEach(
              sizes ->
                  assertThat(shortest(sizes))
                      .as("said to be safe, but steps to a violation at %s", sizes)
                      .isEqualTo(NEVER));
    }
    if (verdict == Verdict.SAFE && bounds.isEmpty()) {
      for (Map<String, Integer> sizes : explorable(3)) {
        assertThat(truth.at(sizes).shortestViolation(spec.invariants()))
            .as("the invariants are said to be inductive, but steps to a violation at %s", sizes)
            .isEmpty();
      }
    }
    checkCutoffs();
    result.instances().forEach((sizes, finding) -> checkInstance(plain(sizes), finding));
    assertThat(result.trace().isPresent())
        .as("a trace comes with %s", verdict)
        .isEqualTo(verdict == Verdict.UNSAFE);
    result.trace().ifPresent(violation -> replay(violation.trace(), spec.safety()));
    result
        .trace()
        .filter(Violation::minimal)
        .ifPresent(violation -> checkMinimal(violation.trace()));
    result.invariantTrace().ifPresent(violation -> replay(violation.trace(), spec.invariants()));
  }

  /**
   * Whether the first violation lies above the bounds, so that only the rule stands before `safe`.
   */
  boolean isTrap() {
    return !bounds.isEmpty()
        && explorable(0).stream().allMatch(sizes -> shortest(sizes) == NEVER)
        && explorable(1).stream().anyMatch(sizes -> shortest(sizes) != NEVER);
  }

  /**
   * Above a proved bound, a violation survives the deletion of one element and gets no longer. By
   * induction, there is then one at or below the bound.
   */
  private void checkCutoffs() {
    Map<String, Integer> earlier = new HashMap<>();
    for (SpecResult.Stage stage : result.cutoffs()) {
      String sort = stage.sort().name();
      for (Map<String, Integer> sizes : explorable(2)) {
        if (stage.status() == Status.PROVED
            && sizes.get(sort) > stage.bound()
            && earlier.keySet().stream().allMatch(each -> sizes.get(each) <= earlier.get(each))) {
          assertThat(shortest(Truth.with(sizes, sort, sizes.get(sort) - 1)))
              .as(
                  "%d is said to be a cutoff, but steps to a violation with one %s fewer than %s",
                  stage.bound(), sort, sizes)
              .isLessThanOrEqualTo(shortest(sizes));
        }
      }
      earlier.put(sort, stage.bound());
    }
  }

  private void checkInstance(Map<String, Integer> sizes, Finding finding) {
    if (!spec.canExplore(sizes)) {
      return;
    }
    if (finding instanceof Finding.Safe) {
      assertThat(shortest(sizes)).as("%s is said to be safe", sizes).isEqualTo(NEVER);
    } else if (finding instanceof Finding.Open open) {
      assertThat(shortest(sizes)).as("the clear depth at %s", sizes).isGreaterThan(open.depth());
    } else if (finding instanceof Finding.Violated violated && violated.shortest()) {
      assertThat(violated.trace().moves())
          .as("the shortest trace at %s", sizes)
          .hasSize(shortest(sizes));
    }
  }

  private void checkMinimal(Trace trace) {
    int total = trace.sizes().total();
    for (Map<String, Integer> sizes :
        truth.sizes(Map.of(), total - truth.protocol().sorts().size())) {
      if (spec.canExplore(sizes)) {
        assertThat(shortest(sizes))
            .as(
                "the trace at %s is said to be minimal, but steps to a violation at %s",
                trace.sizes(), sizes)
            .isGreaterThanOrEqualTo(Truth.total(sizes) < total ? NEVER : trace.moves().size());
      }
    }
  }

  private void replay(Trace trace, List<Formula> claims) {
    Map<String, Integer> sizes = plain(trace.sizes());
    Interpreter interpreter = truth.at(sizes);
    List<State> states = trace.states().stream().map(this::plain).toList();
    assertThat(interpreter.isInitial(states.get(0)))
        .as("the trace starts in an initial state")
        .isTrue();
    for (int i = 0; i < trace.moves().size(); i++) {
      Trace.Move move = trace.moves().get(i);
      Valuation call = Valuation.of(sizes, states.get(i));
      for (Map.Entry<String, Value> argument : move.arguments().entrySet()) {
        call = call.with(argument.getKey(), plain(argument.getValue()));
      }
      Protocol.Action action =
          truth.protocol().actions().stream()
              .filter(each -> each.name().equals(move.transition().name()))
              .findFirst()
              .orElseThrow();
      assertThat(interpreter.successors(action, call))
          .as("step %d, %s", i + 1, move)
          .contains(states.get(i + 1));
    }
    assertThat(interpreter.satisfies(states.get(states.size() - 1), claims))
        .as("the claims hold at the end of the trace")
        .isFalse();
  }

  private List<Map<String, Integer>> explorable(int excess) {
    return truth.sizes(bounds, excess).stream().filter(spec::canExplore).toList();
  }

  private static int plain(Value value) {
    return value instanceof Value.Int number ? number.value().intValueExact() : value.index();
  }

  private int shortest(Map<String, Integer> sizes) {
    return truth.at(sizes).shortestViolation(spec.safety()).orElse(NEVER);
  }

  private static Map<String, Integer> plain(Sizes sizes) {
    Map<String, Integer> plain = new TreeMap<>();
    sizes.bySort().forEach((sort, size) -> plain.put(sort.name(), size));
    return plain;
  }

  private State plain(Structure state) {
    Map<String, int[]> tables = new HashMap<>();
    state
        .tables()
        .forEach(
            (symbol, table) ->
                tables.put(symbol.name(), table.stream().mapToInt(Comparison::plain).toArray()));
    return new State(
        truth.protocol().symbols().stream()
            .map(symbol -> tables.get(symbol.name()))
            .toArray(int[][]::new));
  }
}
