package dev.whittle.lsp;

import dev.whittle.logic.Threads;
import dev.whittle.verify.Faults;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.MessageType;

/**
 * Work in the background on one version of a text. The next edit calls it off.
 *
 * @param over completes when the work has ended or is to end
 */
record Job(Editor editor, String title, CompletableFuture<Void> over) {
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

  /** Shows progress from now on. */
  void show(Supplier<String> status) {
    editor.follow(title, status, over);
  }

  /** Leaves the work if it has been called off. */
  void check() {
    if (over.isDone()) {
      throw new CancellationException();
    }
  }

  /** Ends the progress, and lets the same work be started again. */
  void end() {
    over.complete(null);
  }
}
