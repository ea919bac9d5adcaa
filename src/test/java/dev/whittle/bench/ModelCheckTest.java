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

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        // Other notations, and silence.
        "(assert (> n 0)) # () # UNDECIDED",
        "(assert (> n 0)) # ((n 1)) # UNDECIDED",
        "(assert (> n 0)) # (= n 1) # UNDECIDED",
        "(assert (> n 0)) # ((define-const n Int 1)) # UNDECIDED",
        "(assert (> n 0)) # (define-fun n () Int 1) # UNDECIDED",
        "(assert (p c)) (assert (> n 0)) # ((define-fun n () Int 1)) # UNDECIDED",
        "(assert (p c)) (assert (> n 0)) # ((define-fun n () Int 0)) # VIOLATES",
        "(declare-const n Bool) (assert (> n 0)) # ((define-fun n () Int 0)) # UNDECIDED",
        // Elements that are not listed, or not understood.
        "(assert (exists ((x U)) (distinct x c))) # ((define-fun c () U (as @0 U))) # UNDECIDED",
        "(assert (exists ((x U)) (distinct x c))) # ((define-fun c () U U!val!0)) # UNDECIDED",
        "(assert (exists ((x U)) (distinct x c))) # ((define-fun c () U 7)) # UNDECIDED",
        "(assert (exists ((x U) (y U)) (distinct x y))) # (; U has e0 and e1~) # UNDECIDED",
        "(assert (forall ((x U)) (= x c))) # ((declare-fun e () U) (define-fun c () U @uc_U_0)) # UNDECIDED",
        // CVC4's lists.
        "(assert (exists ((x U)) (distinct x c))) # (model~; cardinality of U is 2~(declare-sort U 0)~; rep: @uc_U_0~; rep: @uc_U_1~(define-fun c () U @uc_U_0)) # SATISFIES",
        "(assert (exists ((x U)) (distinct x c))) # (model~; cardinality of U is 1~(declare-sort U 0)~; rep: @uc_U_0~(define-fun c () U @uc_U_0)) # VIOLATES",
        // One name for elements of two sorts.
        "(declare-sort V 0) (assert (exists ((x V) (y V)) (distinct x y))) # ((as @0 U) (as @0 V) (as @1 V)) # SATISFIES",
      })
  void onlyWhatAModelSaysCanCountAgainstIt(
      String commands, String model, ModelCheck.Finding expected) {
    String query =
        "(declare-sort U 0) (declare-fun p (U) Bool) (declare-const c U) (declare-const n Int)"
            + commands;
    assertThat(Threads.call(() -> ModelCheck.of(query, model.replace('~', '\n'))))
        .isEqualTo(expected);
  }
}
