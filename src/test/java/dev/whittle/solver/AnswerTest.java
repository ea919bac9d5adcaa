package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/tmp/PlusMinus_Error.smt2:5.20: Extended characters are not part of SMT-LIB",
        "error/a.smt2:5.20: Extended characters are not part of SMT-LIB",
        "  Generated from PlusMinus_Error.pyv by Jörg",
        "  The step `fail` leads to no error",
        "  ; error: the claim on line 3",
        "warning: error in the estimate is large",
        "0 errors, 0 warnings",
        "error count: 0",
        "c relative error 0.01",
        "(:simplex-error 3)",
        "Picked up JAVA_TOOL_OPTIONS: -XX:+HeapDumpOnOutOfMemoryError"
      })
  void aRemarkOnStandardErrorLeavesTheAnswer(String line) {
    assertThat(Answer.read("unsat\n", line + "\n")).isEqualTo(new Answer.Unsat());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(error \"line 3: unknown constant\")",
        "(error unknown)",
        "error: unknown constant",
        "ERROR: unknown constant",
        "[error] unknown constant",
        "Error in line 3",
        "Error parsing an assertion",
        "Parse Error: unknown constant",
        "a.smt2:3:1: error: unknown constant",
        "solver: fatal error: out of memory",
        "MemoryError",
        "unsupported"
      })
  void aReportOfAnErrorVoidsItOnEitherPipe(String line) {
    assertThat(Answer.read("unsat\n", "starting\n" + line)).isInstanceOf(Answer.Failed.class);
    assertThat(Answer.read(line + "\nunsat\n", "")).isInstanceOf(Answer.Failed.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c reading PlusMinus_Error.smt2", "c reading /error/a.smt2", "; error"})
  void aNameOrACommentOnStandardOutputLeavesIt(String line) {
    assertThat(Answer.read(line + "\nunsat\n", "")).isEqualTo(new Answer.Unsat());
  }
}
