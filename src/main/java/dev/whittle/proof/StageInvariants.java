package dev.whittle.proof;

import dev.whittle.logic.Fact;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The invariants that one stage adds, as claims about every finite instance.
 *
 * <p>The cutoff rule shows less: that they hold above the stage's bound, where the earlier sorts
 * are within theirs. Those bounds are cutoffs for safety and for nothing else, so they are not
 * assumed here. The invariants of earlier stages are, since they are claims of the same run.
 */
public record StageInvariants(Cutoff cutoff, List<Statement> earlier, List<Statement> own) {
  /** Those of each stage that adds any. */
  public static List<StageInvariants> of(List<Cutoff> cutoffs) {
    List<StageInvariants> all = new ArrayList<>();
    List<Statement> earlier = List.of();
    for (Cutoff cutoff : cutoffs) {
      List<Statement> soFar = cutoff.stage().invariants();
      if (soFar.size() > earlier.size()) {
        all.add(new StageInvariants(cutoff, earlier, soFar.subList(earlier.size(), soFar.size())));
      }
      earlier = soFar;
    }
    return all;
  }

  /** Whether the stage's own obligations already include {@link #aboveBound}. */
  public boolean isFirstStage() {
    return cutoff.premises().isEmpty();
  }

  /** Above the bound they are inductive together with the condition, which some z satisfies. */
  public List<Obligation> aboveBound(Spec spec) {
    Stage stage = cutoff.stage();
    Cutoff alone =
        new Cutoff(
            new Stage(
                stage.sort(),
                stage.bound(),
                stage.condition(),
                Map.of(),
                List.of(),
                own,
                stage.span()),
            cutoff.bound(),
            cutoff.condition(),
            cutoff.skolemConstants(),
            cutoff.violations(),
            known());
    return CutoffRule.conditionHolds(spec, alone, stage.sort() + (isFirstStage() ? "" : ".above"));
  }

  /** Within the bound there may be no z, so they are inductive without the condition. */
  public List<Obligation> withinBound(Spec spec) {
    List<Fact> facts = new ArrayList<>(known());
    facts.add(
        new Fact(
            "there are at most " + cutoff.bound() + " of sort " + cutoff.sort(),
            cutoff.stage().span().line(),
            cutoff.withinBound()));
    return InductionRule.obligations(spec, own, facts, cutoff.sort() + ".within.");
  }

  private List<Fact> known() {
    return Premises.facts("the invariants of the earlier stages", earlier);
  }
}
