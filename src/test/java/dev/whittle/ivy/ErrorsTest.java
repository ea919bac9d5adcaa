package dev.whittle.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Statement;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  private static final String LANG = "#lang ivy1.7\n";
  private static final String HEAD = LANG + "type t\nrelation p, r(X:t, Y:t)\nindividual c:t\n";

  @TempDir Path scratch;

  private static void assertOneError(LoadedSpec loaded, String place, String words, String code) {
    assertThat(loaded.spec()).isEmpty();
    assertThat(loaded.diagnostics()).as(IvyFiles.messages(loaded)).hasSize(1);
    assertThat(IvyFiles.messages(loaded).lines().findFirst().orElseThrow())
        .contains(place, words, "[" + code + "]");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          isolate i = { relation q } with this           @ `isolate`
          trusted isolate i = { relation q }             @ `trusted`
          before a { require p }                         @ `before`
          after a { ensure p }                           @ `after`
          implement a { p := true }                      @ `implement`
          object o = { specification { relation q } }    @ `specification`
          interpret t -> nat                             @ `interpret`
          type s = struct { f : t }                      @ `struct`
          type s = {0..3}                                @ `..`
          property p                                     @ `property`
          invariant p proof { apply x }                  @ `proof`
          temporal property globally p                   @ `temporal`
          invariant eventually p                         @ `eventually`
          import action a                                @ `import`
          attribute method = mc                          @ `attribute`
          <<< member int x; >>>                          @ `<<<`
          action a = { <<< x++; >>> }                    @ `<<<`
          action a = { while p { p := false } }          @ `while`
          action a = { while (p) { p := false } }        @ `while`
          action a = { c := c + 1 }                      @ `+`
          action a = { assert p proof {} }               @ `proof`
          action a = { if some x:t. p minimizing x {} }  @ `minimizing`
          action a = { r(X, X) := true }                 @ a variable twice
          action a = { r(X, X if p else c) := true }     @ a variable inside an argument
          action a = { var q(X:t) : bool }               @ `var` with arguments
          action a = *                                   @ an action that is `*`
          object o(x:t) = { relation q }                 @ `object` with parameters
          instance o(X:t) : m(X)                         @ an instance with parameters
          function f(X:t) = some Y. r(X, Y)              @ `some` as a term
          template m(x) = { axiom x }                    @ `template`
          relation (X:t <= Y:t)                          @ a declaration of a comparison
          invariant p < p                                @ `<` on `bool`
          action a returns (x:t) invariant a = c         @ a call of an action
          """)
  void whatLiesOutsideTheDialectIsRefusedByNameAndLine(String line, String name) {
    assertOneError(
        IvyFiles.load(HEAD + line + "\ninvariant p\n"), "spec.ivy:5:", name, "unsupported");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          init p                                     @ write `after init             @ syntax
          action a = { p := true p := false }        @ expected `;`                  @ syntax
          definition r(c, Y) = true                  @ write an `axiom`              @ syntax
          relaton q                                  @ did you mean `relation`       @ syntax
          invariant c != c                           @ write `~`                     @ bad-character
          invariant r(c)                             @ takes 2 (t, t)                @ arity
          invariant r(c, p)                          @ a term of type `t`            @ sort-mismatch
          invariant X = Y                            @ write `X:TYPE`                @ ambiguous-sort
          invariant old p                            @ only in an action             @ wrong-state
          relation q(X:u)                            @ no type `u`                   @ unknown-name
          relation p                                 @ already declared on line 3    @ duplicate
          export a                                   @ no action `a`                 @ unknown-name
          action a = { p := r(X, c) }                @ nothing binds `X`             @ unknown-name
          action a = { if r(X, c) {} }               @ nothing binds `X`             @ unknown-name
          action a = { if some x:t. p {} else { c := x } } @ no symbol `x`           @ unknown-name
          axiom p action a = { p := true }           @ the axiom on line 5           @ bad-assignment
          relation d = p axiom d after init { p := * } @ the axiom on line 5         @ bad-assignment
          relation d = p action a = { d := true }    @ cannot be assigned            @ bad-assignment
          relation d = ~d                            @ depends on itself             @ recursive-definition
          action a = { call a }                      @ calls itself                  @ recursive-definition
          module m = { instantiate m } instantiate m @ instantiates itself           @ recursive-definition
          alias u = u relation q(X:u)                @ stands for itself             @ recursive-definition
          module m(x) = {} instantiate m             @ takes 1 but is given 0        @ arity
          include order                              @ order.ivy                     @ unreadable-file
          """)
  void aMistakeGetsItsCause(String line, String words, String code) {
    assertOneError(IvyFiles.load(HEAD + line), "spec.ivy:5:", words, code);
  }

  @Test
  void oneRunShowsEveryRefusal() {
    String text =
        HEAD + "interpret t -> int\nobject o = {\n before a {\n var x:t }\n property p\n}";

    assertThat(IvyFiles.load(text).diagnostics())
        .map(each -> each.span().line())
        .containsExactly(5, 7, 9);
  }

  @ParameterizedTest
  @CsvSource({"'', not-a-spec", "#lang ivy1.4, unsupported", "#lang ivy1.70, unsupported"})
  void theVersionMustBeKnown(String header, String code) {
    assertOneError(IvyFiles.load(header + "\ntype t"), "spec.ivy:1:1", "#lang ivy", code);
  }

  @Test
  void anIncludedFileIsReadOnceAndItsClaimsNameIt() {
    Cli.write(scratch.resolve("base.ivy"), HEAD + "invariant p");
    Cli.write(scratch.resolve("more.ivy"), LANG + "include base\nrelation q");
    Path main =
        Cli.write(scratch.resolve("main.ivy"), LANG + "include more\ninclude base\ninvariant q");

    assertThat(IvyFiles.valid(LoadedSpec.read(main)).safety())
        .map((Statement each) -> each.label() + " at " + each.span().line())
        .containsExactly("base.line5 at 2", "line4 at 4");
  }

  @ParameterizedTest
  @CsvSource({
    "include main, in part.ivy:2:1: through this `include`, recursive-definition",
    "include part, part.ivy includes itself, recursive-definition",
    "axiom q, in part.ivy:2:7: there is no symbol `q`, unknown-name"
  })
  void anErrorInAnIncludedFileGivesBothPlaces(String line, String words, String code) {
    Cli.write(scratch.resolve("part.ivy"), LANG + line);
    Path main = Cli.write(scratch.resolve("main.ivy"), HEAD + "include part");

    assertOneError(LoadedSpec.read(main), "main.ivy:5:1", words, code);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"modules", "calls", "chain", "arrows", "braces", "comparisons", "tokens"})
  void whatWouldGrowWithoutEndMeetsALimit(String kind) {
    String text =
        switch (kind) {
          case "modules" ->
              "module m0 = { axiom p }"
                  + lines(60, i -> "module m%s = { instantiate m%s, m%2$s }".formatted(i, i - 1))
                  + "instantiate m60";
          case "calls" ->
              "action a0 = { p := ~p }"
                  + lines(60, i -> "action a%s = { a%s; a%2$s }".formatted(i, i - 1));
          case "chain" ->
              lines(1500, i -> "action a%s = { a%s }".formatted(i, i + 1)) + "action a1501";
          case "arrows" -> "invariant p" + " -> p".repeat(5000);
          case "braces" -> "action a = " + "{".repeat(5000) + "}".repeat(5000);
          case "comparisons" ->
              "invariant " + "(c if ".repeat(60) + "p" + " else c) <= c".repeat(60);
          default -> "invariant p" + " | p".repeat(250_000);
        };
    LoadedSpec loaded = IvyFiles.load(HEAD + text);

    assertThat(loaded.spec()).isEmpty();
    assertThat(IvyFiles.messages(loaded)).contains("[limit]");
  }
}
