package dev.whittle.cli;

import dev.whittle.ivy.Includes;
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

/** Repeats some work whenever one of some files is saved, or one that they include. */
final class Watch {
  private static final Duration POLL = Duration.ofMillis(40);

  private final Supplier<List<Path>> files;
  private volatile List<Path> included = List.of();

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

  /** All that a run reads. */
  private record Snapshot(List<Stamp> own, List<Stamp> included) {
    static final Snapshot EMPTY = new Snapshot(List.of(), List.of());

    List<Path> files() {
      return own.stream().map(Stamp::file).toList();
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
    Snapshot done = Snapshot.EMPTY;
    Snapshot previous = snapshot();
    while (!Thread.currentThread().isInterrupted()) {
      Snapshot current = snapshot();
      // A file that is still changing is still being written.
      if (!current.equals(done) && current.equals(previous) && !current.own().isEmpty()) {
        included = current.files().stream().flatMap(file -> Includes.of(file).stream()).toList();
        // If other files are included now, they too must first be seen at rest.
        if (snapshot().equals(current)) {
          done = current;
          once(current, work);
        }
      }
      previous = current;
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private void once(Snapshot seen, BiConsumer<List<Path>, CompletableFuture<Void>> work) {
    CompletableFuture<Void> saved = new CompletableFuture<>();
    Threads.create(
            () -> {
              while (!saved.isDone() && snapshot().equals(seen)) {
                LockSupport.parkNanos(POLL.toNanos());
              }
              saved.complete(null);
            })
        .start();
    try {
      work.accept(seen.files(), saved);
    } finally {
      saved.cancel(false);
    }
  }

  private Snapshot snapshot() {
    try {
      return new Snapshot(stamps(files.get()), stamps(included));
    } catch (UsageError emptyForNow) {
      return Snapshot.EMPTY;
    }
  }

  private static List<Stamp> stamps(List<Path> files) {
    return files.stream().map(Stamp::of).toList();
  }
}
