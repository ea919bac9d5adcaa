package dev.whittle.spec;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the names of one declaration and infers the sorts of its variables by unification. */
final class Resolver {
  private final Scope scope;
  private final Diagnostics diagnostics;
  private final Map<String, Local> visible = new HashMap<>();
  private final Map<String, Local> implicit = new LinkedHashMap<>();
  private final List<Local> locals = new ArrayList<>();
  private final IdentityHashMap<Binder, Local> bound = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Local> uses = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Meaning> globals = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Slot> equalities = new IdentityHashMap<>();
  private final List<Undecided> undecided = new ArrayList<>();
  private final List<List<Binder>> summed = new ArrayList<>();
  private final List<Local> allImplicit = new ArrayList<>();
  private final BuiltInUses builtIns;
  private final Place place;
  private Set<String> inOtherState = Set.of();
  private boolean shifted;
  private boolean failed;

  record Local(Name name, Slot slot) {}

  /**
   * A use of a {@link Names.FormulaOrVariable}, which is taken for a variable until its sort is
   * known.
   */
  private record Undecided(Expr.Call call, Names.Use use, Decl declaration, Local local) {}

  Resolver(Scope scope, Place place) {
    this.place = place;
    this.builtIns = new BuiltInUses(scope);
    this.scope = scope;
    this.diagnostics = scope.diagnostics();
    scope.indexer().follow(bound, uses);
  }

  Resolution resolve(Decl.Lambda lambda, List<Sort> sorts, Optional<Sort> result) {
    if (place.equals(Place.definition(2))) {
      inOtherState = namesInOtherState(lambda.body(), false).collect(Collectors.toSet());
    }
    Slot wanted = new Slot(result.orElse(null));
    lambda
        .result()
        .ifPresent(name -> unify(wanted, new Slot(scope.vocabulary().sort(name)), name.span()));
    Slot found =
        binding(
            lambda.parameters(),
            () -> {
              for (int i = 0; i < Math.min(sorts.size(), lambda.parameters().size()); i++) {
                Binder parameter = lambda.parameters().get(i);
                unify(new Slot(sorts.get(i)), slotOf(parameter), parameter.name().span());
              }
              return infer(lambda.body());
            });
    unify(wanted, found, lambda.body().span());
    if (failed) {
      throw new Diagnostics.Abort();
    }
    summed.forEach(this::settleSummed);
    builtIns.settle(globals);
    settleUndecided();
    if (failed) {
      throw new Diagnostics.Abort();
    }
    if (!allImplicit.isEmpty() && found.sort().filter(Sort::isBool).isEmpty()) {
      throw scope.vocabulary().unknown("name", allImplicit.get(0).name(), scope.names().all());
    }
    return resolution();
  }

  /** The names that stand under {@code new} or {@code old}, and so are no transitions. */
  private static Stream<String> namesInOtherState(Expr expr, boolean under) {
    boolean inner = under || expr.is(Expr.Sign.NEW) || expr.is(Expr.Sign.OLD);
    return Stream.concat(
        expr instanceof Expr.Call call && (under || call.primed())
            ? Stream.of(call.name().text())
            : Stream.empty(),
        expr.children().stream().flatMap(child -> namesInOtherState(child, inner)));
  }

  /** In {@code sum{A, B: account. e}} an A that nothing else gives a sort is an account too. */
  private void settleSummed(List<Binder> binders) {
    for (int i = binders.size() - 1; i >= 0; i--) {
      Slot slot = slotOf(binders.get(i));
      if (i + 1 < binders.size() && binders.get(binders.size() - 1).sort().isPresent()) {
        slot.defaultTo(slotOf(binders.get(i + 1)));
      }
    }
  }

  private void settleUndecided() {
    for (Undecided each : undecided) {
      each.local().slot().defaultTo(new Slot(Sort.BOOL));
      if (each.local().slot().sort().orElseThrow().isBool()) {
        uses.remove(each.call());
        allImplicit.remove(each.local());
        scope.names().requireUnambiguous(each.call(), each.use());
        apply(each.call(), scope.meaning(each.declaration(), each.call().name()));
      }
    }
  }

  private Resolution resolution() {
    IdentityHashMap<Local, Var> made = new IdentityHashMap<>();
    for (Local local : locals) {
      Sort sort = local.slot().sort().orElse(null);
      String name = local.name().text();
      if (sort == null) {
        throw diagnostics.abort(
            Diagnostic.Code.AMBIGUOUS_SORT,
            local.name().span(),
            "nothing tells the sort of `" + name + "`; bind it as `" + name + ": SORT`");
      }
      made.put(local, new Var(name, sort));
    }
    for (Binder binder : summed.stream().flatMap(List::stream).toList()) {
      if (slotOf(binder).sort().orElseThrow().isInt()) {
        throw diagnostics.abort(
            Diagnostic.Code.SORT_MISMATCH,
            binder.name().span(),
            "`"
                + binder.name().text()
                + "` is an `int` here, but a count or a sum ranges over finite sorts");
      }
    }
    Resolution resolution =
        new Resolution(
            new IdentityHashMap<>(),
            new IdentityHashMap<>(),
            globals,
            allImplicit.stream().map(made::get).toList(),
            Collections.newSetFromMap(new IdentityHashMap<>()));
    bound.forEach((binder, local) -> resolution.bound().put(binder, made.get(local)));
    uses.forEach((use, local) -> resolution.variables().put(use, made.get(local)));
    equalities.forEach(
        (equality, slot) -> {
          if (slot.sort().filter(Sort::isBool).isPresent()) {
            resolution.formulaEqualities().add(equality);
          }
        });
    return resolution;
  }

  private Slot infer(Expr expr) {
    scope.budget().descend(expr.span());
    Slot slot;
    if (expr instanceof Expr.Call call) {
      slot = call(call);
    } else if (expr instanceof Expr.Operation operation) {
      slot = operation(operation);
    } else if (expr instanceof Expr.Quantifier quantifier) {
      slot = binding(quantifier.binders(), () -> all(quantifier.children(), new Slot(Sort.BOOL)));
    } else if (expr instanceof Expr.Sum sum) {
      slot = sum(sum);
    } else if (expr instanceof Expr.Block block) {
      statements(block.statements());
      slot = new Slot(Sort.BOOL);
    } else if (expr instanceof Expr.Let let) {
      Slot value = infer(let.value());
      slot =
          binding(
              List.of(let.binder()),
              () -> {
                unify(slotOf(let.binder()), value, let.value().span());
                return infer(let.body());
              });
    } else {
      slot = new Slot(Sort.INT);
    }
    scope.budget().ascend();
    return slot;
  }

  /**
   * Each statement has its own implicit variables, and a {@code let} lasts to the closing brace.
   */
  private void statements(List<Stmt> statements) {
    Map<String, Local> outer = new HashMap<>(visible);
    for (Stmt statement : statements) {
      implicit.clear();
      if (statement instanceof Stmt.Require require) {
        all(List.of(require.condition()), new Slot(Sort.BOOL));
      } else if (statement instanceof Stmt.Assign assign) {
        assignment(assign);
      } else if (statement instanceof Stmt.Let let) {
        Slot value = infer(let.value());
        unify(declare(let.binder()).slot(), value, let.value().span());
      } else if (statement instanceof Stmt.If branch) {
        all(branch.condition().stream().toList(), new Slot(Sort.BOOL));
        statements(branch.then());
        statements(branch.otherwise());
      }
    }
    visible.clear();
    visible.putAll(outer);
  }

  private void assignment(Stmt.Assign assign) {
    Name name = assign.target().name();
    if (scope.names().inState(name.text()).isEmpty()
        && Names.isCapitals(name.text())
        && !visible.containsKey(name.text())) {
      throw scope.vocabulary().unknown("symbol", name, scope.names().all());
    }
    all(assign.value().stream().toList(), infer(assign.target()));
  }

  private Slot operation(Expr.Operation operation) {
    List<Expr> operands = operation.operands();
    return switch (operation.sign()) {
      case NOT -> negation(operands.get(0));
      case TRUE, FALSE, AND, OR, IMPLIES, IFF -> all(operands, new Slot(Sort.BOOL));
      case ADD, NEG, MUL, DIV, MOD -> all(operands, new Slot(Sort.INT));
      case GROUP -> infer(operands.get(0));
      case NEW, OLD -> {
        boolean outside = shifted;
        shifted = true;
        Slot slot = infer(operands.get(0));
        shifted = outside;
        yield slot;
      }
      case LT, LE, GT, GE -> {
        builtIns.addComparison(operation, all(operands, Slot.unknown()));
        yield new Slot(Sort.BOOL);
      }
      case EQ, NEQ, DISTINCT -> {
        Slot shared = all(operands, Slot.unknown());
        if (operation.is(Expr.Sign.EQ)) {
          equalities.put(operation, shared);
        }
        yield new Slot(Sort.BOOL);
      }
      case IF -> {
        all(operands.subList(0, 1), new Slot(Sort.BOOL));
        yield all(operands.subList(1, 3), Slot.unknown());
      }
    };
  }

  private Slot negation(Expr operand) {
    Slot found = infer(operand);
    if (found.sort().orElse(Sort.BOOL).isBool()) {
      unify(new Slot(Sort.BOOL), found, operand.span());
      return found;
    }
    fail(
        Diagnostic.Code.SORT_MISMATCH,
        operand.span(),
        "`!` needs a formula, and binds tighter than `=`; for `!(a = b)` write the parentheses");
    return Slot.unknown();
  }

  private Slot sum(Expr.Sum sum) {
    summed.add(sum.binders());
    Slot body = binding(sum.binders(), () -> infer(sum.body()));
    if (!sum.count() && body.sort().filter(Sort::isBool).isPresent()) {
      fail(
          Diagnostic.Code.SORT_MISMATCH,
          sum.body().span(),
          "`sum` adds integers; to count where a formula holds, write `count`");
    } else {
      unify(new Slot(sum.count() ? Sort.BOOL : Sort.INT), body, sum.body().span());
    }
    return new Slot(Sort.INT);
  }

  private Slot all(List<Expr> operands, Slot wanted) {
    operands.forEach(operand -> unify(wanted, infer(operand), operand.span()));
    return wanted;
  }

  private Slot call(Expr.Call call) {
    Name name = call.name();
    Local local = call.arguments().isEmpty() ? visible.get(name.text()) : null;
    if (local != null
        && (!call.parenthesized() || scope.names().declarations(name.text()).isEmpty())) {
      uses.put(call, local);
      return local.slot();
    }
    if (local != null) {
      throw diagnostics.abort(
          Diagnostic.Code.AMBIGUOUS_NAME,
          name.span(),
          "here the variable `"
              + name.text()
              + "` hides the declaration of that name; rename one of them");
    }
    // A two-state definition may be made for a claim, unless it plainly updates this relation.
    Names.Use use =
        new Names.Use(
            place.states() == 2 && !shifted,
            place.isClaim()
                || (place.equals(Place.definition(2)) && !inOtherState.contains(name.text())));
    Names.Referent referent = scope.names().find(call, use);
    if (referent instanceof Names.Declared declared) {
      scope.names().requireUnambiguous(call, use);
      return apply(call, scope.meaning(declared.declaration(), name));
    }
    if (referent instanceof Names.Skolem skolem) {
      scope.indexer().useSkolemConstant(name, skolem.constant());
      return apply(call, new Meaning.Declared(skolem.constant()));
    }
    if (referent instanceof Names.FormulaOrVariable either) {
      undecided.add(new Undecided(call, use, either.declaration(), implicit(call)));
      return implicit(call).slot();
    }
    return switch ((Names.Other) referent) {
      case ALL_SAFETY -> apply(call, scope.allSafety(name.span()));
      case BUILT_IN -> builtIn(call);
      case VARIABLE -> implicit(call).slot();
      case UNKNOWN -> unknown(call);
    };
  }

  private Local implicit(Expr.Call call) {
    Local local = implicit.get(call.name().text());
    if (local == null) {
      local = newLocal(call.name(), null);
      implicit.put(call.name().text(), local);
      allImplicit.add(local);
    }
    uses.put(call, local);
    return local;
  }

  private Slot builtIn(Expr.Call call) {
    if (BuiltInUses.takesASort(call)) {
      Meaning meaning = builtIns.ofSort(call);
      globals.put(call, meaning);
      return new Slot(meaning.result());
    }
    Slot slot = infer(call.arguments().get(0));
    builtIns.addNeighbour(call, slot);
    return slot;
  }

  private Slot apply(Expr.Call call, Meaning meaning) {
    List<Sort> sorts = meaning.arguments();
    if (sorts.size() != call.arguments().size()) {
      fail(
          Diagnostic.Code.ARITY,
          call.span(),
          "`"
              + call.name().text()
              + "` takes "
              + (sorts.isEmpty()
                  ? "no arguments"
                  : sorts.size() + " " + sorts.toString().replace('[', '(').replace(']', ')'))
              + " but is given "
              + call.arguments().size());
      call.arguments().forEach(this::infer);
      return Slot.unknown();
    }
    globals.put(call, meaning);
    for (int i = 0; i < sorts.size(); i++) {
      all(call.arguments().subList(i, i + 1), new Slot(sorts.get(i)));
    }
    return new Slot(meaning.result());
  }

  private Slot unknown(Expr.Call call) {
    Name name = call.name();
    if (!diagnostics.isFull() && !scope.mayBeLost(name)) {
      Set<String> known = scope.names().all();
      known.addAll(visible.keySet());
      fail(
          Diagnostic.Code.UNKNOWN_NAME,
          name.span(),
          visible.containsKey(name.text())
              ? "`" + name.text() + "` is a variable and takes no arguments"
              : "`"
                  + name.text()
                  + "` is not declared"
                  + NameAdvice.forTerm(name.text(), !call.arguments().isEmpty(), known));
    }
    failed = true;
    call.arguments().forEach(this::infer);
    return Slot.unknown();
  }

  private Slot binding(List<Binder> binders, Supplier<Slot> body) {
    Map<String, Optional<Local>> hidden = new HashMap<>();
    for (Binder binder : binders) {
      String name = binder.name().text();
      Optional<Local> outer = Optional.ofNullable(visible.get(name));
      declare(binder);
      if (hidden.put(name, outer) != null) {
        fail(Diagnostic.Code.DUPLICATE, binder.name().span(), "`" + name + "` is bound twice here");
      }
    }
    Slot slot = body.get();
    hidden.forEach(
        (name, outer) ->
            outer.ifPresentOrElse(local -> visible.put(name, local), () -> visible.remove(name)));
    return slot;
  }

  private Local declare(Binder binder) {
    Local local = newLocal(binder.name(), binder.sort().map(scope.vocabulary()::sort).orElse(null));
    bound.put(binder, local);
    visible.put(binder.name().text(), local);
    return local;
  }

  private Local newLocal(Name name, @Nullable Sort sort) {
    Local local = new Local(name, new Slot(sort));
    locals.add(local);
    return local;
  }

  private Slot slotOf(Binder binder) {
    return Objects.requireNonNull(bound.get(binder)).slot();
  }

  private void unify(Slot wanted, Slot found, Span span) {
    if (!wanted.unify(found)) {
      fail(
          Diagnostic.Code.SORT_MISMATCH,
          span,
          "expected "
              + describe(wanted.sort().orElseThrow())
              + " here, found "
              + describe(found.sort().orElseThrow())
              + (wanted.sort().orElseThrow().isInt() && found.sort().orElseThrow().isOrdered()
                  ? "; an ordered sort has `next` and `prev`, but no arithmetic"
                  : ""));
    }
  }

  private void fail(Diagnostic.Code code, Span span, String message) {
    diagnostics.report(code, span, message);
    failed = true;
  }

  private static String describe(Sort sort) {
    return sort.isBool() ? "a formula" : "a term of sort `" + sort + "`";
  }
}
