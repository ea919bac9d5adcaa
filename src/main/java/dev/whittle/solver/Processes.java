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

/**
 * Starts the processes of one run, and sees that none outlives it, even if the JVM is interrupted.
 *
 * <p>A process whose parent has died is nobody's descendant. So each one inherits a mark in its
 * environment, by which, on Linux, it can still be found.
 */
public final class Processes implements AutoCloseable {
  private static final String MARK = "WHITTLE_PROCESS";

  private final String runMark = ProcessHandle.current().pid() + "-" + System.nanoTime() + "-";
  private final Map<Long, Child> running = new ConcurrentHashMap<>();
  private final Thread hook = new Thread(this::stop);
  private final Path scratch =
      Path.of(System.getProperty("java.io.tmpdir"), "whittle-" + runMark + "scratch");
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
    long id = ++started;
    String mark = runMark + id + ";";
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put(MARK, mark);
    CommandLine line = new CommandLine(command.get(0));
    command.subList(1, command.size()).forEach(argument -> line.addArgument(argument, false));
    Child child =
        new Child(
            CommandLauncherFactory.createVMLauncher().exec(line, environment),
            strays -> {
              running.remove(id);
              if (strays) {
                killMarked(mark);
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
      killMarked(runMark);
    }
    if (scratchExists) {
      delete(scratch.toFile());
    }
  }

  private static void killMarked(String mark) {
    // A process may start another while the list is read, so look again until none is found.
    boolean found = true;
    for (int round = 0; found && round < 10; round++) {
      found = false;
      for (String id : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
        if (Character.isDigit(id.charAt(0)) && environmentOf(id).contains(MARK + "=" + mark)) {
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
