package dev.whittle.lsp;

import dev.whittle.logic.Threads;
import dev.whittle.verify.Faults;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.MessageType;

/** Work in the background on one version of a text. The next edit calls it off. */
final class Job {
  private static final long SECONDS_FOR_LAST_PROGRESS = 2;

  private final Editor editor;
  private final String title;
  private final CompletableFuture<Void> over;
  private CompletableFuture<Void> shown = CompletableFuture.completedFuture(null);

  private Job(Editor editor, String title, CompletableFuture<Void> over) {
    this.editor = editor;
    this.title = title;
    this.over = over;
  }

  /** Starts work unless the same is under way. Whatever goes wrong with it becomes a message. */
  static void start(
      Editor editor, OpenFile file, Document document, String doing, Consumer<Job> work) {
    file.start(doing, document)
        .map(over -> new Job(editor, doing + " " + document.baseName(), over))
        .ifPresent(job -> Threads.create(() -> job.run(work)).start());
  }

  private void run(Consumer<Job> work) {
    try {
      work.accept(this);
    } catch (CancellationException calledOff) {
      // Nobody waits for it any more.
    } catch (RuntimeException | VirtualMachineError failure) {
      // Whittle's own exceptions are about solvers, settings and files, and are worded for users.
      boolean worded = failure.getClass().getName().startsWith("dev.whittle.");
      end();
      editor.say(
          MessageType.Error,
          title + ": " + (worded ? failure.getMessage() : Faults.describe(failure)));
    } finally {
      end();
    }
  }

  /** Completes when the work has ended or is to end. */
  CompletableFuture<Void> over() {
    return over;
  }

  /** Shows progress from now on. */
  void show(Supplier<String> status) {
    shown = editor.follow(title, status, over);
  }

  /** Leaves the work if it has been called off. */
  void check() {
    if (over.isDone()) {
      throw new CancellationException();
    }
  }

  /**
   * Lets the same work be started again, and ends the progress. It waits for that, since in some
   * editors the end of progress wipes out the message before it.
   */
  void end() {
    over.complete(null);
    shown
        .exceptionally(clientGone -> null)
        .completeOnTimeout(null, SECONDS_FOR_LAST_PROGRESS, TimeUnit.SECONDS)
        .join();
  }
}
