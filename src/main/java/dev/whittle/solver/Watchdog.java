package dev.whittle.solver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * A shell that cleans up after a JVM that was killed outright, and so ran no code. It ends the
 * processes that it was told of, their descendants, and all that carry the run's mark.
 */
final class Watchdog {
  private static final long SWEEP_SECONDS = 5;

  private final Process shell;
  private final Set<Long> watched = new TreeSet<>();

  /**
   * Starts it.
   *
   * @param sh the command of a POSIX shell
   * @param proc where the system shows its processes; if it does not, {@code ps} is asked
   */
  Watchdog(List<String> sh, String mark, Path scratch, Path proc) throws IOException {
    List<String> command = new ArrayList<>(sh);
    command.addAll(
        List.of("-c", script(), "whittle-watchdog", mark, scratch.toString(), proc.toString()));
    shell =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /** Tells it of a process until that ends, after which its number may go to another. */
  @SuppressWarnings("FutureReturnValueIgnored") // Forgetting cannot fail.
  synchronized void watch(Process process) {
    watched.add(process.pid());
    tell();
    process.onExit().thenRun(() -> forget(process.pid()));
  }

  private synchronized void forget(long pid) {
    watched.remove(pid);
    tell();
  }

  /** Has it clean up now, as if the JVM had died, and waits for that. */
  synchronized void sweep() {
    try {
      shell.getOutputStream().close();
      shell.waitFor(SWEEP_SECONDS, TimeUnit.SECONDS);
    } catch (IOException gone) {
      // Someone has ended it, and nothing can take its place.
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Ends it, with nothing left for it to do. */
  void dismiss() {
    shell.destroyForcibly();
  }

  private void tell() {
    String line = watched.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n"));
    try {
      shell.getOutputStream().write(line.getBytes(StandardCharsets.US_ASCII));
      shell.getOutputStream().flush();
    } catch (IOException gone) {
      // The run can go on without it.
    }
  }

  private static String script() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Watchdog.class.getResourceAsStream("watchdog.sh"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
