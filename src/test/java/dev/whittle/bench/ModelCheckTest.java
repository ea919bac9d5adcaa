package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Threads;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCheckTest {
  private static final String TWO = "(declare-fun U!val!0 () U) (declare-fun U!val!1 () U)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "(assert (forall ((x U)) (p x))) # (define-fun p ((x U)) Bool true) # SATISFIES",
        "(assert (forall ((x U)) (p x))) # (define-fun p ((x U)) Bool (= x U!val!0)) # VIOLATES",
        "(assert (exists ((x U) (y U)) (and (p x) (not (p y))))) # (define-fun p ((x U)) Bool (= x U!val!1)) # SATISFIES",
        "(assert (forall ((i Int)) (=> (> i n) (> i 3)))) # (define-fun n () Int 3) # SATISFIES",
        "(assert (forall ((i Int)) (=> (> i n) (> i 3)))) # (define-fun n () Int (- 3)) # VIOLATES",
        "(define-fun q () Bool false) (assert q) # (define-fun q () Bool true) # VIOLATES",
        "(assert (= n n)) (check-sat) (assert false) # (define-fun other () Int 1) # SATISFIES",
        "(declare-const r Real) (assert (< 0 r 1)) # (define-fun r () Real 0.5) # UNDECIDED",
        "(check-sat-assuming (false)) # (define-fun n () Int 1) # UNDECIDED",
        "(push 1) (assert false) (pop 1) # (define-fun n () Int 1) # UNDECIDED",
        "(assert (> n 0)) # (define-fun n () Int n) # UNDECIDED",
        "(assert (> n 0)) # (define-fun n () Int # UNDECIDED",
        "(assert n) # (define-fun n () Int 1) # UNDECIDED",
      })
  void aFileIsEvaluatedInAModelOrNotAtAll(
      String commands, String functions, ModelCheck.Finding expected) {
    String query =
        "(declare-sort U 0) (declare-fun p (U) Bool) (declare-const n Int)"
            + commands
            + "(check-sat)";
    assertThat(Threads.call(() -> ModelCheck.of(query, "(" + TWO + functions + ")")))
        .isEqualTo(expected);
  }
}
