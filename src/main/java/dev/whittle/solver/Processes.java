package dev.whittle.solver;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.launcher.CommandLauncherFactory;
import org.jspecify.annotations.Nullable;

/**
 * Starts the processes of one run, and sees that none outlives it, even if the JVM is interrupted.
 *
 * <p>A process whose parent has died is nobody's descendant. So each one inherits a mark in its
 * environment, by which, on Linux, it can still be found. A JVM that is killed outright runs no
 * code, so a watchdog waits for that and then looks for the mark in its place.
 */
public final class Processes implements AutoCloseable {
  private static final String MARK = "WHITTLE_PROCESS";
  private static final long SWEEP_NANOS = 1_000_000_000;

  /** Its input ends when the JVM does. The arguments are the mark and the scratch folder. */
  private static final String WATCHDOG =
      """
      trap '' HUP INT TERM
      read -r nothing
      for round in 1 2 3; do
        for file in $(grep -lsF -e "$1" /proc/[0-9]*/environ); do
          file=${file%/environ}
          kill -9 "${file#/proc/}"
        done
      done
      rm -rf -- "$2"
      """;

  private final String runMark = ProcessHandle.current().pid() + "-" + System.nanoTime() + "-";
  private final Map<Long, Child> running = new ConcurrentHashMap<>();
  private final Thread hook = new Thread(this::stop);
  private final Path scratch =
      Path.of(System.getProperty("java.io.tmpdir"), "whittle-" + runMark + "scratch");
  private @Nullable Process watchdog;
  private long lastSweep = System.nanoTime();
  private long started;
  private boolean scratchExists;
  private boolean stopped;

  public Processes() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** A private folder that is removed at the end of the run. */
  public synchronized Path scratch() throws IOException {
    refuseIfStopped();
    if (!scratchExists) {
      Files.createDirectory(
          scratch,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      scratchExists = true;
    }
    return scratch;
  }

  /** Starts a command, which is a list of arguments and passes through no shell. */
  public synchronized Child start(List<String> command) throws IOException {
    refuseIfStopped();
    if (watchdog == null) {
      watchdog =
          new ProcessBuilder(
                  "/bin/sh",
                  "-c",
                  WATCHDOG,
                  "whittle-watchdog",
                  MARK + "=" + runMark,
                  scratch.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    }
    if (System.nanoTime() - lastSweep > SWEEP_NANOS) {
      // What an earlier solver left behind would take time from this one.
      killMarked(runMark, running.keySet().stream().map(this::markOf).toList());
      lastSweep = System.nanoTime();
    }
    long id = ++started;
    String mark = markOf(id);
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put(MARK, mark);
    CommandLine line = new CommandLine(command.get(0));
    command.subList(1, command.size()).forEach(argument -> line.addArgument(argument, false));
    long startNanos = System.nanoTime();
    Child child =
        new Child(
            CommandLauncherFactory.createVMLauncher().exec(line, environment),
            startNanos,
            strays -> {
              running.remove(id);
              if (strays) {
                killMarked(mark, List.of());
              }
            });
    running.put(id, child);
    return child;
  }

  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running or has run, and does no harm.
    }
  }

  private String markOf(long id) {
    return runMark + id + ";";
  }

  private void refuseIfStopped() {
    if (stopped) {
      throw new CancellationException();
    }
  }

  private synchronized void stop() {
    if (stopped) {
      return;
    }
    stopped = true;
    running.values().forEach(Child::close);
    if (started > 0) {
      killMarked(runMark, List.of());
    }
    if (scratchExists) {
      delete(scratch.toFile());
    }
    if (watchdog != null) {
      watchdog.destroyForcibly();
    }
  }

  private static void killMarked(String mark, List<String> spared) {
    // A process may start another while the list is read, so look again until none is found.
    boolean found = true;
    for (int round = 0; found && round < 10; round++) {
      found = false;
      for (String id : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
        String environment = Character.isDigit(id.charAt(0)) ? environmentOf(id) : "";
        if (environment.contains(MARK + "=" + mark)
            && spared.stream().noneMatch(environment::contains)) {
          ProcessHandle.of(Long.parseLong(id)).ifPresent(ProcessHandle::destroyForcibly);
          found = true;
        }
      }
    }
  }

  private static String environmentOf(String id) {
    try {
      return new String(
          Files.readAllBytes(Path.of("/proc", id, "environ")), StandardCharsets.ISO_8859_1);
    } catch (IOException goneOrForeign) {
      return "";
    }
  }

  private static void delete(File file) {
    File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File each : inside == null ? new File[0] : inside) {
      delete(each);
    }
    file.delete();
  }
}
