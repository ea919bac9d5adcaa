package dev.whittle.cli;

import dev.whittle.logic.Threads;
import dev.whittle.report.TerminalReport;
import dev.whittle.syntax.Source;
import dev.whittle.verify.Observer;
import dev.whittle.verify.Options;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.Status;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * What is shown of one spec before its verdict. Advice on a proof is of no use if the spec is
 * unsafe, so it is held back for a moment in which a violation may turn up.
 */
final class Interim implements Observer {
  /** Under {@code --watch}, someone is waiting. */
  private static final Duration AT_ONCE = Duration.ofMillis(250);

  private final CompletableFuture<List<Outcome>> decided = new CompletableFuture<>();
  private final CompletableFuture<List<Outcome>> explained = new CompletableFuture<>();
  private final CompletableFuture<Boolean> searching = new CompletableFuture<>();
  private final CompletableFuture<Boolean> unsafe = new CompletableFuture<>();
  private final Duration moment;
  private final Optional<CompletableFuture<Void>> saved;

  /** Under {@code --watch}, {@code saved} completes when a spec is saved again. */
  Interim(Options options, Optional<CompletableFuture<Void>> saved) {
    this.moment = saved.isPresent() ? AT_ONCE : options.aside().dividedBy(2);
    this.saved = saved;
  }

  @Override
  public void decided(List<Outcome> outcomes) {
    decided.complete(outcomes);
  }

  @Override
  public void explained(List<Outcome> outcomes) {
    explained.complete(outcomes);
  }

  @Override
  public void searching() {
    searching.complete(true);
  }

  @Override
  public void violationFound() {
    unsafe.complete(true);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Ending a search cannot fail.
  public void whenOutdated(Runnable endSearch) {
    saved.ifPresent(event -> event.thenRun(endSearch));
  }

  /** The work has ended, whether or not it came as far as a result. */
  void ended(boolean withViolation) {
    decided.complete(List.of());
    explained.complete(List.of());
    unsafe.complete(withViolation);
    searching.complete(false);
  }

  /** Prints the failed obligations, as soon as it is known whether they matter. */
  void show(Source source, TerminalReport report) {
    List<Outcome> answers = Threads.await(decided);
    if (answers.stream().allMatch(outcome -> outcome.status() == Status.PROVED)) {
      return;
    }
    if (saved.isPresent() && !isSoon(explained)) {
      report.headlines(source, answers);
      report.soFar(source, answers, "looking for small countermodels");
    }
    List<Outcome> outcomes = Threads.await(explained);
    if (saved.isEmpty()) {
      Threads.await(searching);
    }
    if (isSoon(unsafe) && Threads.await(unsafe)) {
      report.failuresBesideSafety(source, outcomes);
      return;
    }
    report.failures(source, outcomes);
    if (saved.isPresent() && !unsafe.isDone()) {
      report.soFar(source, outcomes, "looking for a violation");
    }
  }

  private boolean isSoon(CompletableFuture<?> event) {
    return Threads.await(
        event
            .thenApply(unused -> true)
            .completeOnTimeout(false, moment.toMillis(), TimeUnit.MILLISECONDS));
  }
}
