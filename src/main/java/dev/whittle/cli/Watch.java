package dev.whittle.cli;

import dev.whittle.logic.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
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

  /**
   * Does the work now and after every change, until the thread is interrupted or the JVM ends. The
   * work is told of a change that comes while it runs, so that it can end early.
   */
  void repeat(BiConsumer<List<Path>, CompletableFuture<Void>> work) {
    List<Stamp> done = List.of();
    List<Stamp> previous = stamps();
    while (!Thread.currentThread().isInterrupted()) {
      List<Stamp> current = stamps();
      // A file that is still changing is still being written.
      if (!current.equals(done) && current.equals(previous) && !current.isEmpty()) {
        done = current;
        once(current, work);
      }
      previous = current;
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private void once(List<Stamp> seen, BiConsumer<List<Path>, CompletableFuture<Void>> work) {
    CompletableFuture<Void> saved = new CompletableFuture<>();
    Threads.create(
            () -> {
              while (!saved.isDone() && stamps().equals(seen)) {
                LockSupport.parkNanos(POLL.toNanos());
              }
              saved.complete(null);
            })
        .start();
    try {
      work.accept(seen.stream().map(Stamp::file).toList(), saved);
    } finally {
      saved.cancel(false);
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
