package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.syntax.Diagnostic;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the forms of the language mean, each shown by a plainer form with the same IR. */
class LanguageTest {
  private static final String HEAD =
      """
      sort s @printed_by(ordered_by_printer, le)
      mutable relation p(s) @no_minimize
      mutable relation r(s, s)
      mutable relation a
      mutable relation b()
      mutable constant c: bool
      mutable constant k: s
      mutable constant n: int
      """;

  private static List<String> meaning(String declarations) {
    return Canonical.of(Fixtures.load(HEAD + declarations.replace('/', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a | b & c;                          a | (b & c)
          a -> b -> c;                        a -> (b -> c)
          a <-> b -> c;                       a <-> (b -> c)
          a | b -> c;                         (a | b) -> c
          !a = b;                             (!a) <-> b
          a = b & c;                          (a <-> b) & c
          ~a & k ~= X;                        !a & !(k = X)
          | & a & b | & c & a;                (a & b) | (c & a)
          a & exists X. p(X) | b;             a & (exists X. (p(X) | b))
          if a then b else c <-> a;           if a then b else (c <-> a)
          let x = k in p(x) <-> a;            p(k) <-> a
          n - n - 1 + 2 * n < -n;             ((n - n) - 1) + (2 * n) < 0 - n
          p(X) -> r(X, Y_1);                  forall x: s, y: s. p(x) -> r(x, y)
          X = Y | p(Y);                       forall x: s, y: s. x = y | p(y)
          exists k. p(k) & forall k. r(k, k); exists x. p(x) & forall y. r(y, y)
          distinct(k, X);                     k != X
          ∀X. ¬p(X) ∨ ∃Y. X ≠ Y ∧ a → b;      forall X. !p(X) | exists Y. X != Y & a -> b
          n ≤ 1 ↔ n ≥ 0;                      n <= 1 <-> n >= 0
          """)
  void anExpressionMeans(String written, String plain) {
    assertThat(meaning("safety " + written)).isEqualTo(meaning("safety " + plain));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          # Primes.
          transition t() modifies p, k p(k)';                  transition t() modifies p, k p'(k')
          transition t() modifies p, k new(p(k));              transition t() modifies p, k p'(k')
          transition t() modifies p let x = k in new(p(x));    transition t() modifies p p'(k)
          def d(x) := p(x) / transition t() modifies p d'(k);  transition t() modifies p p'(k)
          # Definitions.
          safety d(Y) / definition d(x: s) = exists Y. r(x, Y); safety exists Z. r(Y, Z)
          definition d(x: s) = r(x, Y) / safety !d(k);         safety !forall Y. r(k, Y)
          def d() := p(k) / safety forall k: s. d;             safety p(k)
          def twice(x: int): int := x + x / safety twice(n) > 0; safety n + n > 0
          derived relation d(s): d(X) <-> r(X, k) / safety d(Y); safety r(Y, k)
          twostate definition u() = a' / transition t() modifies a, b u & b'; transition t() modifies a, b a' & b'
          twostate definition u(x: s) = new(p(x)) / transition t() modifies p, k u(k); transition t() modifies p, k p'(k')
          definition e = d & a / derived relation d: d -> e;   derived relation d: d -> e / definition e = d & a
          # Names in capitals.
          transition U() modifies a a' / transition t() modifies a U; transition U() modifies a a' / transition t() modifies a a'
          safety [L] a / init L;                               safety [L] a / init a
          derived relation d(s): d(X) <-> p(X) / safety [X] d(k); safety [X] p(k)
          # Blocks.
          transition t(x: s) { require p(x) / n := n + 1 };    transition t(x: s) modifies n p(x) & n' = n + 1
          transition t() { n := n + 1 / a := n > 0 };          transition t() modifies n, a n' = n + 1 & (a' <-> n + 1 > 0)
          transition t() { r(X, Y) := r(Y, X) };               transition t() modifies r r'(X, Y) <-> r(Y, X)
          # Listings.
          transition t / (a) / b' <-> a;                       transition t() modifies b a & (b' <-> a)
          transition t(x: s) / assume p(x) / a' | c / (b' <-> a); transition t(x: s) modifies a, b p(x) & (a' | c) & (b' <-> a)
          transition t() / assume a /  | c / b';               transition t() modifies b (a | c) & b'
          transition t() modifies b / assume a / b';           transition t() modifies b a & b'
          transition t() = a;                                  transition t() / a
          bound s 2 / condition(z: s) = p(z);                  cutoff condition(y) = p(y) / cutoff sort s / cutoff bound 2
          bound s 1 / update p(x: s, z: s) = p(z);             cutoff sort s / cutoff bound 1 / cutoff update p(u, v): bool = p(v)
          # The old dialect.
          transition t(new: s) modifies k k = new & old(k) != new; transition t(x: s) modifies k k' = x & k != x
          transition t() modifies p p(X) <-> old(p(X)) | X = old(k); transition t() modifies p p'(X) <-> p(X) | X = k
          transition t() modifies k old(p(k)) & k != old(k);   transition t() modifies k p(k) & k' != k
          def d() := a / transition t() modifies a d & !old(d); transition t() modifies a a' & !a
          twostate definition was() = old(a) / transition t() modifies a was & !a; transition t() modifies a a & !a'
          transition t() modifies a a != old(a) / init a;      transition t() modifies a a' != a / init a
          """)
  void aDeclarationMeans(String written, String plain) {
    assertThat(meaning(written)).isEqualTo(meaning(plain));
  }

  @Test
  void inTheOldDialectATransitionWithoutModifiesChangesNothing() {
    Spec spec = Fixtures.load(HEAD + "transition t() = a & old(b)");

    assertThat(spec.system().transitions().get(0).modified()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assume",
        "bound",
        "condition",
        "update",
        "hint",
        "def",
        "cutoff",
        "old",
        "sat",
        "trace",
        "ordered",
        "require",
        "count",
        "sum",
        "size",
        "first",
        "next"
      })
  void aWordOfTheOtherNotationsIsAnOrdinaryName(String word) {
    String text =
        """
        mutable relation @(s)
        init
          @(X)
        transition t(x: s)
          modifies @
          @(x) & !new(@(x))
        transition u(x: s)
          @(x)
          @'(x)
        """;

    assertThat(meaning(text.replace("@", word)))
        .containsExactlyInAnyOrderElementsOf(
            meaning(text.replace("@", "zz")).stream()
                .map(line -> line.replace("zz", word))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"safety", "1000000", "init", "ring.total"})
  void aLabelMayBeAKeywordOrANumeral(String label) {
    assertThat(Fixtures.load(HEAD + "invariant [" + label + "] a").invariants())
        .map(Statement::name)
        .containsExactly(Optional.of(label));
  }

  @Test
  void aFormulaMayStartALineWithSafety() {
    Spec spec = Fixtures.load(HEAD + "safety a\ntheorem\nsafety -> b");

    assertThat(new SpecPrinter(spec).formula(spec.theorems().get(0).formula())).isEqualTo("a -> b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a' = a | b;              true
          a' = a & b;              true
          c & a' = a | b;          true
          a' = (a | b);            false
          (a' = a) | b;            false
          a' <-> a | b;            false
          a' = a & b' = b;         false
          a' = true & b;           false
          k' = k | b;              false
          """)
  void theWarningAboutEqualityComesOnlyWhereItLooksCutShort(String body, boolean warns) {
    LoadedSpec loaded = LoadedSpec.of("spec.pyv", HEAD + "transition t()\n" + body);

    assertThat(loaded.diagnostics())
        .map(Diagnostic::code)
        .isEqualTo(warns ? List.of(Diagnostic.Code.EQUALITY_BINDS_TIGHTER) : List.of());
  }
}
