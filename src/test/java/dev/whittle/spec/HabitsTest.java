package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.syntax.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whoever writes as in another language is told what to write in this one. */
class HabitsTest {
  private static final String VOCABULARY =
      """
      ordered sort seat
      sort mood = {calm, cross}
      mutable relation taken(seat)
      mutable constant free: int
      mutable constant turn: seat
      mutable constant host: mood
      """;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          transition t() { free -= 1 }                   ~ write `free := free - ...`
          transition t() { free++ }                      ~ there is no `++`
          transition t() { taken[turn] := true }         ~ round brackets
          transition t() { taken(turn) := True }         ~ write `true`
          transition t() { turn := turn + 1 }            ~ `next` and `prev`
          transition t() { host := mood.calm }           ~ a name has no dots
          transition t() { free := min(free, 3) }        ~ if a < b then a else b
          transition t() { free := taken(turn) ? 1 : 0 } ~ `if c then a else b`
          transition t() { if * { } elif free = 0 { } }  ~ write `else if`
          transition t() free := 0                       ~ only inside a block
          safety sum{S. taken(S)} > 0                    ~ write `count`
          action t() { free := 0 }                       ~ write `transition`
          safety taken(turn) and free > 0                ~ write `&`
          safety taken(turn) \\/ free > 0                ~ write `|`
          safety [false] taken(turn)                     ~ cannot be a label
          safety not taken(turn)                         ~ write `!`
          safety taken[turn]                             ~ round brackets
          safety host in {calm}                          ~ there are no sets
          safety 0 <= free <= 3                          ~ for a range
          safety count(S. taken(S)) > 0                  ~ `count{N. f(N)}`
          safety count{S: forall T. taken(T)} > 0        ~ `count{N. f(N)}`
          safety turn = first                            ~ takes a sort
          init !taken(s)                                 ~ write `S` for every element
          init { free := 0 }                             ~ `init` takes a formula
          var guests: int                                ~ `mutable constant x: int`
          mutable constant guests: nat                   ~ the sort `int`
          mutable constant guests: int = 0               ~ in an `init`
          immutable constant guests: int = 0             ~ in an `axiom`
          mutable relation sits(s: seat)                 ~ only the sorts
          sort guest = 3                                 ~ `size(node) = 3`
          """)
  void theFirstErrorGivesTheWayOut(String declaration, String advice) {
    assertThat(LoadedSpec.of("spec.pyv", VOCABULARY + declaration + "\n").diagnostics())
        .map(Diagnostic::message)
        .first()
        .asString()
        .contains(advice);
  }
}
