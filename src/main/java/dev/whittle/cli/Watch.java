package dev.whittle.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Repeats some work whenever one of some files is saved. */
final class Watch {
  private static final Duration POLL = Duration.ofMillis(40);

  private final Supplier<List<Path>> files;

  /** How a file looks from outside. An editor may replace it, so a missing one is no error. */
  private record Stamp(Path file, Optional<FileTime> modified, long size) {
    static Stamp of(Path file) {
      try {
        return new Stamp(file, Optional.of(Files.getLastModifiedTime(file)), Files.size(file));
      } catch (IOException missing) {
        return new Stamp(file, Optional.empty(), 0);
      }
    }
  }

  /** The files are listed anew each time, so that one added to a folder counts. */
  Watch(Supplier<List<Path>> files) {
    this.files = files;
  }

  /** Does the work now and after every change, until the thread is interrupted or the JVM ends. */
  void repeat(Consumer<List<Path>> work) {
    List<Stamp> done = List.of();
    List<Stamp> previous = stamps();
    while (!Thread.currentThread().isInterrupted()) {
      List<Stamp> current = stamps();
      // A file that is still changing is still being written.
      if (!current.equals(done) && current.equals(previous) && !current.isEmpty()) {
        done = current;
        work.accept(current.stream().map(Stamp::file).toList());
      }
      previous = current;
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private List<Stamp> stamps() {
    try {
      return files.get().stream().map(Stamp::of).toList();
    } catch (UsageError emptyForNow) {
      return List.of();
    }
  }
}
