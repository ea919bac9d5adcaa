package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Unsafe specs, each made so that one slip in the trusted code would prove it. A file of traps
 * opens with the declarations that they share. Each trap starts at a line {@code --- name @ sizes},
 * with sizes at which it is violated, and may write {@code LONG} for statements that make a block
 * long.
 */
class TrapsTest {
  private static final Path TRAPS = Path.of("src/test/resources/traps");

  @TempDir Path scratch;

  record Trap(String name, String sizes, String text) {
    boolean isIvy() {
      return text.startsWith("#lang ivy");
    }

    Path writeInto(Path folder) {
      return Cli.write(folder.resolve(isIvy() ? "spec.ivy" : "spec.pyv"), text);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Trap> traps() {
    return Fixtures.files(TRAPS, ".txt").stream()
        .map(file -> List.of(Cli.read(file).replace("LONG", Toys.LONG).split("(?m)^--- ")))
        .flatMap(parts -> parts.stream().skip(1).map(part -> trap(parts.get(0), part)));
  }

  static Stream<Trap> ivyTraps() {
    return traps().filter(Trap::isIvy);
  }

  private static Trap trap(String shared, String part) {
    String[] fields = part.split(" @ |\n", 3);
    return new Trap(fields[0], fields[1], shared + fields[2]);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("traps")
  void aTrapIsViolatedAndIsNotProved(Trap trap) {
    Path file = trap.writeInto(scratch);
    Cli.Result proof = prove(file);
    assertThat(proof.verdict()).as("%s%n%s", trap, proof.output()).isIn("unproved", "unsafe");
    assertThat(
            proof.obligations().stream()
                .filter(each -> each.get("status").asText().equals("refuted"))
                .map(each -> each.get("kind").asText())
                .filter(kind -> !kind.startsWith("invariant") && !kind.startsWith("instance"))
                .distinct())
        .as("with two kinds of failure, no one slip in the rule would prove it")
        .hasSizeLessThan(2);

    Cli.Result run = Cli.run(scratch, "explore", file, "--sizes", trap.sizes());
    assertThat(run.verdict()).as("%s%n%s", trap, run.output()).isEqualTo("unsafe");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ivyTraps")
  void anIvyTrapIsNotProvedOnceConverted(Trap trap) {
    Path spec = scratch.resolve("converted.pyv");
    Cli.run(scratch, "convert", trap.writeInto(scratch), "--output", spec);

    Cli.Result proof = prove(spec);

    assertThat(proof.verdict()).as("%s%n%s", trap, proof.output()).isIn("unproved", "unsafe");
  }

  private Cli.Result prove(Path file) {
    return Cli.run(
        scratch, "verify", file, "--only", "cutoffs,instances,invariants", "--timeout", 120);
  }
}
