package dev.whittle.sums;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TheoremsTest {
  private static final Path THEOREMS = Path.of("src/test/resources/sums/theorems.pyv");

  @TempDir Path scratch;

  @Test
  void theLawsOfFiniteSumsAreProved() {
    Cli.Result result = Cli.run(scratch, "verify", THEOREMS, "--timeout", 120);

    assertThat(result.verdict()).as(result.output()).isEqualTo("holds");
    assertThat(result.obligations()).hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum{N. 10 * w(N)} = 9 * sum{N. w(N)}",
        "sum{N. count{I. has(N, I)}} = sum{I. count{N. has(N, I) & p(N)}}",
        "forall M. w(M) <= sum{N. w(N)}"
      })
  void aNearMissIsRefuted(String claim) {
    String declarations = Cli.read(THEOREMS).split("theorem", 2)[0];

    Cli.Result result = Cli.verify(scratch, declarations + "theorem " + claim + "\n");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(result.obligations().get(0).has("model")).isTrue();
  }
}
