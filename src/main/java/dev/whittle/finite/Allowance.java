package dev.whittle.finite;

import dev.whittle.logic.Query;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.solver.Decision;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.Race;
import dev.whittle.solver.SolverFault;
import dev.whittle.sums.Abstraction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Solver time for one piece of work that asks several questions. Another thread may stop it. */
public final class Allowance {
  private final Portfolio portfolio;
  private final Duration perQuery;
  private final Set<Race> racing = ConcurrentHashMap.newKeySet();
  private Duration left = Duration.ZERO;
  private volatile boolean stopped;

  /** The time has run out, or no solver could decide a question. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  /** A question that has been decided. */
  public record Reply(Script script, Decision decision) {
    public boolean isUnsat() {
      return decision.isUnsat();
    }

    /** The model, without which the work cannot go on. */
    public Structure model() {
      return decision.model().orElseThrow(Exhausted::new);
    }
  }

  public Allowance(Portfolio portfolio, Duration perQuery) {
    this.portfolio = portfolio;
    this.perQuery = perQuery;
  }

  /** Replaces the time that is left. */
  public Allowance grant(Duration time) {
    left = time;
    return this;
  }

  public void stop() {
    stopped = true;
    racing.forEach(Race::stop);
  }

  boolean isStopped() {
    return stopped;
  }

  /** For work in this process: says when so much time has passed, or the work is stopped. */
  BooleanSupplier pauseAfter(Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    return () -> stopped || System.nanoTime() - deadline > 0;
  }

  public Portfolio portfolio() {
    return portfolio;
  }

  public Reply ask(List<String> header, Query query, boolean wantsModel) {
    return askAll(header, List.of(query), wantsModel).get(0);
  }

  /**
   * Asks questions side by side. One with sums gets only the facts that take no solver to choose.
   */
  public List<Reply> askAll(List<String> header, List<Query> queries, boolean wantsModel) {
    ScriptWriter writer = new ScriptWriter();
    List<Abstraction> abstractions = queries.stream().map(Abstraction::new).toList();
    List<Reply> replies =
        decide(
            abstractions.stream().map(Abstraction::query).toList(),
            query -> writer.write(header, query),
            wantsModel);
    for (int i = 0; i < replies.size(); i++) {
      if (!replies.get(i).isUnsat() && !abstractions.get(i).confirms(replies.get(i).decision())) {
        throw new Exhausted();
      }
    }
    return replies;
  }

  Reply askHorn(List<String> header, Query clauses) {
    return decide(List.of(clauses), query -> new ScriptWriter().write(header, query).asHorn(), true)
        .get(0);
  }

  /**
   * Gets a definite answer to each query.
   *
   * @throws Exhausted if there is none
   * @throws SolverFault if the solvers are broken
   */
  private List<Reply> decide(
      List<Query> queries, Function<Query, Script> writing, boolean wantsModel) {
    List<Script> scripts = new ArrayList<>();
    List<Race> races = new ArrayList<>();
    try {
      long start = System.nanoTime();
      for (Query query : queries) {
        if (stopped || left.isNegative() || left.isZero()) {
          throw new Exhausted();
        }
        Script script = writing.apply(query);
        scripts.add(script);
        races.add(
            portfolio.submit(
                new Question(
                    query, script, left.compareTo(perQuery) < 0 ? left : perQuery, wantsModel)));
        racing.add(races.get(races.size() - 1));
      }
      left = left.minusNanos(System.nanoTime() - start);
      List<Reply> replies = new ArrayList<>();
      for (int i = 0; i < races.size() && !stopped; i++) {
        replies.add(new Reply(scripts.get(i), definite(Threads.await(races.get(i).result()))));
      }
      if (stopped) {
        throw new Exhausted();
      }
      return replies;
    } finally {
      races.forEach(Race::stop);
      racing.clear();
    }
  }

  private Decision definite(Decision decision) {
    left =
        left.minusNanos(
            (long)
                (decision.seconds()
                    * 1e9
                    / Math.min(portfolio.jobs(), Math.max(1, decision.runs().size()))));
    if (decision.outcome() instanceof Decision.Broken broken) {
      throw new SolverFault(broken.reason());
    }
    if (decision.outcome() instanceof Decision.Unknown) {
      throw new Exhausted();
    }
    return decision;
  }
}
