package dev.whittle.infer.search;

import dev.whittle.logic.Term;
import dev.whittle.spec.Spec;
import dev.whittle.spec.SpecPrinter;
import dev.whittle.spec.Stage;
import java.util.List;
import java.util.Optional;

/**
 * What a search adds to a spec.
 *
 * @param parts in the order in which they are to be written
 */
public record Proof(List<Part> parts) {
  public static final Proof NONE = new Proof(List.of());

  /**
   * Invariants, with or without the stage that needs them.
   *
   * @param stage only what is new of it
   * @param opens whether the stage is new, and not the spec's own last one
   */
  public record Part(Optional<Stage> stage, boolean opens, List<Term> invariants) {}

  public static Proof ofInvariants(List<Term> invariants) {
    return new Proof(List.of(new Part(Optional.empty(), false, invariants)));
  }

  /** The declarations to append to the spec. */
  public String text(Spec spec) {
    SpecPrinter printer = new SpecPrinter(spec);
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      StringBuilder section = new StringBuilder();
      part.stage()
          .ifPresent(
              stage ->
                  section
                      .append(part.opens() ? "cutoff sort " + stage.sort() + "\n" : "")
                      .append(printer.stageParts(stage)));
      part.invariants()
          .forEach(each -> section.append("invariant ").append(printer.formula(each)).append('\n'));
      text.append(text.isEmpty() || section.isEmpty() ? "" : "\n").append(section);
    }
    return text.toString();
  }
}
