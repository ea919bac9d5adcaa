package dev.whittle.verify;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * The folder that a run writes to. One run holds it at a time. It keeps a list of the files that
 * Whittle wrote there, so that a later run removes those that are stale, and nothing else.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String LEDGER = ".whittle-files";
  private static final int MAX_NAME = 120;
  private static final Pattern REMOVABLE =
      Pattern.compile("(\\w[\\w.-]*/){0,5}\\w[\\w.-]*\\.(smt2|html|yml)");

  /** The subfolders that belong to the commands of these names. */
  private static final List<String> COMMAND_FOLDERS = List.of("compare", "export");

  private final Path root;
  private final FileChannel ledger;
  private final Set<String> earlier = new LinkedHashSet<>();
  private final Set<String> written = new LinkedHashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<Path> folders = new HashSet<>();

  /** Opens the folder, waiting for any other run to finish with it. */
  public OutputFolder(Path root, Runnable whenWaiting) {
    this.root = root;
    try {
      Files.createDirectories(root);
      ledger =
          FileChannel.open(
              root.resolve(LEDGER),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      lock(whenWaiting);
      ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(ledger.size(), 1 << 26));
      while (bytes.hasRemaining() && ledger.read(bytes) >= 0) {
        // Read on.
      }
      new String(bytes.array(), StandardCharsets.UTF_8).lines().forEach(earlier::add);
    } catch (IOException problem) {
      throw new OutputError(root, problem);
    }
  }

  private void lock(Runnable whenWaiting) throws IOException {
    for (boolean first = true; ; first = false) {
      try {
        if (ledger.tryLock() != null) {
          return;
        }
      } catch (OverlappingFileLockException heldInThisProgram) {
        // Wait for it as for another process.
      }
      if (first) {
        whenWaiting.run();
      }
      LockSupport.parkNanos(50_000_000);
    }
  }

  public Path root() {
    return root;
  }

  /**
   * A name inside the folder that no other file of this run has, even where case is ignored.
   *
   * @param parent nothing, or a name from this method and a slash
   */
  public synchronized String reserve(String parent, String wish, String ending) {
    StringBuilder plain = new StringBuilder();
    wish.codePoints()
        .takeWhile(unused -> plain.length() < MAX_NAME)
        .forEach(
            c -> {
              boolean safe =
                  c < 128
                      && (Character.isLetterOrDigit(c)
                          || c == '_'
                          || (!plain.isEmpty() && (c == '.' || c == '-')));
              plain.append(
                  safe ? Character.toString(c) : c < 128 ? "_" : "u" + Integer.toHexString(c));
            });
    String stem = parent + (plain.isEmpty() ? "_" : plain);
    String name = stem + ending;
    for (int i = 2; isInTheWay(name) || !taken.add(name.toLowerCase(Locale.ROOT)); i++) {
      name = stem + "-" + i + ending;
    }
    return name;
  }

  /** Whether a subfolder of this name would meet a report, or some file of the user's. */
  private boolean isInTheWay(String name) {
    return !name.contains("/")
        && (name.startsWith("report.")
            || COMMAND_FOLDERS.contains(name)
            || Files.isRegularFile(root.resolve(name)));
  }

  /** Writes a file, by a name from {@link #reserve}. */
  public void write(String name, String text) {
    Path file = root.resolve(name);
    try {
      record(name, file);
      try (OutputStream out = new FileOutputStream(file.toFile())) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException problem) {
      throw new OutputError(file, problem);
    }
  }

  /** Writes a file so that a reader sees all of the old one or all of the new. */
  public void writeAtomically(String name, Content content) {
    Path file = root.resolve(name);
    try {
      record(name, file);
    } catch (IOException problem) {
      throw new OutputError(file, problem);
    }
    // No other run is here, so one name will do, and what a killed run left under it is reused.
    replace(file, ".part", content);
  }

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Replaces any file atomically. */
  public static void replace(Path file, Content content) {
    replace(file, "." + ProcessHandle.current().pid() + ".part", content);
  }

  private static void replace(Path file, String partialEnding, Content content) {
    Path partial = file.resolveSibling("." + file.getFileName() + partialEnding);
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException problem) {
      throw new OutputError(file, problem);
    } finally {
      partial.toFile().delete();
    }
  }

  /**
   * Enters a file in the list before it exists, so that an interrupted run leaves none unlisted.
   */
  private synchronized void record(String name, Path file) throws IOException {
    if (written.add(name) && !earlier.contains(name)) {
      ledger.write(ByteBuffer.wrap((name + "\n").getBytes(StandardCharsets.UTF_8)), ledger.size());
    }
    Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (folders.add(parent)) {
      Files.createDirectories(parent);
    }
  }

  /** Removes what earlier runs wrote and this one did not. */
  public synchronized void removeStale() {
    try {
      Path real = root.toRealPath();
      for (String name : earlier) {
        // The list may have been edited, so nothing is removed that is not plainly inside.
        if (!written.contains(name) && REMOVABLE.matcher(name).matches()) {
          remove(real.resolve(name), real);
        }
      }
      ledger.truncate(0);
      ledger.write(
          ByteBuffer.wrap((String.join("\n", written) + "\n").getBytes(StandardCharsets.UTF_8)), 0);
    } catch (IOException problem) {
      throw new OutputError(root, problem);
    }
  }

  /** Removes a file that no link leads to, and the folders that this leaves empty. */
  private static void remove(Path file, Path top) throws IOException {
    if (Files.isRegularFile(file) && file.toRealPath().equals(file)) {
      Path next = file;
      while (next != null && !next.equals(top) && next.toFile().delete()) {
        next = next.getParent();
      }
    }
  }

  @Override
  public void close() {
    try {
      ledger.close();
    } catch (IOException problem) {
      throw new OutputError(root, problem);
    }
  }
}
