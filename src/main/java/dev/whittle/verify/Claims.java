package dev.whittle.verify;

import dev.whittle.logic.Threads;
import dev.whittle.proof.Cutoff;
import dev.whittle.proof.CutoffRule;
import dev.whittle.proof.InductionRule;
import dev.whittle.proof.Obligation;
import dev.whittle.proof.SideClaims;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a spec claims, as far as it is to be checked, as obligations. */
public final class Claims {
  private final List<Cutoff> cutoffs;
  private final List<List<Obligation>> stages = new ArrayList<>();
  private final List<Obligation> safety = new ArrayList<>();
  private final List<Obligation> all = new ArrayList<>();

  public Claims(Spec spec, Options options) {
    this.cutoffs = Cutoff.of(spec);
    for (Cutoff cutoff : cutoffs) {
      if (options.wants(Check.CUTOFFS)) {
        stages.add(CutoffRule.obligations(spec, cutoff));
        safety.addAll(stages.get(stages.size() - 1));
      } else if (options.wants(Check.INVARIANTS)) {
        CutoffRule.obligations(spec, cutoff).stream()
            .filter(each -> each.invariant().isPresent())
            .forEach(safety::add);
      }
    }
    if (cutoffs.isEmpty() && options.wants(Check.INVARIANTS)) {
      safety.addAll(InductionRule.obligations(spec));
    }
    all.addAll(safety);
    if (options.wants(Check.THEOREMS)) {
      all.addAll(SideClaims.theorems(spec));
    }
    if (options.wants(Check.TRACES)) {
      all.addAll(SideClaims.traces(spec));
    }
  }

  /** The same file, with an error if a default bound is above the limit. */
  public static LoadedSpec withinLimits(LoadedSpec loaded) {
    try {
      loaded
          .spec()
          .filter(spec -> !spec.stages().isEmpty())
          .ifPresent(spec -> Threads.call(() -> Cutoff.of(spec)));
      return loaded;
    } catch (Cutoff.BoundTooLarge tooLarge) {
      List<Diagnostic> diagnostics = new ArrayList<>(loaded.diagnostics());
      diagnostics.add(tooLarge.diagnostic());
      return new LoadedSpec(loaded.source(), diagnostics, Optional.empty());
    }
  }

  public List<Obligation> obligations() {
    return all;
  }

  public List<Cutoff> cutoffs() {
    return cutoffs;
  }

  /** Of the outcomes of all obligations, those that the proof of safety rests on. */
  List<Outcome> ofSafety(List<Outcome> outcomes) {
    return outcomes.subList(0, safety.size());
  }

  /**
   * The status of each stage. A stage assumes the earlier ones, so it is proved only if they are.
   */
  List<SpecResult.Stage> ofStages(List<Outcome> outcomes) {
    List<SpecResult.Stage> results = new ArrayList<>();
    int from = 0;
    boolean earlierProved = true;
    for (int i = 0; i < stages.size(); i++) {
      int to = from + stages.get(i).size();
      Status status = Status.of(outcomes.subList(from, to));
      status = status == Status.PROVED && !earlierProved ? Status.UNKNOWN : status;
      results.add(new SpecResult.Stage(cutoffs.get(i).sort(), cutoffs.get(i).bound(), status));
      earlierProved = status == Status.PROVED;
      from = to;
    }
    return results;
  }
}
