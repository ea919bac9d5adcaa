package dev.whittle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Canonical;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Check;
import dev.whittle.verify.Options;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Verifier;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * A spec in disguise means what it meant, or is refused. Comparing the IR is cheap and sees more
 * than a verdict does, so most disguises get only that. The system property {@code
 * metamorphic.count} chooses a longer run.
 */
class MetamorphicTest {
  private static final int COUNT = Integer.getInteger("metamorphic.count", 60);
  private static final int DISGUISES = 20;
  private static final List<Sample> SPECS =
      LongStream.range(0, COUNT).mapToObj(Family::draw).toList();

  @Test
  void namesChangeNothing() {
    assertSameIr(MetamorphicTest::withClaims, Disguises::renamed, Canonical::nameless, 70);
  }

  @Test
  void theOrderOfDeclarationsChangesNothing() {
    assertSameIr(Sample::text, Disguises::reordered, Canonical::of, 100);
  }

  @Test
  void aDefinitionMeansItsBody() {
    assertSameIr(Sample::text, Disguises::withDefinitions, Canonical::of, 90);
  }

  @Test
  void allThreeTogetherLeaveTheVerdict() {
    Options options = new Options(EnumSet.allOf(Check.class), Duration.ofMinutes(1), Duration.ZERO);
    Set<Verdict> kept = EnumSet.noneOf(Verdict.class);
    try (Portfolio portfolio = new Portfolio(Catalog.builtIn().choose(List.of()), 2)) {
      Function<String, Verdict> verdict =
          text ->
              new Verifier(portfolio, options, new Progress())
                  .verify(LoadedSpec.of("random.pyv", text), QueryFiles.nowhere(), unused -> {})
                  .verdict()
                  .orElseThrow();
      for (int seed = 0; seed < COUNT; seed++) {
        String text = SPECS.get(seed).text();
        // With sums, a verdict may depend on the clock.
        if (!Fixtures.load(text).sums().isEmpty()) {
          continue;
        }
        Disguises disguises = new Disguises(SPECS.get(seed), new Dice(seed));
        String disguised = disguises.renamed(disguises.reordered(disguises.withDefinitions(text)));
        Verdict found = verdict.apply(disguised);
        if (found != Verdict.ERROR) {
          assertThat(found).as("%s%nas%n%s", text, disguised).isEqualTo(verdict.apply(text));
          kept.add(found);
        }
      }
    }
    assertThat(kept).contains(Verdict.SAFE, Verdict.UNSAFE, Verdict.UNPROVED);
  }

  /** Errors would pass too, so at least so many disguises in a hundred must be read. */
  private static void assertSameIr(
      Function<Sample, String> writing,
      BiFunction<Disguises, String, String> disguise,
      Function<Spec, List<String>> ir,
      int percentRead) {
    int read = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      String text = writing.apply(SPECS.get(seed));
      List<String> plain = ir.apply(Fixtures.load(text));
      Disguises disguises = new Disguises(SPECS.get(seed), new Dice(seed));
      for (int i = 0; i < DISGUISES; i++) {
        String disguised = disguise.apply(disguises, text);
        Optional<Spec> loaded = LoadedSpec.of("random.pyv", disguised).spec();
        if (loaded.isPresent()) {
          assertThat(ir.apply(loaded.get())).as("%s%nas%n%s", text, disguised).isEqualTo(plain);
          read++;
        }
      }
    }
    assertThat(100 * read / (COUNT * DISGUISES)).isGreaterThanOrEqualTo(percentRead);
  }

  /**
   * The spec with a label, and with theorems that name it and each transition that has a formula.
   */
  private static String withClaims(Sample spec) {
    StringBuilder text = new StringBuilder(spec.text().replaceFirst("safety ", "safety [kept] "));
    for (Protocol.Action action : spec.truth().protocol().actions()) {
      String call =
          action.parameters().stream()
              .map(Formula::text)
              .collect(Collectors.joining(", ", action.name() + "(", ")"))
              .replace("()", "");
      String binders = Protocol.binders(action.parameters());
      String theorem =
          "twostate definition by%s%s = %s%ntwostate theorem kept & %s & by%4$s -> kept'%n"
              .formatted(action.name(), binders, call, call.replaceAll("\\bx", "A"));
      if (LoadedSpec.of("random.pyv", text + theorem).spec().isPresent()) {
        text.append(theorem);
      }
    }
    return text.toString();
  }
}
