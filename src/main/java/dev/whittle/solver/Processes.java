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
 * environment, by which it can still be found: here through {@code /proc}, and by the {@link
 * Watchdog} if there is none or the JVM is killed outright.
 */
public final class Processes implements AutoCloseable {
  private static final String MARK = "WHITTLE_PROCESS";
  private static final long SWEEP_NANOS = 1_000_000_000;
  private static final Path PROC = Path.of("/proc");

  private final String runMark = ProcessHandle.current().pid() + "-" + System.nanoTime() + "-";
  private final Map<Long, Child> running = new ConcurrentHashMap<>();
  private final Thread hook = new Thread(this::stop);
  private final Path scratch =
      Path.of(System.getProperty("java.io.tmpdir"), "whittle-" + runMark + "scratch");
  private @Nullable Watchdog watchdog;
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
      watchdog();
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
    Watchdog guard = watchdog();
    if (System.nanoTime() - lastSweep > SWEEP_NANOS) {
      // What an earlier solver left behind would take time from this one.
      killMarked(runMark, running.keySet().stream().map(this::markOf).toList());
      lastSweep = System.nanoTime();
    }
    long id = ++started;
    String mark = markOf(id);
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put(MARK, mark);
    long startNanos = System.nanoTime();
    Process process =
        CommandLauncherFactory.createVMLauncher().exec(verbatim(command), environment);
    Child child =
        new Child(
            process,
            startNanos,
            strays -> {
              running.remove(id);
              if (strays) {
                killMarked(mark, List.of());
              }
            });
    guard.watch(process);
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

  /** A plain {@link CommandLine} trims arguments, and turns a program's backslashes to slashes. */
  private static CommandLine verbatim(List<String> command) {
    return new CommandLine(command.get(0)) {
      @Override
      public String[] toStrings() {
        return command.toArray(String[]::new);
      }
    };
  }

  private Watchdog watchdog() throws IOException {
    if (watchdog == null) {
      watchdog = new Watchdog(List.of("/bin/sh"), runMark, scratch, PROC);
    }
    return watchdog;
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
    if (watchdog != null && !Files.exists(PROC.resolve("self/environ"))) {
      watchdog.sweep();
    }
    if (scratchExists) {
      delete(scratch.toFile());
    }
    if (watchdog != null) {
      watchdog.dismiss();
    }
  }

  private static void killMarked(String mark, List<String> spared) {
    // A process may start another while the list is read, so look again until none is found.
    boolean found = true;
    for (int round = 0; found && round < 10; round++) {
      found = false;
      for (String id : Objects.requireNonNullElse(PROC.toFile().list(), new String[0])) {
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
          Files.readAllBytes(PROC.resolve(id).resolve("environ")), StandardCharsets.ISO_8859_1);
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
