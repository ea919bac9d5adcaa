package dev.whittle.infer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Toys;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferTest {
  private static final Path EXAMPLES = Path.of("src/test/resources/infer");

  /** Far more than any of these needs, so that no test depends on the machine's speed. */
  private static final int BUDGET = 900;

  @TempDir Path scratch;

  private Cli.Result infer(String spec, Object... options) {
    Path file = Cli.write(scratch.resolve("spec.pyv"), spec);
    return Cli.run(
        scratch,
        Stream.concat(Stream.of("infer", file, "--budget", BUDGET), Stream.of(options)).toArray());
  }

  private String written() {
    return Cli.read(scratch.resolve("out/spec.inferred.pyv"));
  }

  private static String example(String name) {
    return Cli.read(EXAMPLES.resolve(name + ".pyv"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "readers_counter, if reading(z) then readers - 1 else readers",
    "weighted_load, if running(z) then load - weight(z) else load",
    "two_step_counter, (if at(z) = full then 3 else 0)",
    "count_cells, if seen_up(z) & marked(z) then up - 1 else up",
    "bank, vault - balance(z)",
    "tree_broadcast, cutoff hint tell",
  })
  void findsACutoffThatVerifyAccepts(String name, String part) {
    Cli.Result result = infer(example(name), "--method", "cutoffs");

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(written()).startsWith(example(name)).contains(part);
    assertThat(Cli.verify(scratch, written()).verdict()).isEqualTo("safe");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "two_phase_commit; invariant go -> ",
        "relay; invariant paid ",
        "readers_writers; invariant readers = count{T: thread. at(T) = reading}",
        "reference_counts; invariant refs(O) = count{H: holder. holds(H, O)}",
        "auction; sum{B: bidder. refund(B)}",
        "lease; offer(C) <= promised",
        "ticket_lock; ticket(T) >= serving",
        "credits; credit(L) + flying(L) + queued(L) + returning(L) = window",
        "commit_by_count; invariant yes = count{N: node. counted(N)}",
        "term_election; invariant leader(N, T) -> ",
      })
  void findsInvariantsThatVerifyAccepts(String name, String part) {
    Cli.Result result = infer(example(name), "--method", "invariants");

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(written()).startsWith(example(name)).contains(part).doesNotContain("cutoff");
    assertThat(Cli.verify(scratch, written()).verdict()).isEqualTo("safe");
  }

  @Test
  void takesInvariantsAsItsGoalsWhenThereIsNoSafetyProperty() {
    String spec = example("readers_writers").replace("safety", "invariant");

    assertThat(infer(spec).verdict()).isEqualTo("holds");
    assertThat(written()).contains("count{");
  }

  @Test
  void matchesAStepByAnotherTransition() {
    Cli.Result result = infer(example("coupons"), "--method", "cutoffs");

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(written()).contains("cutoff update issued");
  }

  @Test
  void refusesAMethodThatTheFileRulesOut() {
    String goalless = example("readers_writers").replace("safety", "invariant");

    assertThat(infer(Toys.WITHOUT_UPDATE, "--method", "invariants").output())
        .contains("has a cutoff stage");
    assertThat(infer(goalless, "--method", "cutoffs").output())
        .contains("a cutoff proves nothing else");
    assertThat(infer(goalless, "--method", "guess").status()).isEqualTo(2);
  }

  @Test
  void findsAnInvariantWithAnExistential() {
    Cli.Result result =
        infer(
            """
        sort user
        sort key
        immutable relation opens(key, user)
        mutable relation issued(key)
        mutable relation admitted(user)
        mutable relation inside(user)
        init !issued(K) & !admitted(U) & !inside(U)
        transition issue(k: key)
          issued'(K) <-> issued(K) | K = k
        transition admit(u: user, k: key)
          issued(k) & opens(k, u) & (admitted'(U) <-> admitted(U) | U = u)
        transition enter(u: user)
          admitted(u) & (inside'(U) <-> inside(U) | U = u)
        safety inside(U) -> exists K. issued(K) & opens(K, U)
        """);

    assertThat(result.verdict()).isEqualTo("safe");
    assertThat(written())
        .containsPattern("(?m)^(invariant admitted\\(U\\) -> exists K|cutoff sort)");
  }

  @Test
  void writesTheSameProofEveryTime() {
    infer(example("two_phase_commit"));
    String first = written();
    infer(example("two_phase_commit"), "--jobs", 1);

    assertThat(written()).isEqualTo(first);
  }

  @Test
  void leavesOutAnInvariantThatTheOthersCanDoWithout() {
    infer(example("two_phase_commit"));
    List<String> invariants =
        written().lines().filter(line -> line.startsWith("invariant")).toList();
    String whole = written();

    assertThat(invariants)
        .isNotEmpty()
        .allSatisfy(
            invariant ->
                assertThat(
                        Cli.verify(scratch, whole.replace(invariant, ""), "--only", "invariants")
                            .verdict())
                    .isEqualTo("unproved"));
  }

  @Test
  void completesTheUsersOwnStage() {
    Cli.Result result = infer(Toys.WITHOUT_UPDATE);

    assertThat(result.verdict()).isEqualTo("safe");
    assertThat(written().substring(Toys.WITHOUT_UPDATE.length()))
        .contains("cutoff update count")
        .doesNotContain("cutoff sort");
  }

  @Test
  void addsNothingToAProofThatIsWhole() {
    String spec = Toys.WITHOUT_UPDATE + Toys.UNCOUNT;

    assertThat(infer(spec).verdict()).isEqualTo("safe");
    assertThat(written()).isEqualTo(spec);
  }

  @Test
  void raisesTheBoundThatTheUsersConditionNeeds() {
    String spec =
        """
        sort node
        immutable relation chief(node)
        axiom chief(X) & chief(Y) -> X = Y
        mutable relation busy(node)
        init !busy(N)
        transition work(n: node)
          chief(n) & (busy'(N) <-> busy(N) | N = n)
        safety busy(N) -> chief(N)
        cutoff sort node
        cutoff condition(z: node) = z != N_sk & !chief(z)
        """;

    assertThat(infer(spec).verdict()).isEqualTo("safe");
    assertThat(written()).contains("cutoff bound 2");
  }

  @Test
  void givesAnUnsafeSystemItsShortestTrace() {
    Cli.Result result = infer(Toys.JOINING + "safety count < 3\n");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.spec().at("/trace/sizes/node").asInt()).isEqualTo(3);
    assertThat(result.spec().at("/trace/steps")).hasSize(3);
  }

  @Test
  void saysWhatStoppedItWhenThereIsNoProofToFind() {
    // That the square is n * n is beyond the atoms that the search forms.
    Cli.Result result =
        infer(
            """
        mutable constant n: int
        mutable constant square: int
        mutable relation bad
        init n = 0 & square = 0 & !bad
        transition grow()
          n' = n + 1 & square' = square + 2 * n + 1
        transition test()
          square = n * n + n + 1 & bad'
        safety !bad
        """,
            "--timeout",
            2,
            "--budget",
            6);

    assertThat(result.verdict()).isIn("unproved", "unknown");
    assertThat(result.output())
        .containsPattern("The search found no proof|The budget ran out")
        .doesNotContain("looks for them");
  }

  @Test
  void keepsTheEncodingAndTheLineEndingsOfTheInput() throws IOException {
    byte[] original =
        ("\uFEFF" + Toys.WITHOUT_UPDATE.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE);
    Path file = Files.write(scratch.resolve("spec.pyv"), original);
    Path output = scratch.resolve("new folder/proved.pyv");

    assertThat(Cli.run(scratch, "infer", file, "--output", output, "--budget", BUDGET).verdict())
        .isEqualTo("safe");
    assertThat(Files.readAllBytes(output)).startsWith(original);
    assertThat(Files.readString(output, StandardCharsets.UTF_16LE))
        .contains("cutoff update")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    Path file = Cli.write(scratch.resolve("spec.pyv"), Toys.WITHOUT_UPDATE);
    Path link = Files.createSymbolicLink(scratch.resolve("link.pyv"), file);

    Cli.Result result = Cli.run(scratch, "infer", file, "--output", link);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains("never writes over");
    assertThat(Cli.read(file)).isEqualTo(Toys.WITHOUT_UPDATE);
  }

  @Test
  void refusesASpecWithNothingToProve() {
    Cli.Result result = infer(Toys.JOINING);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains("has no `safety` property");
  }

  @Test
  void verifyPointsToItWhenAFileHasNoProof() {
    assertThat(Cli.verify(scratch, example("two_phase_commit"), "--search", 0).output())
        .contains("`whittle infer ");
    assertThat(Cli.verify(scratch, Toys.WITHOUT_UPDATE, "--search", 0).output())
        .doesNotContain("whittle infer");
  }
}
