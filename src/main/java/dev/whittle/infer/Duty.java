package dev.whittle.infer;

import dev.whittle.logic.Query;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.proof.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Something that the lemmas have to rule out, and how far that has been checked. */
final class Duty {
  private final Setting setting;
  private final Term violation;
  private final Optional<Lemma> owner;
  private final Set<Lemma> support = new LinkedHashSet<>();
  private int sizesPassed;

  /** A query, and its circuit at each size that has been needed. */
  static final class Setting {
    private final Problem problem;
    private final Query query;
    private final Optional<Step> step;
    private final Meter meter;
    private final Map<Sizes, Arena> arenas = new HashMap<>();

    Setting(Problem problem, Query query, Optional<Step> step, Meter meter) {
      this.problem = problem;
      this.query = query;
      this.step = step;
      this.meter = meter;
    }

    Optional<Step> step() {
      return step;
    }

    Arena at(Sizes sizes) {
      return arenas.computeIfAbsent(
          sizes,
          unused -> {
            List<Symbol> symbols = new ArrayList<>(problem.system().symbols());
            step.ifPresent(
                taken -> {
                  symbols.addAll(taken.transition().argumentSymbols());
                  taken.transition().modified().forEach(symbol -> symbols.add(symbol.at(1)));
                  taken.definitions().forEach(definition -> symbols.remove(definition.symbol()));
                });
            return new Arena(problem, query, symbols, sizes, meter, Optional.empty());
          });
    }
  }

  /** The owner is the lemma that the duty is there to prove, if it is for one. */
  Duty(Setting setting, Term violation, Optional<Lemma> owner) {
    this.setting = setting;
    this.violation = violation;
    this.owner = owner;
  }

  Setting setting() {
    return setting;
  }

  Optional<Lemma> owner() {
    return owner;
  }

  /** The lemmas that the checks so far rest on. If one has been refuted, they count for nothing. */
  Set<Lemma> support() {
    if (support.stream().anyMatch(Lemma::isRefuted)) {
      restart(List.of(), 0);
    }
    return support;
  }

  int sizesPassed() {
    return sizesPassed;
  }

  void pass(List<Lemma> used) {
    support.addAll(used);
    sizesPassed++;
  }

  void restart(Collection<Lemma> used, int passed) {
    support.clear();
    support.addAll(used);
    sizesPassed = passed;
  }

  Arena.Reply check(Sizes sizes, List<Lemma> lemmas, long effort) {
    return setting.at(sizes).check(lemmas, violation, effort);
  }
}
