package dev.whittle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.cli.Main;
import dev.whittle.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Fake solvers as shell scripts, and a way to see whether they have gone. */
public final class Fakes {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** A fake acts once on a file, or in a session at each check. It notes its process's number. */
  private static final String FRAME =
      """
      here=${0%%/*}
      file=$1
      note() { echo "$1" >>"$here/pids"; }
      act() {
      %s
      }
      note $$
      if [ $# -gt 0 ]; then act; exit; fi
      while read -r line; do
        case $line in
          '(check-sat)' | '(get-model)') act ;;
          '(echo '*) echo whittle-done ;;
        esac
      done
      """;

  private final Path folder;
  private final StringBuilder yaml = new StringBuilder("solvers:\n");

  public Fakes(Path folder) {
    this.folder = folder;
  }

  /** Adds a solver that is started for each query. */
  public Fakes add(String name, String action) {
    Path script = Cli.write(folder.resolve(name + ".sh"), FRAME.formatted(action));
    yaml.append("  %s:\n    command: [sh, '%s', '${file}']\n".formatted(name, script));
    return this;
  }

  /** Adds a solver that also has a session. */
  public Fakes addWithSession(String name, String action) {
    add(name, action)
        .yaml
        .append("    session: [sh, '%s']\n".formatted(folder.resolve(name + ".sh")));
    return this;
  }

  public Path config() {
    return Cli.write(folder.resolve("solvers.yaml"), yaml.toString());
  }

  /** The processes that the fakes have noted, in order. */
  public List<Long> processes() {
    Path file = folder.resolve("pids");
    return Files.exists(file) ? Cli.read(file).lines().map(Long::valueOf).toList() : List.of();
  }

  public void awaitAllGone() {
    await("the fake solvers to end", () -> processes().stream().noneMatch(Fakes::runs));
  }

  /** A process that has ended but that nobody has waited for has no command any more. */
  public static boolean runs(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }

  /**
   * Starts Whittle as a process of its own, in a small heap. It prints into the file {@code log}.
   */
  public Process start(Object... arguments) throws IOException {
    return builder(arguments).start();
  }

  /** What {@link #start} starts, for a test that changes its environment. */
  public ProcessBuilder builder(Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Solver.java(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.concat(
            Stream.of(arguments), Stream.of("--config", config(), "--out", folder.resolve("out")))
        .forEach(each -> command.add(each.toString()));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
  }

  /** Runs a command in this JVM with the fakes as its solvers. */
  public Cli.Result run(Object... arguments) {
    return Cli.run(
        folder, Stream.concat(Stream.of(arguments), Stream.of("--config", config())).toArray());
  }

  public static int exitStatus(Process process) {
    await("Whittle to end", () -> !process.isAlive());
    return process.exitValue();
  }

  public static void await(String what, BooleanSupplier done) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting for %s", what).isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }
}
