package dev.whittle.reach;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Sizes;
import dev.whittle.spec.Spec;
import dev.whittle.states.Machine;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreadthFirstTest {
  private static final String GERMAN = Cli.read(Path.of("src/test/resources/instances/german.pyv"));

  /** The counts are the well-known numbers of structures, with and without names for elements. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "relations; mutable relation e(s, s); 3; 512; 104",
        "digraphs; mutable relation e(s, s) init !e(X, X); 4; 4096; 218",
        "graphs; mutable relation e(s, s) init !e(X, X) & (e(X, Y) -> e(Y, X)); 6; 32768; 156",
        "mappings; mutable function f(s): s; 5; 3125; 47",
        "permutations; mutable function f(s): s init f(X) = f(Y) -> X = Y; 7; 5040; 15",
        "operations; mutable function f(s, s): s; 3; 19683; 3330",
        "matrices; sort t mutable relation m(s, t); 3; 512; 36",
        "partial orders; immutable relation le(s, s) axiom le(X, X)"
            + " axiom le(X, Y) & le(Y, Z) -> le(X, Z) axiom le(X, Y) & le(Y, X) -> X = Y; 4; 219; 16",
        "idempotents; immutable function f(s): s axiom f(f(X)) = f(X); 5; 196; 7",
        "ordered; ordered sort t mutable function f(s): t; 3; 27; 10",
      })
  void symmetryLeavesOneStateOfEachKind(String name, String symbols, int size, int all, int kinds) {
    String text = "sort s\n" + symbols;

    assertThat(count(text, size, false, 1).states()).isEqualTo(all);
    assertThat(count(text, size, true, 1).states()).isEqualTo(kinds);
  }

  @Test
  void aStateWithVeryManySymmetriesIsNoObstacle() {
    String pairs =
        """
        sort s
        mutable relation e(s, s)
        init !e(X, Y)
        transition pair(a: s, b: s)
          a != b & !e(a, X) & !e(b, X)
          e'(X, Y) <-> e(X, Y) | X = a & Y = b | X = b & Y = a
        """;

    assertThat(count(pairs, 24, true, 1).states()).isEqualTo(13);
  }

  @Test
  void threadsAndPausesChangeNoFigure() {
    Tally alone = count(GERMAN, 3, false, 1);
    AtomicInteger asked = new AtomicInteger();
    int pauses = 0;
    try (BreadthFirst search = search(GERMAN, 3, false, 4, new Quota(1 << 26))) {
      while (search.run(tally -> asked.incrementAndGet() % 7 == 0).isEmpty()) {
        pauses++;
      }

      assertThat(pauses).isPositive();
      assertThat(alone.states()).isEqualTo(28_647);
      assertThat(search.tally()).isEqualTo(alone);
    }
  }

  @Test
  void aSearchThatFillsItsQuotaEndsAndGivesItBack() {
    Quota quota = new Quota(200_000);
    try (BreadthFirst large = search(GERMAN, 3, false, 2, quota);
        BreadthFirst small = search(GERMAN, 2, false, 2, quota)) {
      assertThat(large.run(tally -> false)).containsInstanceOf(BreadthFirst.Full.class);
      assertThat(small.run(tally -> false)).containsInstanceOf(BreadthFirst.Complete.class);
    }
  }

  private static Tally count(String text, int size, boolean symmetry, int threads) {
    try (BreadthFirst search = search(text, size, symmetry, threads, new Quota(1 << 26))) {
      Optional<BreadthFirst.Ending> ending = search.run(tally -> false);
      assertThat(ending).containsInstanceOf(BreadthFirst.Complete.class);
      return search.tally();
    }
  }

  private static BreadthFirst search(
      String text, int size, boolean symmetry, int threads, Quota quota) {
    Spec spec = Fixtures.load(text);
    return new BreadthFirst(
        new Machine(spec.system(), Sizes.uniform(spec.system().sorts(), size)),
        spec.safe(),
        new BreadthFirst.Settings(symmetry, threads, quota, Listing.NONE));
  }
}
