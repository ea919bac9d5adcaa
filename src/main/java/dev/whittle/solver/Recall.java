package dev.whittle.solver;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.smtlib.Script;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Remembers decisions from one run over some specs to the next. A query is not asked again if its
 * text is the same. Nor is one that was unsat, if it still has every assertion that the solver said
 * it used; so editing one invariant reopens only the proofs that rest on it.
 */
public final class Recall {
  /** Undoing an edit is common, so a decision is kept for a few runs in which it is not needed. */
  private static final int KEPT_RUNS = 4;

  private final Map<String, List<Entry>> byGoal = new HashMap<>();
  private final Map<String, Context> contexts = new HashMap<>();
  private int run;
  private int reused;

  private record Context(List<String> commands, Set<String> present) {}

  /** What it rests on, and the last run that needed it. */
  private static final class Entry {
    final List<String> context;
    final List<String> goal;
    final List<Sort> sorts;
    final List<Symbol> symbols;
    final Duration limit;
    final boolean wantedModel;
    final Decision decision;
    int lastRun;

    Entry(List<String> context, List<String> goal, Question question, Decision decision, int run) {
      this.context = context;
      this.goal = goal;
      this.sorts = question.script().sorts();
      this.symbols = question.script().symbols();
      this.limit = question.limit();
      this.wantedModel = question.wantsModel();
      this.decision = decision;
      this.lastRun = run;
    }

    /** A model is over the spec's symbols, and the text does not show which of them are mutable. */
    boolean hasVocabularyOf(Script script) {
      return sorts.equals(script.sorts()) && symbols.equals(script.symbols());
    }
  }

  /** Ends a run, and says how many of its questions were answered from memory. */
  public synchronized int endRun() {
    int count = reused;
    reused = 0;
    run++;
    contexts.clear();
    byGoal.values().forEach(entries -> entries.removeIf(entry -> run - entry.lastRun > KEPT_RUNS));
    byGoal.values().removeIf(List::isEmpty);
    return count;
  }

  synchronized Optional<Decision> find(Question question) {
    Context context = context(question);
    List<String> goal = Commands.of(question.script().goal());
    for (Entry entry : byGoal.getOrDefault(key(question, goal), List.of())) {
      boolean applies =
          entry.decision.isUnsat()
              ? goal.containsAll(entry.goal) && context.present().containsAll(entry.context)
              : entry.goal.equals(goal)
                  && entry.context.equals(context.commands())
                  && entry.hasVocabularyOf(question.script())
                  && entry.wantedModel == question.wantsModel()
                  && (entry.decision.isSat() || entry.limit.compareTo(question.limit()) >= 0);
      if (applies) {
        entry.lastRun = run;
        reused++;
        return Optional.of(entry.decision);
      }
    }
    return Optional.empty();
  }

  synchronized void keep(Question question, Decision decision) {
    if (decision.outcome() instanceof Decision.Broken) {
      return;
    }
    List<String> all = context(question).commands();
    List<String> used =
        decision.runs().stream()
            .flatMap(
                each ->
                    each.answer() instanceof Answer.Unsat unsat
                        ? unsat.core().stream()
                        : Stream.empty())
            .findFirst()
            .map(core -> Commands.within(all, core))
            .orElse(all);
    List<String> goal = Commands.of(question.script().goal());
    byGoal
        .computeIfAbsent(key(question, goal), unused -> new ArrayList<>())
        .add(new Entry(used, goal, question, decision, run));
  }

  private Context context(Question question) {
    return contexts.computeIfAbsent(
        question.script().context(),
        text -> {
          List<String> commands = Commands.of(text);
          return new Context(commands, new HashSet<>(commands));
        });
  }

  private static String key(Question question, List<String> goal) {
    return question.script().logic() + (goal.isEmpty() ? "" : goal.get(goal.size() - 1));
  }
}
