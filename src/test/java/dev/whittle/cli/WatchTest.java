package dev.whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import dev.whittle.Fixtures;
import dev.whittle.solver.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private static final String SPEC =
      """
      sort node
      mutable relation a(node)
      mutable relation b(node)
      mutable relation c(node)
      mutable relation d(node)
      init !a(N) & !b(N) & !c(N) & !d(N)
      transition one(n: node)
        a'(N) <-> a(N) | N = n
      transition two(n: node)
        a(n) & (b'(N) <-> b(N) | N = n)
      transition three(n: node)
        b(n) & (c'(N) <-> c(N) | N = n) & (d'(N) <-> d(N) | N = n)
      safety c(N) -> a(N)
      invariant b(N) -> a(N)
      invariant d(N) -> c(N)
      """;

  @TempDir Path scratch;

  private int runsSeen;

  /** Saves the spec, waits for the run, and gives what it printed. */
  private String save(String text) {
    Cli.write(scratch.resolve("spec.pyv"), text);
    return nextRun();
  }

  private String nextRun() {
    runsSeen++;
    Supplier<String[]> runs = () -> Cli.read(scratch.resolve("log")).split("Watching ", -1);
    Fakes.await("run " + runsSeen, () -> runs.get().length > runsSeen);
    return runs.get()[runsSeen - 1];
  }

  private Process watch(String spec, String... options) throws IOException {
    Cli.write(scratch.resolve("spec.pyv"), spec);
    return watch(scratch, options);
  }

  private Process watch(Path path, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(Solver.java(), "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "verify", "--watch", path.toString()));
    command.addAll(List.of("--out", scratch.resolve("out").toString()));
    command.addAll(List.of(options));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(scratch.resolve("log").toFile())
        .start();
  }

  @Test
  void aFailureIsShownWhileTheSearchGoesOnAndTheNextSaveEndsTheSearch() throws IOException {
    Process watcher = watch(SPEC.replace("invariant b(N) -> a(N)", ""), "--search", "3600");
    try {
      Supplier<String> log = () -> Cli.read(scratch.resolve("log"));
      Fakes.await("the verdict so far", () -> log.get().contains("looking for a violation"));
      assertThat(log.get())
          .containsSubsequence("invariant-consecution fails", "step ", "unproved so far")
          .doesNotContain("Watching");

      assertThat(save(SPEC)).contains(": unproved  (");
      assertThat(nextRun()).contains(": safe");
    } finally {
      watcher.destroy();
      Fakes.exitStatus(watcher);
    }
  }

  @Test
  void aProofThatCountsIsReusedOnlyWhileItsSumsMeanTheSame() throws IOException {
    String semaphore = Fixtures.example("semaphore");
    Process watcher = watch(semaphore, "--only", "invariants");
    try {
      assertThat(nextRun()).contains(": safe").doesNotContain("Reused");
      assertThat(save("# Only a comment is new.\n" + semaphore)).contains(": safe", "Reused");
      assertThat(save(semaphore.replace("{T. inside(T)}", "{T. !inside(T)}")))
          .contains("count{T. !inside(T)}", ": unproved  (");
      assertThat(save(semaphore.replace("permits + 1", "permits + 2"))).contains(": unproved  (");
      assertThat(save(semaphore)).contains(": safe", "Reused");
    } finally {
      watcher.destroy();
      Fakes.exitStatus(watcher);
    }
  }

  @Test
  void aSaveOfAFileThatIsIncludedThroughAnotherStartsARun() throws IOException {
    String lang = "#lang ivy1.7\n";
    Path main = Cli.write(scratch.resolve("main.ivy"), lang + "include outer\ninvariant up\n");
    Cli.write(scratch.resolve("outer.ivy"), lang + "relation up\ninclude inner\n");
    Process watcher = watch(main, "--only", "invariants");
    try {
      assertThat(nextRun()).contains("needs the file inner.ivy");
      Cli.write(scratch.resolve("inner.ivy"), lang + "after init { up := true }\n");
      assertThat(nextRun()).contains(": safe");
      Cli.write(scratch.resolve("inner.ivy"), lang + "after init { up := false }\n");
      assertThat(nextRun()).contains(": unproved");
    } finally {
      watcher.destroy();
      Fakes.exitStatus(watcher);
    }
  }

  @Test
  void eachSaveAsksAgainOnlyWhatItsEditBearsOn() throws IOException {
    Process watcher = watch(SPEC, "--only", "invariants");
    try {
      assertThat(nextRun()).contains(": safe", "8 obligations").doesNotContain("Reused");
      assertThat(save("# Only a comment is new.\n" + SPEC)).contains(": safe", "Reused 8 answers");
      // No other proof rests on the last invariant, though all have it as a premise.
      assertThat(save(SPEC.replace("d(N) -> c(N)", "d(N) -> b(N) | c(N)")))
          .contains(": safe", "Reused 6 answers");
      // The proof of safety does rest on the first, so it must not be remembered.
      assertThat(save(SPEC.replace("invariant b(N) -> a(N)", ""))).contains(": unproved");
      assertThat(save(SPEC + "invariant e(N)\n")).contains("`e` is not declared");
      assertThat(save(SPEC)).contains(": safe", "Reused 8 answers");
    } finally {
      watcher.destroy();
      Fakes.exitStatus(watcher);
    }
  }
}
