package dev.whittle.spec;

import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the cutoff declarations of a file into stages, in the order in which they stand. */
final class Stages {
  private final Scope scope;
  private final Diagnostics diagnostics;
  private final Map<String, Transition> transitions;
  private final List<Symbol> skolemConstants;
  private final Deque<Decl.StageStart> unopened = new ArrayDeque<>();
  private final List<Stage> finished = new ArrayList<>();
  private final List<Statement> invariants = new ArrayList<>();
  private final boolean anyStage;
  private boolean firstStartPassed;
  private @Nullable Draft draft;

  private static final class Draft {
    final Sort sort;
    final Span span;
    final Map<Symbol, Stage.Update> updates = new LinkedHashMap<>();
    final List<Stage.Hint> hints = new ArrayList<>();
    OptionalInt bound = OptionalInt.empty();
    Optional<Statement> condition = Optional.empty();

    Draft(Sort sort, Span span) {
      this.sort = sort;
      this.span = span;
    }
  }

  Stages(
      Scope scope,
      Map<String, Transition> transitions,
      List<Statement> safety,
      List<Decl> declarations) {
    this.scope = scope;
    this.diagnostics = scope.diagnostics();
    this.transitions = transitions;
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.StageStart start) {
        unopened.add(start);
      }
    }
    this.anyStage = !unopened.isEmpty();
    this.skolemConstants =
        anyStage ? List.copyOf(Spec.skolemConstants(safety).values()) : List.of();
    if (anyStage) {
      // What precedes the first stage belongs to it.
      diagnostics.attempt(this::open);
    }
  }

  void addInvariant(Statement invariant) {
    invariants.add(invariant);
  }

  /** Takes the next declaration of the file; most kinds do not concern it. */
  void add(Decl declaration) {
    if (declaration instanceof Decl.StageStart) {
      boolean first = !firstStartPassed;
      firstStartPassed = true;
      if (!first) {
        open();
      }
    } else if (declaration instanceof Decl.Bound bound) {
      setBound(current(bound.span()), bound.bound(), bound.span());
    } else if (declaration instanceof Decl.StagePart part) {
      switch (part.part()) {
        case CONDITION -> condition(current(part.span()), part);
        case UPDATE -> update(current(part.span()), part);
        case HINT -> hint(current(part.span()), part);
      }
    }
  }

  List<Stage> finish() {
    if (draft != null) {
      finished.add(
          new Stage(
              draft.sort,
              draft.bound,
              draft.condition,
              draft.updates,
              draft.hints,
              List.copyOf(invariants),
              draft.span));
      draft = null;
    }
    return List.copyOf(finished);
  }

  private void open() {
    Decl.StageStart start = unopened.remove();
    List<Stage> earlier = finish();
    Sort sort = scope.vocabulary().sort(start.sort());
    if (sort.isEnumeration()) {
      throw bad(start.sort().span(), "`" + sort + "` is an enumeration, so it needs no cutoff");
    }
    if (!sort.isUninterpreted()) {
      throw bad(
          start.sort().span(), "`" + sort + "` is built in; only a declared sort has a cutoff");
    }
    if (earlier.stream().anyMatch(stage -> stage.sort().equals(sort))) {
      throw bad(start.span(), "an earlier stage already gives a cutoff for `" + sort + "`");
    }
    Draft opened = new Draft(sort, start.span());
    draft = opened;
    // Where two properties use one name for variables of two sorts, the stage's own sort wins.
    skolemConstants.forEach(scope.names()::allow);
    skolemConstants.stream()
        .filter(each -> each.result().equals(sort))
        .forEach(scope.names()::allow);
    start.bound().ifPresent(bound -> setBound(opened, bound, start.span()));
  }

  private Draft current(Span span) {
    if (draft == null) {
      throw anyStage || diagnostics.has(Diagnostic.Code.SYNTAX)
          ? new Diagnostics.Abort()
          : bad(
              span,
              "this belongs to a stage, and the file has none; open one with `cutoff sort SORT`");
    }
    return draft;
  }

  private void setBound(Draft stage, BigInteger bound, Span span) {
    once(stage.bound.isPresent(), "a bound", span);
    if (bound.signum() == 0) {
      throw bad(span, "a bound is at least 1, since no sort is empty");
    }
    if (bound.compareTo(BigInteger.valueOf(Limits.BOUND)) > 0) {
      throw diagnostics.abort(
          Diagnostic.Code.LIMIT, span, "this bound is above the limit of " + Limits.BOUND);
    }
    stage.bound = OptionalInt.of(bound.intValue());
  }

  private void condition(Draft stage, Decl.StagePart part) {
    once(stage.condition.isPresent(), "a condition", part.span());
    List<Clause> clauses = elaborate(stage, part, List.of(), Sort.BOOL, Place.of(1)).clauses();
    stage.condition = Optional.of(new Statement(Optional.of("condition"), clauses, part.span()));
  }

  private void update(Draft stage, Decl.StagePart part) {
    Name name = part.lambda().name();
    Symbol symbol = scope.vocabulary().symbol(name);
    once(stage.updates.containsKey(symbol), "an update of `" + symbol + "`", part.span());
    if (!scope.isInState(symbol)) {
      throw bad(
          name.span(),
          "`" + symbol + "` is derived afresh in the low state; update what it depends on");
    }
    Meaning.Macro macro = elaborate(stage, part, symbol.arguments(), symbol.result(), Place.of(1));
    for (Symbol used : Subterms.symbols(macro.body())) {
      if (used.mutable() && !symbol.mutable()) {
        throw diagnostics.abort(
            Diagnostic.Code.IMMUTABLE_UPDATE,
            part.lambda().body().span(),
            "`"
                + symbol
                + "` is immutable, so its update cannot depend on the mutable `"
                + used
                + "`");
      }
    }
    Definition value = new Definition(symbol, macro.parameters(), macro.body());
    stage.updates.put(symbol, new Stage.Update(value, part.span()));
  }

  private void hint(Draft stage, Decl.StagePart part) {
    Transition high = scope.transition(part.lambda().name(), transitions);
    Transition low =
        scope.transition(part.lowTransition().orElse(part.lambda().name()), transitions);
    once(
        stage.hints.stream()
            .anyMatch(
                each ->
                    each.transition().equals(high.name())
                        && each.lowTransition().equals(low.name())),
        "a hint for `"
            + high.name()
            + "`"
            + (part.lowTransition().isEmpty() ? "" : " as `" + low.name() + "`"),
        part.span());
    List<Sort> sorts =
        Stream.concat(high.declaredParameters().stream(), low.declaredParameters().stream())
            .map(Var::sort)
            .toList();
    Meaning.Macro macro = elaborate(stage, part, sorts, Sort.BOOL, Place.HINT);
    List<Var> both = macro.parameters();
    int count = high.declaredParameters().size();
    stage.hints.add(
        new Stage.Hint(
            high.name(),
            low.name(),
            both.subList(0, count),
            both.subList(count, both.size()),
            macro.body(),
            part.span()));
  }

  /** Elaborates a part whose parameters have these sorts and may end with z, which is replaced. */
  private Meaning.Macro elaborate(
      Draft stage, Decl.StagePart part, List<Sort> sorts, Sort result, Place place) {
    List<Sort> withZ = new ArrayList<>(sorts);
    withZ.add(stage.sort);
    int given = part.lambda().parameters().size();
    if (given != sorts.size() && given != withZ.size()) {
      String order =
          switch (part.part()) {
            case CONDITION -> "the deleted element";
            case UPDATE -> "the symbol's arguments, then the deleted element";
            case HINT -> "the high step's arguments, the low step's, then the deleted element";
          };
      throw diagnostics.abort(
          Diagnostic.Code.ARITY,
          part.lambda().name().span(),
          "this takes "
              + order
              + ": "
              + withZ.stream().map(Sort::name).collect(Collectors.joining(", ", "(", ")")));
    }
    Meaning.Macro macro = scope.lambda(part.lambda(), withZ, Optional.of(result), place);
    List<Var> z = macro.parameters().subList(sorts.size(), given);
    UnaryOperator<Term> close =
        term -> Rewrite.substitute(term, z, List.of(app(Stage.deleted(stage.sort))));
    return new Meaning.Macro(
        macro.parameters().subList(0, sorts.size()),
        macro.clauses().stream()
            .map(each -> new Clause(close.apply(each.formula()), each.span()))
            .toList(),
        close.apply(macro.body()),
        macro.states(),
        macro.reads(),
        macro.writes(),
        Optional.empty(),
        macro.shifts(),
        Optional.empty());
  }

  private void once(boolean already, String what, Span span) {
    if (already) {
      throw diagnostics.abort(Diagnostic.Code.DUPLICATE, span, "this stage already has " + what);
    }
  }

  private Diagnostics.Abort bad(Span span, String message) {
    return diagnostics.abort(Diagnostic.Code.BAD_STAGE, span, message);
  }
}
