package dev.whittle.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferIvyTest {
  private static final String LOCK =
      """
      object lock = {
        type client
        relation holds(C:client), free
        after init { holds(C) := false; free := true }
        action acquire(c:client) = { assume free; assert ~holds(C); free := false; holds(c) := true }
        action release(c:client) = { assume holds(c); holds(c) := false; free := true }
      }
      export lock.acquire
      export lock.release
      """;

  @TempDir Path scratch;

  private Path lock(String version) {
    return Cli.write(scratch.resolve("lock.ivy"), "#lang ivy" + version + "\n" + LOCK);
  }

  @ParameterizedTest
  @CsvSource({"1.6, conjecture", "1.7, invariant"})
  void theProofFollowsTheInputInTheIvyOfItsVersion(String version, String keyword) {
    Path input = lock(version);
    Path output = scratch.resolve("proved.ivy");

    Cli.Result result = Cli.run(scratch, "infer", input, "--output", output, "--budget", 600);

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(Cli.read(output)).startsWith(Cli.read(input));
    assertThat(Cli.read(output).substring(Cli.read(input).length()).lines().skip(2))
        .isNotEmpty()
        .allMatch(line -> line.startsWith(keyword + " ") && line.contains("lock.holds("));
    assertThat(Cli.run(scratch, "verify", output).verdict()).isEqualTo("safe");
  }

  @Test
  void withoutAnOutputTheProofStaysInIvyAndNamesWhatItIncludes() {
    lock("1.7");
    Path input = Cli.write(scratch.resolve("main.ivy"), "#lang ivy1.7\ninclude lock\n");

    Cli.Result result = Cli.run(scratch, "infer", input, "--budget", 600);

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(result.out().resolve("main.inferred.ivy")).content().contains("invariant ");
    assertThat(result.output()).contains("needs lock.ivy beside it").doesNotContain("complete=fo");
  }

  @Test
  void aProofOutsideTheDecidableFragmentSaysWhatIvyNeeds() {
    String heirs =
        """
        function heir(C:lock.client) : lock.client
        axiom heir(heir(C)) = C
        export action pass(c:lock.client) = {
          assume lock.holds(c); lock.holds(c) := false; lock.holds(heir(c)) := true
        }
        """;
    Path input = Cli.write(scratch.resolve("heirs.ivy"), Cli.read(lock("1.7")) + heirs);

    Cli.Result result = Cli.run(scratch, "infer", input, "--method", "invariants", "--budget", 600);

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(result.output()).contains("give ivy_check `complete=fo`");
  }

  @Test
  void anIncludedFileIsNeverWrittenOver() {
    Path included = lock("1.7");
    Path input = Cli.write(scratch.resolve("main.ivy"), "#lang ivy1.7\ninclude lock\n");

    Cli.Result result = Cli.run(scratch, "infer", input, "--output", included);

    assertThat(result.status()).isEqualTo(2);
    assertThat(Cli.read(included)).endsWith(LOCK);
  }

  @Test
  void aCutoffGoesIntoASpecAndIsSaidToCoverFiniteTypesOnly() {
    Path input =
        Cli.write(
            scratch.resolve("shop.ivy"),
            """
            #lang ivy1.7
            type node
            relation asked(N:node), served(N:node), paid(N:node)
            after init { asked(N) := false; served(N) := false; paid(N) := false }
            export action ask(n:node) = { asked(n) := true }
            export action serve(n:node) = { require asked(n); served(n) := true }
            export action pay(n:node) = { require served(n); paid(n) := true }
            invariant paid(N) -> asked(N)
            """);

    Cli.Result result = Cli.run(scratch, "infer", input, "--method", "cutoffs", "--budget", 600);

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(result.out().resolve("shop.inferred.pyv")).content().contains("cutoff sort node");
    assertThat(result.output()).contains("finite ones only");
  }

  @Test
  void anIvyOutputTakesNeitherCutoffsNorASpec() {
    Path output = scratch.resolve("proved.ivy");

    assertThat(
            Cli.run(scratch, "infer", lock("1.7"), "--output", output, "--method", "cutoffs")
                .output())
        .contains("Ivy has no cutoffs");
    assertThat(Cli.run(scratch, "infer", "specs/lock_server.pyv", "--output", output).output())
        .contains("only if the input does");
    assertThat(output).doesNotExist();
  }
}
