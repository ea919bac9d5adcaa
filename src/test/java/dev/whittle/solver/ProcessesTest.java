package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessesTest {
  @Test
  void argumentsArriveExactlyAsTheyWereGiven() throws IOException {
    List<String> command = List.of("printf", "[%s]", " a ", "", "\"b\" 'c'", "d\\e\n", "${f}");
    try (Processes processes = new Processes()) {
      assertThat(processes.start(command).finishWithin(Duration.ofMinutes(2)).text())
          .isEqualTo("[ a ][][\"b\" 'c'][d\\e\n][${f}]");
    }
  }

  @Test
  void aRunEndsAtItsLimitEvenIfItHasClosedItsPipes() throws IOException {
    try (Processes processes = new Processes()) {
      Child child = processes.start(List.of("sh", "-c", "exec sleep 600 >&- 2>&-"));

      assertThat(child.finishWithin(Duration.ofMillis(100)).ending())
          .isEqualTo(Child.Ending.DEADLINE);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo it 1.2; echo other 3.4 >&2                                   | it 1.2
          echo >&2; echo it 1.2 >&2                                         | it 1.2
          echo Welcome >&2; echo it 1.2 >&2; exit 1                         | it 1.2
          echo Picked up JAVA_TOOL_OPTIONS: -Dv=3.4 >&2; echo nightly >&2   | nightly
          echo unknown option >&2; exit 1                                   | none
          """)
  void aVersionMayBeOnEitherPipe(String script, String version) {
    String yaml = "solvers: {it: {command: [sh], version: [sh, -c, '" + script + "']}}";
    try (Processes processes = new Processes()) {
      assertThat(SolversFile.parse("s.yaml", yaml).get(0).askVersion(processes).orElse("none"))
          .isEqualTo(version);
    }
  }
}
