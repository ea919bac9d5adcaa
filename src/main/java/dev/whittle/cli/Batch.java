package dev.whittle.cli;

import dev.whittle.logic.Threads;
import dev.whittle.proof.Kind;
import dev.whittle.report.Terminal;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.verify.Options;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Verifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/**
 * Verifies several specs side by side, and reports on them in the order in which they were given.
 */
final class Batch {
  private final Reporting reporting;
  private final Progress progress = new Progress();
  private final Verifier verifier;
  private final int width;
  private final Supplier<Interim> interims;

  /** One spec, and what is known of it so far. */
  private record Job(
      CompletableFuture<LoadedSpec> loaded,
      Interim interim,
      CompletableFuture<SpecResult> result) {}

  /** Under {@code --watch}, {@code saved} completes when a spec is saved again. */
  Batch(
      Portfolio portfolio,
      Options options,
      Reporting reporting,
      Optional<CompletableFuture<Void>> saved) {
    this.interims = () -> new Interim(options, saved);
    this.reporting = reporting;
    this.verifier = new Verifier(portfolio, options, progress);
    // A spec that waits on one hard query must not leave the other workers idle.
    this.width = 2 * portfolio.jobs();
  }

  List<SpecResult> verify(List<Path> files, OutputFolder folder) {
    ExecutorService threads = Executors.newFixedThreadPool(width, Threads::create);
    Terminal.Ticker ticker = reporting.terminal().showing(progress::toString);
    try (ticker) {
      List<Job> jobs =
          files.stream().map(file -> start(file, QueryFiles.in(folder, file), threads)).toList();
      return jobs.stream().map(this::finish).toList();
    } finally {
      threads.shutdownNow();
    }
  }

  private Job start(Path file, QueryFiles files, ExecutorService threads) {
    CompletableFuture<LoadedSpec> loaded = new CompletableFuture<>();
    Interim interim = interims.get();
    CompletableFuture<SpecResult> result =
        CompletableFuture.supplyAsync(
            () -> {
              loaded.complete(LoadedSpec.read(file));
              return verifier.verify(loaded.join(), files, interim);
            },
            threads);
    return new Job(
        loaded,
        interim,
        result.whenComplete(
            (found, failure) -> {
              interim.ended(found != null && found.trace().isPresent());
              if (failure != null) {
                loaded.completeExceptionally(failure);
              }
            }));
  }

  private static boolean lacksAProof(LoadedSpec loaded, SpecResult result) {
    return loaded
            .spec()
            .filter(spec -> spec.invariants().isEmpty() && spec.stages().isEmpty())
            .isPresent()
        && result
            .verdict()
            .filter(verdict -> verdict == Verdict.UNPROVED || verdict == Verdict.UNKNOWN)
            .isPresent()
        && result.outcomes().stream()
            .anyMatch(
                outcome ->
                    outcome.task().kind() == Kind.INVARIANT_CONSECUTION
                        && outcome.status() != Status.PROVED);
  }

  private SpecResult finish(Job job) {
    LoadedSpec loaded = Threads.await(job.loaded());
    reporting.opening(loaded);
    job.interim().show(loaded.source(), reporting.report());
    SpecResult result = Threads.await(job.result());
    if (lacksAProof(loaded, result)) {
      result =
          result.withNotes(
              List.of(
                  "The file has no invariants or cutoffs; `whittle infer "
                      + loaded.source().name()
                      + "` looks for them."));
    }
    reporting.closing(loaded, result);
    return result;
  }
}
