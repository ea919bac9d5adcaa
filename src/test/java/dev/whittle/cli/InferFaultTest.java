package dev.whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import dev.whittle.Toys;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferFaultTest {
  @TempDir Path scratch;

  private Path spec() {
    return Cli.write(scratch.resolve("spec.pyv"), Toys.JOINING + "safety joined(N) -> count > 0\n");
  }

  @BeforeEach
  void leaveAnEarlierReport() {
    Cli.write(scratch.resolve("out/report.json"), "{\"specs\": [{\"verdict\": \"safe\"}]}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit 3", "echo gibberish"})
  void aBrokenSolverIsAFaultInTheReport(String action) {
    Cli.Result result =
        new Fakes(scratch).add("broken", action).run("infer", spec(), "--budget=900", "--html");

    assertThat(result.status()).isEqualTo(5);
    assertThat(result.verdict()).isEqualTo("fault");
    assertThat(result.spec().get("notes").toString()).contains("broken");
    assertThat(result.out().resolve("report.html")).exists();
  }

  @Test
  void aMissingSolverIsAFaultInTheReport() {
    Path config =
        Cli.write(scratch.resolve("own.yaml"), "solvers: {gone: {command: [no-such-solver]}}");
    Cli.Result result = Cli.run(scratch, "infer", spec(), "--config", config, "--solver=gone");

    assertThat(result.status()).isEqualTo(5);
    assertThat(result.verdict()).isEqualTo("fault");
    assertThat(result.spec().get("notes").toString()).contains("gone");
  }
}
