package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchdogTest {
  /** An orphan that keeps the mark, and a grandchild that has dropped it. */
  private static final String SOLVER =
      """
      (sleep 600 & echo $! >>pids)
      (unset WHITTLE_PROCESS; sh -c 'sleep 600 & echo $! >>pids; wait') &
      wait
      """;

  @TempDir Path scratch;

  private Process start(String mark, String script) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).directory(scratch.toFile());
    builder.environment().put("WHITTLE_PROCESS", mark + "1;");
    return builder.start();
  }

  private void endsItsOwnRunAndNoOther(List<String> sh, Path proc) throws IOException {
    String mark = "test" + System.nanoTime();
    Path pids = Cli.write(scratch.resolve("pids"), "");
    Path folder = Cli.write(scratch.resolve("own folder/query"), "").getParent();
    Process other = start(mark + "-other-", "exec sleep 600");
    Process solver = start(mark + "-own-", SOLVER);
    try {
      Watchdog watchdog = new Watchdog(sh, mark + "-own-", folder, proc);
      watchdog.watch(solver);
      Fakes.await("the solver's children", () -> Cli.read(pids).lines().count() == 2);
      List<Long> children = Cli.read(pids).lines().map(Long::valueOf).toList();

      watchdog.sweep();

      Fakes.await("the folder to go", () -> !Files.exists(folder));
      Fakes.await(
          "all to end", () -> !solver.isAlive() && children.stream().noneMatch(Fakes::runs));
      assertThat(other.isAlive()).isTrue();
    } finally {
      other.destroyForcibly();
      solver.destroyForcibly();
    }
  }

  private List<String> withTools(String shell) {
    return List.of("env", "PATH=" + scratch.resolve("bin"), shell);
  }

  @Test
  void itWorksWithTheToolsOfThisSystem() throws IOException {
    endsItsOwnRunAndNoOther(List.of("/bin/sh"), Path.of("/proc"));
  }

  @Test
  @Tag("installed")
  void itWorksWithBusyBox() throws IOException {
    Path bin = Files.createDirectory(scratch.resolve("bin"));
    Path busybox = Files.copy(Path.of("/bin/busybox"), bin.resolve("busybox"));
    for (String tool : List.of("sh", "ps", "tr", "rm", "grep", "kill")) {
      Files.createSymbolicLink(bin.resolve(tool), busybox);
    }
    endsItsOwnRunAndNoOther(withTools(bin.resolve("sh").toString()), Path.of("/proc"));
  }

  /** What macOS's {@code ps} calls {@code -E}, Linux's calls {@code e}. */
  @Test
  @Tag("installed")
  void itWorksWithoutProc() throws IOException {
    String ps =
        """
        #!/bin/sh
        for word; do shift; [ "$word" != -E ] || word=e; set -- "$@" "$word"; done
        exec /bin/ps "$@"
        """;
    assertThat(Cli.write(scratch.resolve("bin/ps"), ps).toFile().setExecutable(true)).isTrue();
    endsItsOwnRunAndNoOther(withTools("/bin/bash"), scratch.resolve("no-proc"));
  }
}
