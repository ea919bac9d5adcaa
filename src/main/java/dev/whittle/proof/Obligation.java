package dev.whittle.proof;

import dev.whittle.logic.Query;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One thing to prove, as a query that is unsatisfiable exactly if it holds (but see {@link
 * Kind#provedBySat}).
 *
 * @param subject what it is about, as it follows "fails for"
 * @param invariant the invariant or safety property that it is about, if any
 * @param parts what the claim consists of, so that a countermodel can name the part that is false
 */
public record Obligation(
    String id,
    Kind kind,
    Span span,
    String subject,
    Query query,
    Scene scene,
    Optional<Statement> invariant,
    Supplier<List<Clause>> parts,
    Optional<Match> match) {

  /**
   * How a high step is to be matched. The obligation's own query is only the first, cheaper try.
   *
   * @param first the low transition that it tries
   * @param wholeRule the query that allows every low transition, if there are others
   */
  public record Match(Transition first, Supplier<Optional<Query>> wholeRule) {}

  Obligation with(Match how) {
    return new Obligation(
        id, kind, span, subject, query, scene, invariant, parts, Optional.of(how));
  }

  /** What is left to try if this one is not proved. */
  public Optional<Obligation> wider() {
    return match.flatMap(
        how ->
            how.wholeRule()
                .get()
                .map(
                    whole ->
                        new Obligation(
                            id,
                            kind,
                            span,
                            subject,
                            whole,
                            scene,
                            invariant,
                            parts,
                            Optional.of(new Match(how.first(), Optional::empty)))));
  }

  /** The obligation whose query is unsatisfiable exactly if the claim holds. */
  public Obligation whole() {
    return wider().orElse(this);
  }

  /** The opening comments of its file. */
  public List<String> header(Source source) {
    List<String> lines = new ArrayList<>();
    lines.add(kind + " for " + subject);
    lines.add("from " + source.baseName() + ", line " + span.line() + ": " + source.excerpt(span));
    lines.add(kind.meaning());
    if (scene.states() > 1 || scene.low().isPresent()) {
      lines.add("");
      lines.add("$r is the spec's r, and $r@1 is r one step later, where it may differ.");
    }
    scene
        .low()
        .ifPresent(
            low ->
                lines.add(
                    "$z! is the deleted "
                        + low.sort()
                        + ", and $r.low is r after its update, where it has one."));
    return lines;
  }
}
