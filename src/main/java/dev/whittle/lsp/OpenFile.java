package dev.whittle.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Diagnostic;

/** A file that is open in the editor: its latest text, the work on it, and what that has found. */
final class OpenFile {
  private final Editor editor;
  private final Map<String, CompletableFuture<Void>> running = new HashMap<>();
  private Document document;
  private Findings findings;
  private boolean closed;

  OpenFile(Document document, Editor editor) {
    this.document = document;
    this.editor = editor;
    this.findings = Findings.none(document);
  }

  synchronized Document document() {
    return document;
  }

  /** Takes a new text, which calls off all work on the old one. */
  synchronized void edit(Document next) {
    abandon();
    document = next;
    notifyAll();
  }

  /** The latest text, to be read anew if it includes files, since those may have changed. */
  synchronized Document reread() {
    if (document.includeFolder().isPresent()) {
      edit(document.edited(document.version(), document.text()));
    }
    return document;
  }

  /**
   * Starts one kind of work on a text, unless that is under way or the text is outdated. Whoever
   * completes the future ends the work.
   */
  synchronized Optional<CompletableFuture<Void>> start(String kind, Document of) {
    CompletableFuture<Void> earlier = running.get(kind);
    if (!isCurrent(of) || (earlier != null && !earlier.isDone())) {
      return Optional.empty();
    }
    CompletableFuture<Void> over = new CompletableFuture<>();
    running.put(kind, over);
    return Optional.of(over);
  }

  /** Calls off all work. Ending solvers takes a moment, which the next keystroke must not wait. */
  @SuppressWarnings("FutureReturnValueIgnored") // It is the future that was given.
  synchronized void abandon() {
    running.values().forEach(over -> over.completeAsync(() -> null));
    running.clear();
  }

  synchronized void close() {
    abandon();
    closed = true;
    notifyAll();
    editor.publish(document, List.of());
  }

  synchronized boolean isCurrent(Document version) {
    return !closed && document.equals(version);
  }

  /** The text that follows a version, if one comes in time. */
  synchronized Optional<Document> after(Document version, long millis) throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    while (isCurrent(version) && System.nanoTime() - deadline < 0) {
      wait(millis);
    }
    return Optional.of(document).filter(next -> !next.equals(version));
  }

  synchronized CompletableFuture<Void> whenOver(String kind) {
    return running.getOrDefault(kind, CompletableFuture.completedFuture(null));
  }

  synchronized Findings findings(Document version) {
    return findings.document().equals(version) ? findings : Findings.none(version);
  }

  /** Shows what verifying a text has found so far, unless the text has changed since. */
  void found(Findings news) {
    synchronized (this) {
      if (!isCurrent(news.document())) {
        return;
      }
      findings = news;
    }
    publish();
  }

  /** Reads the latest text and shows its diagnostics, unless yet another has come meanwhile. */
  void publish() {
    Document latest = document();
    List<Diagnostic> all = new ArrayList<>(Findings.ofReading(latest));
    synchronized (this) {
      if (isCurrent(latest)) {
        all.addAll(findings.in(latest));
        editor.publish(latest, all);
      }
    }
  }
}
