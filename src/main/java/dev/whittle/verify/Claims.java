package dev.whittle.verify;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Bounds;
import dev.whittle.proof.Cutoff;
import dev.whittle.proof.CutoffRule;
import dev.whittle.proof.InductionRule;
import dev.whittle.proof.Obligation;
import dev.whittle.proof.SideClaims;
import dev.whittle.proof.StageInvariants;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Diagnostic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a spec claims, as far as it is to be checked, as obligations. */
public final class Claims {
  private final List<Cutoff> cutoffs;
  private final List<List<Obligation>> stages = new ArrayList<>();
  private final List<Obligation> safety = new ArrayList<>();
  private final List<Obligation> all = new ArrayList<>();
  private final List<StageInvariants> leftToInstances = new ArrayList<>();
  private final boolean provesSafety;

  public Claims(Spec spec, Options options) {
    this.cutoffs = Cutoff.of(spec);
    this.provesSafety =
        !spec.safety().isEmpty() && options.wants(Check.CUTOFFS) && options.wants(Check.INSTANCES);
    if (options.wants(Check.CUTOFFS)) {
      cutoffs.forEach(cutoff -> stages.add(CutoffRule.obligations(spec, cutoff)));
      stages.forEach(safety::addAll);
    }
    if (options.wants(Check.INVARIANTS)) {
      if (cutoffs.isEmpty()) {
        safety.addAll(InductionRule.obligations(spec));
      } else if (!provesSafety) {
        StageInvariants.of(cutoffs).forEach(each -> claim(each, spec));
      }
    }
    all.addAll(safety);
    if (options.wants(Check.THEOREMS)) {
      all.addAll(SideClaims.theorems(spec));
    }
    if (options.wants(Check.TRACES)) {
      all.addAll(SideClaims.traces(spec));
    }
  }

  /** With no proof of safety to help, the invariants are claims about every finite instance. */
  private void claim(StageInvariants invariants, Spec spec) {
    if (stages.isEmpty() || !invariants.isFirstStage()) {
      safety.addAll(invariants.aboveBound(spec));
    }
    Set<Sort> bounded = new HashSet<>(Bounds.evident(spec).keySet());
    bounded.add(invariants.cutoff().sort());
    if (bounded.containsAll(spec.system().sorts())) {
      leftToInstances.add(invariants);
    } else {
      safety.addAll(invariants.withinBound(spec));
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

  /** Whether the stages are there to prove safety, so that their invariants only help. */
  boolean invariantsAreHelpers() {
    return provesSafety && !cutoffs.isEmpty();
  }

  /** The claimed invariants that no obligation covers within their stage's bound. */
  List<StageInvariants> leftToInstances() {
    return leftToInstances;
  }

  /** Of the outcomes of all obligations, those of the stages and the invariants. */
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
