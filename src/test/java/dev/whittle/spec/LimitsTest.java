package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.syntax.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit is tried just below and just past, in a small heap. */
class LimitsTest {
  private static final String HEAD =
      """
      sort s
      immutable constant c: s
      immutable function f(s): s
      mutable relation p
      """;
  private static final int HEAD_TOKENS = 18;

  @TempDir static Path scratch;
  private static Cli.Result result;

  /** A limit, the words of its error, and a spec that passes it by some steps. */
  private record Limit(String name, String words, IntFunction<String> spec) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Limit> limits() {
    int comments = (Limits.FILE_BYTES - HEAD.length()) / 2;
    int disjuncts = (Limits.TOKENS - HEAD_TOKENS) / 2 - 1;
    int quarter = Limits.EXPANDED_DEPTH / 4 - 1;
    return List.of(
        new Limit("bytes", "4 MiB", past -> "#\n".repeat(comments + past)),
        new Limit(
            "disjuncts", "words and signs", past -> "safety p" + "|p".repeat(disjuncts + past)),
        new Limit(
            "conjuncts", "words and signs", past -> "safety p" + "&p".repeat(disjuncts + past)),
        new Limit("parentheses", "1000 levels", past -> "safety " + nest("(", "p", 999 + past)),
        new Limit("implications", "1000 levels", past -> "safety p" + "->p".repeat(999 + past)),
        new Limit("name", "characters", past -> "sort " + "x".repeat(Limits.NAME_LENGTH + past)),
        new Limit("digits", "digits", past -> "safety p | 0 > " + "9".repeat(Limits.DIGITS + past)),
        new Limit("bound", "limit of 100", past -> "bound s " + (Limits.BOUND + past)),
        new Limit("default-bound", "would protect", past -> constants(Limits.BOUND - 1 + past)),
        new Limit("doubling", "500000 terms", past -> doubling(15 + past)),
        new Limit(
            "depth",
            "2000 levels",
            past ->
                "def d(x) := %s\nsafety c = d(d(d(d(%s))))"
                    .formatted(nest("f(", "x", quarter), nest("f(", "c", 2 + past))));
  }

  private static String nest(String open, String core, int depth) {
    return open.repeat(depth) + core + ")".repeat(depth);
  }

  private static String numbered(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String constants(int count) {
    return numbered(count, i -> "immutable constant c" + i + ": s") + "cutoff sort s";
  }

  private static String doubling(int times) {
    return "def d0 := p\n"
        + numbered(times, i -> "def d" + i + " := d" + (i - 1) + " -> !d" + (i - 1))
        + "safety d"
        + times;
  }

  private static void write(String name, String text) {
    Cli.write(scratch.resolve("in/" + name + ".pyv"), HEAD + text);
  }

  @BeforeAll
  static void emitAll() {
    for (Limit limit : limits()) {
      write(limit.name() + "-below", limit.spec().apply(0));
      write(limit.name() + "-past", limit.spec().apply(1));
    }
    write("open", "safety " + "(".repeat(300_000));
    write("chain", numbered(30_000, i -> "def d" + i + " := !d" + (i + 1)) + "def d30001 := p");
    write("lets", "safety let x = p in " + "let x = x -> x in ".repeat(200) + "x");
    write("squares", "safety let x = 9 in " + "let x = x * x in ".repeat(200) + "x > 0");
    write("arguments", "def d(x: bool) := x -> x\nsafety " + nest("d(", "p", 200));
    write("errors", numbered(20_000, i -> "sort s" + i + " relation r" + i + "(t" + i + ")"));
    result = Fixtures.inOwnJvm(scratch, List.of("-Xmx256m"), "emit", scratch.resolve("in"));
  }

  private static List<String> diagnostics(String name) {
    return Fixtures.rows(
        Fixtures.spec(result.report(), name).get("diagnostics"), "code", "message");
  }

  @ParameterizedTest
  @MethodSource("limits")
  void justBelowALimitIsFineAndJustPastItIsAnError(Limit limit) {
    assertThat(Fixtures.spec(result.report(), limit.name() + "-below").path("verdict").asText())
        .as("%s", diagnostics(limit.name() + "-below"))
        .isEmpty();
    assertThat(diagnostics(limit.name() + "-past"))
        .singleElement()
        .satisfies(only -> assertThat(only).startsWith("limit ").contains(limit.words()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "chain", "lets", "squares", "arguments"})
  void farPastALimitIsAnErrorToo(String name) {
    assertThat(diagnostics(name)).isNotEmpty().allMatch(each -> each.startsWith("limit "));
  }

  @Test
  void onlyTheFirstErrorsAreShown() {
    assertThat(diagnostics("errors")).hasSize(Limits.DIAGNOSTICS);
    assertThat(result.status()).isEqualTo(2);
  }
}
