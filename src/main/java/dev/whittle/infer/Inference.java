package dev.whittle.infer;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.ground.Circuit;
import dev.whittle.infer.cutoffs.CutoffSearch;
import dev.whittle.infer.invariants.Implications;
import dev.whittle.infer.invariants.InvariantSearch;
import dev.whittle.infer.invariants.Search;
import dev.whittle.infer.invariants.UnboundedCheck;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Sampler;
import dev.whittle.infer.samples.SmallSizes;
import dev.whittle.infer.samples.Walker;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.infer.search.Proof;
import dev.whittle.infer.search.Turns;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.spec.Spec;
import dev.whittle.sums.Abstraction;
import dev.whittle.verify.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the searches for a proof of one spec side by side, and gives the text to append to it. */
public final class Inference {
  private static final int MAX_SALVAGED = 30;

  private final Problem problem;
  private final Method method;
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

  /** How one search ended, and at what time on its clock. */
  private record Finish(Search search, Optional<Proof> proof, long clock) {}

  public Inference(Spec spec, Method method, Portfolio portfolio, Progress progress) {
    this.method = method;
    this.problem = new Problem(spec);
    this.portfolio = portfolio;
    this.progress = progress;
  }

  /**
   * Searches for some time; if that fails, takes a little more to prove what it can of the rest.
   */
  public Result run(Duration time, Duration toSalvage) {
    long deadline = System.nanoTime() + time.toNanos();
    Turns turns = new Turns(portfolio.jobs(), deadline);
    try {
      progress.doing("sampling reachable states");
      Optional<Sampler> sampler = sampler(Budget.until(deadline));
      if (sampler.isEmpty()) {
        return failure("No initial state was found, so there was nothing to learn from.");
      }
      List<Finish> finishes = race(sampler.get(), turns);
      Optional<Proof> proof =
          finishes.stream()
              .filter(finish -> finish.proof().isPresent())
              .min(Comparator.comparingLong(Finish::clock))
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
          finishes.stream().map(Finish::search).toList(),
          "The search found no proof " + why + ".",
          Budget.until(System.nanoTime() + toSalvage.toNanos()));
    } catch (Walker.Unsafe unsafe) {
      return new Result("", false, true, List.of());
    } catch (Budget.Stopped late) {
      return failure("The budget ran out while states were being sampled.");
    } catch (Circuit.Unsupported | TooLarge | Evaluator.Undecided beyond) {
      return failure("The search could not start: " + beyond.getMessage() + ".");
    } finally {
      turns.stop();
    }
  }

  private static Result failure(String why) {
    return new Result("", false, false, List.of(why));
  }

  private Optional<Sampler> sampler(Budget budget) {
    Query initial = problem.initialStates();
    Duration time = budget.atMost(Duration.ofSeconds(5));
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
                  new Sampler(
                      problem,
                      new SmallSizes(problem, problem.complete(found.model().sizes()), budget));
              sampler.round(0, budget);
              return sampler;
            });
  }

  private List<Finish> race(Sampler sampler, Turns turns) {
    List<Entrant> entrants = Entrant.all(problem, sampler, method, portfolio.jobs());
    List<Budget> budgets = entrants.stream().map(each -> turns.enter(each.pace())).toList();
    List<Search> searches = new ArrayList<>();
    List<CompletableFuture<Finish>> running = new ArrayList<>();
    for (int i = 0; i < entrants.size(); i++) {
      Budget budget = budgets.get(i);
      // With workers of its own, a search cannot be held up by its rival's hard queries.
      Portfolio own =
          new Portfolio(portfolio.solvers(), Math.max(1, portfolio.jobs() / entrants.size()));
      Search search =
          entrants.get(i).search().apply(new UnboundedCheck(problem, own, budget), budget);
      searches.add(search);
      running.add(
          Threads.start(
              () -> {
                try (own) {
                  return finish(search, budget, turns);
                }
              }));
    }
    progress.describe(
        () ->
            "searching: "
                + searches.stream()
                    .map(Search::activity)
                    .filter(each -> !each.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("; ")));
    return running.stream().map(Threads::await).toList();
  }

  private static Finish finish(Search search, Budget budget, Turns turns) {
    Optional<Proof> proof = Optional.empty();
    try {
      proof = search.run();
    } catch (Budget.Stopped | TooLarge | Evaluator.Undecided | Circuit.Unsupported over) {
      // It is out of the race; the others go on.
    } catch (RuntimeException | Error failure) {
      turns.stop();
      throw failure;
    } finally {
      turns.leave(budget, proof.isPresent());
    }
    return new Finish(search, proof, budget.clock());
  }

  /** Keeps the stages that are proved, or else the simplest lemmas that are inductive. */
  private Result salvage(List<Search> searches, String why, Budget budget) {
    List<Search.Partial> partials = searches.stream().map(Search::partial).toList();
    Spec spec = problem.spec();
    List<String> notes = new ArrayList<>(List.of(why));
    Stream.of(InvariantSearch.class, CutoffSearch.class)
        .flatMap(
            kind ->
                searches.stream()
                    .filter(kind::isInstance)
                    .flatMap(each -> each.partial().obstacle().stream())
                    .limit(1))
        .forEach(notes::add);
    Proof proved =
        partials.stream()
            .map(Search.Partial::stages)
            .filter(stages -> !spec.stages().isEmpty() && !stages.parts().isEmpty())
            .findFirst()
            .orElseGet(
                () -> Proof.ofInvariants(Implications.merged(inductiveOf(partials, budget))));
    return new Result(proved.text(spec), false, false, notes);
  }

  private List<Cube> inductiveOf(List<Search.Partial> partials, Budget budget) {
    List<Cube> cubes =
        partials.stream()
            .map(Search.Partial::lemmas)
            .filter(lemmas -> !lemmas.isEmpty())
            .findFirst()
            .orElse(List.of());
    try {
      return new UnboundedCheck(problem, portfolio, budget)
          .inductiveSubset(cubes.subList(0, Math.min(cubes.size(), MAX_SALVAGED)));
    } catch (Budget.Stopped late) {
      return List.of();
    }
  }
}
