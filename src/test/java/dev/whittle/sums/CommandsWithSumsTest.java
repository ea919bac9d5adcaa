package dev.whittle.sums;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts and sums work in every command, and their files are plain SMT-LIB. */
class CommandsWithSumsTest {
  private static final String SEMAPHORE = Fixtures.example("semaphore");

  @TempDir Path scratch;

  private void assertStandard(List<Path> files) {
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      Cli.Result parsed =
          Fixtures.execute(scratch, "cvc5", "--strict-parsing", "--parse-only", file);
      assertThat(parsed.status() + parsed.output()).as("%s", file).isEqualTo("0");
    }
  }

  @Test
  void aTraceClaimCanCount() {
    String traces =
        """
        sat trace { acquire acquire assert count{T. inside(T)} = 2 }
        unsat trace { acquire release assert count{T. inside(T)} > 0 }
        """;
    String wrong = "unsat trace { acquire acquire assert count{T. inside(T)} = 2 }\n";

    assertThat(Cli.verify(scratch, SEMAPHORE + traces, "--only", "traces").verdict())
        .isEqualTo("holds");
    Cli.Result refuted = Cli.verify(scratch, SEMAPHORE + wrong, "--only", "traces");
    assertThat(refuted.verdict()).isEqualTo("unproved");
    assertThat(refuted.obligations().get(0).at("/model/sums/0/values")).hasToString("[0,1,2]");
  }

  @Test
  void factsAreLeftOutBeforeTheyMakeAQueryTooLarge() {
    String elements =
        IntStream.range(0, 16)
            .mapToObj(i -> "immutable constant n" + i + ": node\n")
            .collect(joining());
    String routes =
        IntStream.range(0, 256)
            .mapToObj(
                i ->
                    "link(A, n%d) & link(n%1$d, M) & link(M, n%d) & link(n%2$d, B)"
                        .formatted(i / 16, i % 16))
            .collect(joining(" | "));
    String spec =
        """
        sort node
        immutable relation link(node, node)
        mutable relation alarm
        init !alarm
        transition raise() { alarm := true }
        %s
        safety alarm -> count{M. %s} > 0
        """
            .formatted(elements, routes);

    assertThat(Cli.verify(scratch, spec, "--only", "invariants", "--timeout", 10).verdict())
        .isEqualTo("unproved");
  }

  @Test
  @Tag("installed")
  void aCrossCheckHasBothSolversProveEachCount() {
    Object[] options = {"--cross-check", "--solver", "z3,cvc5", "--timeout", 300};
    Cli.Result result = Cli.verify(scratch, SEMAPHORE, options);

    assertThat(result.verdict()).isEqualTo("safe");
    for (JsonNode obligation : result.obligations()) {
      assertThat(Fixtures.rows(obligation.get("runs"), "solver", "result"))
          .contains("z3 unsat", "cvc5 unsat");
    }
    assertThat(Cli.verify(scratch, Toys.CACHES + Toys.ONE_OWNER, options).verdict())
        .isEqualTo("unsafe");
  }

  @Test
  @Tag("installed")
  void emittedFilesAreStandardAndProveASimpleCountAlone() {
    Path out = Cli.run(scratch, "emit", Fixtures.EXAMPLES).out();

    for (String name : List.of("semaphore", "byzantine_threshold", "safra_termination")) {
      assertStandard(Fixtures.files(out.resolve(name), ".smt2"));
    }
    for (Path file : Fixtures.files(out.resolve("semaphore"), ".smt2")) {
      assertThat(Fixtures.execute(scratch, "z3", file).output())
          .as("%s", file)
          .isEqualTo("unsat\n");
    }
  }

  @Test
  @Tag("installed")
  void anExportHasStandardFilesAndWritesSumsOutAtEachSize() {
    Path spec = Cli.write(scratch.resolve("caches.pyv"), Toys.CACHES + Toys.ONE_OWNER);
    Cli.Result result =
        Cli.run(
            scratch,
            "export",
            spec,
            "--author",
            "A",
            "--license",
            "MIT",
            "--sizes",
            "1-2",
            "--solver",
            "z3");
    List<Path> files = Fixtures.files(result.out().resolve("export"), ".smt2");

    assertThat(result.status()).isZero();
    assertStandard(files);
    assertThat(files.stream().filter(file -> file.getFileName().toString().startsWith("size-")))
        .map(Cli::read)
        .satisfiesExactlyInAnyOrder(
            one -> assertThat(one).contains(":status unsat"),
            two -> assertThat(two).contains(":status sat"));
  }
}
