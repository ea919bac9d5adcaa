package dev.whittle.infer;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.ground.Circuit;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.spec.Spec;
import dev.whittle.spec.SpecPrinter;
import dev.whittle.sums.Abstraction;
import dev.whittle.verify.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Runs the searches for a proof of one spec side by side, and gives the text to append to it. */
public final class Inference {
  private static final int MAX_SALVAGED = 30;

  private final Problem problem;
  private final Portfolio portfolio;
  private final Progress progress;

  /**
   * What the searches came to.
   *
   * @param text declarations to append: a whole proof, or the part of one that has been proved
   * @param complete whether it is a whole proof
   * @param notes why it is not
   */
  public record Result(String text, boolean complete, boolean unsafe, List<String> notes) {}

  /** How one search ended, and after how much work. */
  private record Finish(Search search, Optional<Proof> proof, long work) {}

  public Inference(Spec spec, Portfolio portfolio, Progress progress) {
    this.problem = new Problem(spec);
    this.portfolio = portfolio;
    this.progress = progress;
  }

  /**
   * Searches for some time; if that fails, takes a little more to prove what it can of the rest.
   */
  public Result run(Duration time, Duration toSalvage) {
    long deadline = System.nanoTime() + time.toNanos();
    AtomicLong finishLine = new AtomicLong(Long.MAX_VALUE);
    try {
      progress.doing("sampling reachable states");
      Optional<Sampler> sampler = sampler(new Meter(deadline));
      if (sampler.isEmpty()) {
        return failure("No initial state was found, so there was nothing to learn from.");
      }
      List<Finish> finishes = race(sampler.get(), deadline, finishLine);
      Optional<Proof> proof =
          finishes.stream()
              .filter(finish -> finish.proof().isPresent())
              .min(Comparator.comparingLong(Finish::work))
              .flatMap(Finish::proof);
      if (proof.isPresent()) {
        return new Result(proof.get().text(problem.spec()), true, false, List.of());
      }
      String why =
          System.nanoTime() - deadline > 0
              ? "within the budget"
              : "among the invariants and updates that it can form";
      progress.doing("proving what can be proved");
      return salvage(
          finishes.stream().map(finish -> finish.search().partial()).toList(),
          "The search found no proof " + why + ".",
          new Meter(System.nanoTime() + toSalvage.toNanos()));
    } catch (Sampler.Unsafe unsafe) {
      return new Result("", false, true, List.of());
    } catch (Meter.Stopped late) {
      return failure("The budget ran out while states were being sampled.");
    } catch (Circuit.Unsupported | TooLarge | Evaluator.Undecided beyond) {
      return failure("The search could not start: " + beyond.getMessage() + ".");
    } finally {
      finishLine.set(0);
    }
  }

  private static Result failure(String why) {
    return new Result("", false, false, List.of(why));
  }

  private Optional<Sampler> sampler(Meter meter) {
    Query initial = problem.initialStates();
    Duration time = meter.atMost(Duration.ofSeconds(5));
    Allowance allowance = new Allowance(portfolio, time);
    return new SmallModels(initial, allowance)
        .smallest(Optional.empty(), time.dividedBy(3))
        .or(
            () ->
                portfolio
                    .decide(Question.of(new Abstraction(initial).query(), time, true))
                    .model()
                    .flatMap(
                        model ->
                            new SmallModels(initial, allowance).smallest(Optional.of(model), time)))
        .map(
            found -> {
              Sampler sampler =
                  new Sampler(problem, problem.complete(found.model().sizes()), meter);
              sampler.round(0, meter);
              return sampler;
            });
  }

  private List<Finish> race(Sampler sampler, long deadline, AtomicLong finishLine) {
    List<BiFunction<Referee, Meter, Search>> entrants = new ArrayList<>();
    // A file with a stage is proved by cutoffs or not at all.
    if (problem.spec().stages().isEmpty()) {
      entrants.add((referee, meter) -> new InductionSearch(problem, sampler, referee, meter));
    }
    entrants.add((referee, meter) -> new CutoffSearch(problem, sampler, referee, meter));
    List<Search> searches = new ArrayList<>();
    List<CompletableFuture<Finish>> running = new ArrayList<>();
    for (BiFunction<Referee, Meter, Search> entrant : entrants) {
      Meter meter = new Meter(deadline, finishLine);
      // With workers of its own, a search cannot be held up by its rival's hard queries.
      Portfolio own =
          new Portfolio(portfolio.solvers(), Math.max(1, portfolio.jobs() / entrants.size()));
      Search search = entrant.apply(new Referee(problem, own, meter), meter);
      searches.add(search);
      running.add(
          Threads.start(
              () -> {
                try (own) {
                  return finish(search, meter, finishLine);
                }
              }));
    }
    progress.describe(
        () ->
            "searching: "
                + searches.stream()
                    .map(Search::activity)
                    .filter(each -> !each.isEmpty())
                    .collect(Collectors.joining("; ")));
    return running.stream().map(Threads::await).toList();
  }

  private static Finish finish(Search search, Meter meter, AtomicLong finishLine) {
    Optional<Proof> proof = Optional.empty();
    try {
      proof = search.run();
      proof.ifPresent(unused -> meter.finish());
    } catch (Meter.Stopped | TooLarge | Evaluator.Undecided | Circuit.Unsupported over) {
      // It is out of the race; the others go on.
    } catch (RuntimeException | Error failure) {
      finishLine.set(0);
      throw failure;
    }
    return new Finish(search, proof, meter.work());
  }

  /** Keeps the stages that are proved, and the largest inductive set of the simplest lemmas. */
  private Result salvage(List<Search.Partial> partials, String why, Meter meter) {
    Spec spec = problem.spec();
    SpecPrinter printer = new SpecPrinter(spec);
    Set<String> seen = new HashSet<>();
    List<Lemma> lemmas =
        partials.stream()
            .flatMap(partial -> partial.lemmas().stream())
            .sorted(Comparator.comparingInt(Lemma::cost))
            .filter(lemma -> seen.add(printer.formula(lemma.shown())))
            .limit(MAX_SALVAGED)
            .toList();
    Proof proved =
        Proof.ofInvariants(inductiveOf(lemmas, meter).stream().map(Lemma::shown).toList());
    List<String> notes = new ArrayList<>(List.of(why));
    for (Search.Partial partial : partials) {
      partial.obstacle().ifPresent(obstacle -> notes.add("Of cutoffs, " + obstacle + "."));
      proved =
          spec.stages().isEmpty() || partial.proved().parts().isEmpty() ? proved : partial.proved();
    }
    return new Result(proved.text(spec), false, false, notes);
  }

  private List<Lemma> inductiveOf(List<Lemma> lemmas, Meter meter) {
    try {
      return new Referee(problem, portfolio, meter).inductiveSubset(lemmas);
    } catch (Meter.Stopped late) {
      return List.of();
    }
  }
}
