package dev.whittle.proof;

import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Term;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The left side of an implication, from which obligations are made. They share it as a context. */
final class Premises {
  /**
   * Each file repeats the premises, so a very long conjunction is split in parts, not conjuncts.
   */
  private static final int MAX_PARTS = 16;

  private final Scene scene;
  private final Query.Context context;

  private Premises(Scene scene, Query.Context context) {
    this.scene = scene;
    this.context = context;
  }

  /** The scene's definitions and its step, with these facts. */
  @SafeVarargs
  static Premises assuming(Scene scene, List<Fact>... groups) {
    List<Definition> definitions = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    for (List<Fact> group : groups) {
      facts.addAll(group);
    }
    scene
        .step()
        .ifPresent(
            step -> {
              definitions.addAll(step.definitions());
              facts.addAll(step.facts());
            });
    scene.low().ifPresent(low -> definitions.addAll(low.definitions()));
    return new Premises(scene, new Query.Context(definitions, facts));
  }

  static List<Fact> facts(String description, List<Statement> statements) {
    return statements.stream()
        .flatMap(statement -> statement.clauses().stream())
        .map(clause -> new Fact(description, clause.span().line(), clause.formula()))
        .toList();
  }

  static List<Fact> axioms(TransitionSystem system) {
    return facts("the axioms", system.axioms());
  }

  static List<Fact> initial(TransitionSystem system) {
    return facts("the state is initial", system.inits());
  }

  /** The obligation that the premises and some more facts imply a conclusion. */
  Obligation show(Claim claim, List<Fact> more, Term conclusion, Supplier<List<Clause>> parts) {
    return new Obligation(
        claim.id(),
        claim.kind(),
        claim.span(),
        claim.subject(),
        denying(claim, more, conclusion),
        scene,
        claim.invariant(),
        parts,
        Optional.empty());
  }

  Query denying(Claim claim, List<Fact> more, Term conclusion) {
    List<Fact> facts = new ArrayList<>(more);
    facts.add(new Fact("the claim, denied", claim.span().line(), not(conclusion)));
    return new Query(context, facts);
  }

  /** The same premises with more definitions. */
  Premises defining(List<Definition> more) {
    List<Definition> all = Stream.concat(context.definitions().stream(), more.stream()).toList();
    return more.isEmpty() ? this : new Premises(scene, new Query.Context(all, context.facts()));
  }

  Obligation show(Claim claim, Term conclusion) {
    return show(claim, List.of(), conclusion, () -> List.of(new Clause(conclusion, claim.span())));
  }

  /** One obligation for each conjunct of a statement, read in some way. */
  List<Obligation> showEach(Claim claim, Statement statement, UnaryOperator<Term> reading) {
    List<Clause> clauses = statement.clauses();
    int width = (clauses.size() + MAX_PARTS - 1) / MAX_PARTS;
    List<Obligation> obligations = new ArrayList<>();
    for (int from = 0; from < clauses.size(); from += width) {
      List<Clause> parts =
          clauses.subList(from, Math.min(clauses.size(), from + width)).stream()
              .map(clause -> new Clause(reading.apply(clause.formula()), clause.span()))
              .toList();
      Span span =
          clauses.size() == 1
              ? statement.span()
              : parts.get(0).span().to(parts.get(parts.size() - 1).span());
      String id = claim.id() + (clauses.size() == 1 ? "" : "." + (from / width + 1));
      obligations.add(
          show(
              new Claim(id, claim.kind(), span, claim.subject(), claim.invariant()),
              List.of(),
              Clause.conjunction(parts),
              () -> parts));
    }
    return obligations;
  }
}
