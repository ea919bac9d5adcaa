package dev.whittle.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Threads;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  static final String Z3 =
      """
      (
        ;; universe for $s:
        (declare-fun $s!val!0 () $s)
        (declare-fun $s!val!1 () $s)
        (forall ((x $s)) (or (= x $s!val!0) (= x $s!val!1)))
        (define-fun $c () $s $s!val!1)
        (define-fun k!3 ((x!0 $s)) $s (ite (= x!0 $s!val!1) $s!val!1 $s!val!0))
        (define-fun $w ((x!0 $s)) Int (ite (= (k!3 x!0) $s!val!1) (- 4) (+ 1 (* 2 3))))
        (define-fun $p ((x!0 $s)) Bool (let ((a!1 (= x!0 $s!val!0))) (and (not a!1) true)))
      )
      """;
  static final String CVC5 =
      """
      (
      ; cardinality of $s is 2
      ; rep: (as @$s_0 $s)
      ; rep: (as @$s_1 $s)
      (define-fun $c () $s (as @$s_1 $s))
      (define-fun $w ((_arg_1 $s)) Int (ite (= (as @$s_0 $s) _arg_1) 7 (- 4)))
      (define-fun $p ((_arg_1 $s)) Bool (= (as @$s_1 $s) _arg_1))
      )
      """;
  static final String CVC4 =
      """
      (model
      ; cardinality of $s is 2
      (declare-sort $s 0)
      ; rep: @uc_$s_0
      ; rep: @uc_$s_1
      (define-fun $c () $s @uc_$s_1)
      (define-fun $w ((BOUND_VARIABLE_640 $s)) Int (ite (= @uc_$s_0 BOUND_VARIABLE_640) 7 (- 4)))
      (define-fun $p (($x1 $s)) Bool (= @uc_$s_1 $x1))
      )
      """;

  private static final Sort S = new Sort("s");
  private static final List<Symbol> SYMBOLS =
      List.of(
          Symbol.constant("c", S),
          Symbol.of("w", List.of(S), Sort.INT, false),
          Symbol.of("p", List.of(S), Sort.BOOL, false));

  static Structure read(String text) {
    Script script = new Script("", "UFLIA", "", "", List.of(S), SYMBOLS);
    return Threads.call(() -> new Model(text, script).structure());
  }

  @Test
  void theModelsOfAllSolversAreOneStructure() {
    assertThat(read(Z3)).isEqualTo(read(CVC5)).isEqualTo(read(CVC4));
    assertThat(SYMBOLS.stream().map(read(Z3)::table).toList())
        .hasToString("[[s1], [7, -4], [false, true]]");
  }

  @Test
  void anElementThatIsOnlyListedIsInTheUniverseOfItsOwnSort() {
    String text =
        "(model\n; cardinality of $other is 1\n; rep: o\n; cardinality of $s is 3\r\n"
            + "; rep: a\r\n; rep: |b c|\r\n; rep: d\r\n(define-fun $c () $s |b c|))";

    assertThat(read(text).sizes()).hasToString("s=3");
    assertThat(read(text).value(SYMBOLS.get(0))).hasToString("s1");
  }

  @Test
  void whatAModelLeavesOutGetsADefault() {
    assertThat(SYMBOLS.stream().map(read("(model)")::table).toList())
        .hasToString("[[s0], [0], [false]]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "(error \"no model\")",
        "((define-fun $c () $s",
        "((define-fun $c () $s 3))",
        "((define-fun $c () $s $c))",
        "((define-fun $w () Int 3))",
        "((define-fun $w ((x $s)) Int (+ x 1)))",
        "((define-fun $w ((x $s)) Int (div 1 0)))",
      })
  void whatIsNoModelIsRejected(String text) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(MalformedOutput.class);
  }
}
