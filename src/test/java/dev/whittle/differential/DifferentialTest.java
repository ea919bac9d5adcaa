package dev.whittle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Threads;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Check;
import dev.whittle.verify.Claims;
import dev.whittle.verify.Options;
import dev.whittle.verify.Progress;
import dev.whittle.verify.Prover;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Verifier;
import dev.whittle.verify.Violation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares Whittle with a naive interpreter on random specs. The system properties {@code
 * differential.count}, {@code differential.seed} (that of the first spec), {@code
 * differential.timeout} (in seconds) and {@code differential.jobs} choose a longer run, or repeat
 * one spec.
 */
class DifferentialTest {
  private static final int COUNT = Integer.getInteger("differential.count", 120);
  private static final long FIRST_SEED = Long.getLong("differential.seed", 0);

  /** Short, since an undecided query is no disagreement, and a few would take most of the time. */
  private static final Duration TIMEOUT =
      Duration.ofSeconds(Long.getLong("differential.timeout", 2));

  /** A false `safe` needs every obligation proved, so a long run may pass over the other specs. */
  private static final boolean PROOFS_ONLY = Boolean.getBoolean("differential.proofsOnly");

  private static final String TRAP = "violated only above the bounds";
  private static final String CUTOFF = "with a proved cutoff";
  private static final String BY_SUMS = "safe by facts about sums";
  private static final String BY_CUTOFFS = "safe by cutoffs";
  private static final String COUNTED = "with equal state counts";

  private static final Portfolio PORTFOLIO =
      new Portfolio(
          Catalog.builtIn().choose(List.of()), Integer.getInteger("differential.jobs", 2));

  @AfterAll
  static void stopSolvers() {
    PORTFOLIO.close();
  }

  /** The cases that one spec in a hundred must be, at least. */
  private static List<String> common(Family family) {
    if (PROOFS_ONLY) {
      return List.of("safe");
    }
    return family == Family.COUNTING
        ? List.of("unsafe", "unproved", BY_SUMS, BY_CUTOFFS, COUNTED)
        : List.of("safe", "unsafe", "unproved", CUTOFF, TRAP, COUNTED);
  }

  /**
   * The families take turns, and a disagreement ends nothing, so that a long run can be watched.
   */
  @Test
  void whittleAgreesWithANaiveInterpreter() {
    Map<Family, Map<String, Integer>> counts = new EnumMap<>(Family.class);
    List<String> disagreements = new ArrayList<>();
    for (int done = 1; done <= COUNT; done++) {
      long seed = FIRST_SEED + done - 1;
      Family family = Family.of(seed);
      Map<String, Integer> tally = counts.computeIfAbsent(family, unused -> new TreeMap<>());
      try {
        check(seed, Family.draw(seed)).forEach(label -> tally.merge(label, 1, Integer::sum));
      } catch (AssertionError disagreement) {
        disagreements.add("-Ddifferential.seed=" + seed + " " + disagreement.getMessage());
        System.out.println(disagreements.get(disagreements.size() - 1));
      }
      if (done % 500 == 0 || done == COUNT) {
        System.out.printf("%d specs, %d disagreements: %s%n", done, disagreements.size(), counts);
      }
    }
    assertThat(disagreements).isEmpty();
    counts.forEach(
        (family, tally) -> {
          for (String label : common(family)) {
            assertThat(tally.getOrDefault(label, 0))
                .as("%s: %s", family, label)
                .isGreaterThanOrEqualTo(COUNT / 100);
          }
        });
  }

  private static boolean isProved(Spec spec) {
    ScriptWriter writer = new ScriptWriter();
    return new Claims(spec, Options.DEFAULT)
        .obligations().stream()
            .allMatch(
                each ->
                    Threads.await(Prover.consult(PORTFOLIO, each.whole().query(), writer, TIMEOUT))
                        .isUnsat());
  }

  /** Compares one spec in every way, and says what kind of case it was. */
  private static List<String> check(long seed, Sample spec) {
    LoadedSpec loaded = LoadedSpec.of("random.pyv", spec.text());
    // The generator cannot tell when a property folds to one that has no use for its variable.
    if (loaded.diagnostics().stream()
        .anyMatch(each -> each.message().startsWith("`W0_sk` is not declared"))) {
      return List.of("without its Skolem constant");
    }
    try {
      if (PROOFS_ONLY && loaded.spec().filter(valid -> !isProved(valid)).isPresent()) {
        return List.of("with an obligation that fails");
      }
      List<String> labels = labels(spec, compare(seed, spec, "", TIMEOUT));
      if (!PROOFS_ONLY && new Census(spec).agrees(new Dice(seed))) {
        labels.add(COUNTED);
      }
      return labels;
    } catch (AssertionError | RuntimeException disagreement) {
      throw new AssertionError(disagreement + "\n" + spec.text(), disagreement);
    }
  }

  /**
   * A short run would miss these rare specs. Each has a claim that is false and fails one kind of
   * obligation alone, so a rule that is too weak there would prove it. A change to the generator
   * needs new seeds.
   */
  @ParameterizedTest(name = "{1}, seed {0}")
  @CsvSource({
    "2, condition-initiation, ''",
    "5, invariant-initiation, ''",
    "12, invariant-consecution, ''",
    "49, projectability, ''",
    "128, condition-initiation, ''",
    "133, step-preservation, ''",
    "133, hint-totality, 'cutoff hint t0(a: node, b: item, c: node, d: item) = false'",
    "191, fault-preservation, ''",
    "674, condition-consecution, ''",
    "733, init-preservation, ''",
    "1035, axiom-preservation, ''",
    "1708, hint-sufficiency, ''",
    "4762, step-preservation, ''",
  })
  void oneObligationAloneStopsAFalseProof(long seed, String kind, String addition) {
    assertThat(
            compare(seed, RandomSpec.of(seed, false), addition, Duration.ofMinutes(1)).outcomes())
        .filteredOn(
            outcome ->
                outcome.status() != Status.PROVED && !outcome.task().kind().isAboutAnInstance())
        .extracting(outcome -> outcome.task().kind().toString())
        .containsOnly(kind);
  }

  /** Verifies a spec, with an addition to each stage, and fails if the interpreter disagrees. */
  private static SpecResult compare(long seed, Sample spec, String addition, Duration timeout) {
    String text = spec.text().replaceAll("cutoff sort \\w+", "$0 " + addition);
    // Naming every check has the instances checked even after a failed proof.
    Options options =
        seed % 4 == 0
            ? new Options(Set.of(), timeout, Duration.ofMillis(150))
            : new Options(EnumSet.allOf(Check.class), timeout, Duration.ZERO);
    SpecResult result =
        new Verifier(PORTFOLIO, options, new Progress())
            .verify(LoadedSpec.of("random.pyv", text), QueryFiles.nowhere(), unused -> {});
    new Comparison(spec, result).check();
    return result;
  }

  /** What kind of case it was. */
  private static List<String> labels(Sample spec, SpecResult result) {
    List<String> labels = new ArrayList<>(List.of(result.verdict().orElseThrow().toString()));
    result
        .trace()
        .filter(Violation::minimal)
        .ifPresent(unused -> labels.add("with a minimal trace"));
    if (result.cutoffs().stream().anyMatch(stage -> stage.status() == Status.PROVED)) {
      labels.add(CUTOFF);
    }
    if (result.verdict().orElseThrow() == Verdict.SAFE) {
      if (result.outcomes().stream()
          .anyMatch(outcome -> outcome.task().script().text().contains("each counted once"))) {
        labels.add(BY_SUMS);
      }
      if (!result.cutoffs().isEmpty()) {
        labels.add(BY_CUTOFFS);
      }
    }
    if (new Comparison(spec, result).isTrap()) {
      labels.add(TRAP);
    }
    return labels;
  }
}
