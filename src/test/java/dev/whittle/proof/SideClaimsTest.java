package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Theorems and traces. Each claim is one line, which starts with the status that it must get. */
class SideClaimsTest {
  private static final String SYSTEM =
      """
      sort node
      immutable constant a: node
      immutable constant b: node
      axiom a != b
      mutable relation on(node)
      mutable constant count: int
      derived relation some: some <-> exists N. on(N)
      derived relation witness(node): witness(N) -> on(N)
      init !on(N) & count = 0
      transition set(n: node)
        modifies on
        !on(n) & (new(on(N)) <-> on(N) | N = n)
      transition tick()
        modifies count
        some & count' = count + 1
      safety [natural] count >= 0
      invariant [counted] count > 0 -> some
      """;

  @TempDir Path scratch;

  private void check(String kind, String table) {
    List<String[]> rows = table.lines().map(line -> line.split(" +", 2)).toList();
    String claims = rows.stream().map(row -> row[1]).collect(Collectors.joining("\n"));
    Cli.Result result = Cli.verify(scratch, SYSTEM + claims, "--only", kind);

    assertThat(Fixtures.rows(result.spec().get("obligations"), "line", "status"))
        .as(result.output())
        .isEqualTo(
            IntStream.range(0, rows.size())
                .mapToObj(i -> (SYSTEM.lines().count() + i + 1) + " " + rows.get(i)[0])
                .toList());
    assertThat(result.verdict()).isEqualTo("unproved");
  }

  @Test
  void aTheoremFollowsFromTheAxiomsAlone() {
    check(
        "theorems",
        """
        proved   zerostate theorem exists X. X != a
        refuted  zerostate theorem X = a | X = b
        refuted  theorem count >= 0
        proved   theorem safety -> count > -1
        proved   theorem counted & count = 1 -> exists N. on(N)
        proved   theorem witness(N) -> some
        refuted  theorem on(N) -> witness(N)
        proved   twostate theorem natural & tick -> natural'
        proved   twostate theorem set(N) -> new(count) = count
        refuted  twostate theorem tick -> new(count) = count
        proved   twostate theorem new(witness(N)) -> new(some)
        """);
  }

  @Test
  void aTraceIsProvedByARunOrByTheLackOfOne() {
    check(
        "traces",
        """
        proved   sat trace { set tick assert count = 1 }
        refuted  sat trace { tick }
        proved   sat trace { assert true tick }
        proved   unsat trace { assert init tick }
        proved   unsat trace { set(a) set(a) }
        proved   sat trace { set(a) set(*) assert on(b) }
        refuted  unsat trace { set(a) set(b) }
        proved   sat trace { any transition assert !some }
        proved   unsat trace { any transition any transition assert count > 1 }
        proved   sat trace { set set | tick assert count = 1 }
        proved   unsat trace { set tick assert !safety }
        proved   unsat trace { set assert on(N) }
        """);
  }
}
