package dev.whittle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.verify.Check;
import dev.whittle.verify.Options;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Verifier;
import dev.whittle.verify.Violation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Compares Whittle with a naive interpreter on random specs. The system properties {@code
 * differential.count}, {@code differential.seed} (that of the first spec) and {@code
 * differential.jobs} choose a longer run, or repeat one spec.
 */
class DifferentialTest {
  private static final int COUNT = Integer.getInteger("differential.count", 120);
  private static final long FIRST_SEED = Long.getLong("differential.seed", 0);
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private static final Options WITH_SEARCH = new Options(Set.of(), TIMEOUT, Duration.ofMillis(150));

  /** This checks the instances even after a failed proof, so no verdict depends on the clock. */
  private static final Options WITHOUT_SEARCH =
      new Options(EnumSet.allOf(Check.class), TIMEOUT, Duration.ZERO);

  private static final String TRAP = "violated only above the bounds";
  private static final String CUTOFF = "with a proved cutoff";

  @Test
  void whittleAgreesWithANaiveInterpreter() {
    Map<String, Integer> counts = new TreeMap<>();
    try (Portfolio portfolio =
        new Portfolio(
            Catalog.builtIn().choose(List.of()), Integer.getInteger("differential.jobs", 2))) {
      for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
        compare(seed, portfolio).forEach(label -> counts.merge(label, 1, Integer::sum));
        long done = seed - FIRST_SEED + 1;
        if (done % 250 == 0 || done == COUNT) {
          System.out.println(done + " random specs agree: " + counts);
        }
      }
    }
    for (String label : List.of("safe", "unsafe", "unproved", CUTOFF, TRAP)) {
      assertThat(counts.getOrDefault(label, 0)).as(label).isGreaterThanOrEqualTo(COUNT / 20);
    }
  }

  /** Fails if the two disagree, and else says what kind of case it was. */
  private static List<String> compare(long seed, Portfolio portfolio) {
    RandomSpec spec = RandomSpec.of(seed);
    SpecResult result =
        new Verifier(portfolio, seed % 3 == 0 ? WITH_SEARCH : WITHOUT_SEARCH, new Progress())
            .verify(LoadedSpec.of("random.pyv", spec.text()), QueryFiles.nowhere(), unused -> {});
    Comparison comparison = new Comparison(spec, result);
    try {
      comparison.check();
    } catch (AssertionError disagreement) {
      throw new AssertionError(
          "-Ddifferential.seed=" + seed + disagreement.getMessage() + "\n" + spec.text(),
          disagreement);
    }
    List<String> labels = new ArrayList<>(List.of(result.verdict().orElseThrow().toString()));
    result
        .trace()
        .filter(Violation::minimal)
        .ifPresent(unused -> labels.add("with a minimal trace"));
    if (result.cutoffs().stream().anyMatch(stage -> stage.status() == Status.PROVED)) {
      labels.add(CUTOFF);
    }
    if (comparison.isTrap()) {
      labels.add(TRAP);
    }
    return labels;
  }
}
