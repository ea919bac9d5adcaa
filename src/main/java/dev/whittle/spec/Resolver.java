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
import dev.whittle.syntax.Spelling;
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
  private final boolean claim;
  private boolean failed;

  /** A sort that may not be known yet. Slots that must agree are linked. */
  private static final class Slot {
    private @Nullable Slot link;
    private final @Nullable Sort sort;

    Slot(@Nullable Sort sort) {
      this.sort = sort;
    }

    Slot root() {
      Slot root = this;
      while (root.link != null) {
        root = root.link;
      }
      if (link != null) {
        link = root;
      }
      return root;
    }
  }

  private record Local(Name name, Slot slot) {}

  /** In a theorem or a trace, which is a {@code claim}, a label such as {@code [A1]} is a name. */
  Resolver(Scope scope, boolean claim) {
    this.claim = claim;
    this.scope = scope;
    this.diagnostics = scope.diagnostics();
  }

  Resolution resolve(Decl.Lambda lambda, List<Sort> sorts, Optional<Sort> result) {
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
    if (!implicit.isEmpty() && !Sort.BOOL.equals(found.root().sort)) {
      throw scope
          .vocabulary()
          .unknown("name", implicit.values().iterator().next().name(), scope.names());
    }
    return resolution();
  }

  private Resolution resolution() {
    IdentityHashMap<Local, Var> made = new IdentityHashMap<>();
    for (Local local : locals) {
      Sort sort = local.slot().root().sort;
      String name = local.name().text();
      if (sort == null) {
        throw diagnostics.abort(
            Diagnostic.Code.AMBIGUOUS_SORT,
            local.name().span(),
            "nothing tells the sort of `" + name + "`; bind it as `" + name + ": SORT`");
      }
      made.put(local, new Var(name, sort));
    }
    Resolution resolution =
        new Resolution(
            new IdentityHashMap<>(),
            new IdentityHashMap<>(),
            globals,
            implicit.values().stream().map(made::get).toList(),
            Collections.newSetFromMap(new IdentityHashMap<>()));
    bound.forEach((binder, local) -> resolution.bound().put(binder, made.get(local)));
    uses.forEach((use, local) -> resolution.variables().put(use, made.get(local)));
    equalities.forEach(
        (equality, slot) -> {
          if (Sort.BOOL.equals(slot.root().sort)) {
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

  private Slot operation(Expr.Operation operation) {
    List<Expr> operands = operation.operands();
    return switch (operation.sign()) {
      case NOT -> negation(operands.get(0));
      case TRUE, FALSE, AND, OR, IMPLIES, IFF -> all(operands, new Slot(Sort.BOOL));
      case ADD, NEG, MUL -> all(operands, new Slot(Sort.INT));
      case NEW, OLD, GROUP -> infer(operands.get(0));
      case LT, LE, GT, GE -> {
        all(operands, new Slot(Sort.INT));
        yield new Slot(Sort.BOOL);
      }
      case EQ, NEQ, DISTINCT -> {
        Slot shared = all(operands, new Slot(null));
        if (operation.is(Expr.Sign.EQ)) {
          equalities.put(operation, shared);
        }
        yield new Slot(Sort.BOOL);
      }
      case IF -> {
        all(operands.subList(0, 1), new Slot(Sort.BOOL));
        yield all(operands.subList(1, 3), new Slot(null));
      }
    };
  }

  private Slot negation(Expr operand) {
    Slot found = infer(operand);
    Sort sort = found.root().sort;
    if (sort == null || sort.isBool()) {
      unify(new Slot(Sort.BOOL), found, operand.span());
      return found;
    }
    fail(
        Diagnostic.Code.SORT_MISMATCH,
        operand.span(),
        "`!` needs a formula, and binds tighter than `=`; for `!(a = b)` write the parentheses");
    return new Slot(null);
  }

  private Slot all(List<Expr> operands, Slot wanted) {
    operands.forEach(operand -> unify(wanted, infer(operand), operand.span()));
    return wanted;
  }

  private Slot call(Expr.Call call) {
    Name name = call.name();
    boolean bare = call.arguments().isEmpty();
    Local local = bare ? visible.get(name.text()) : null;
    if (local == null && bare && isCapitals(name.text()) && !scope.claims(name.text(), claim)) {
      local = implicit.computeIfAbsent(name.text(), unused -> newLocal(name, null));
    }
    if (local != null) {
      uses.put(call, local);
      return local.slot();
    }
    Optional<Meaning> meaning = scope.find(name);
    if (meaning.isPresent() && meaning.get().arguments().size() == call.arguments().size()) {
      globals.put(call, meaning.get());
      List<Sort> sorts = meaning.get().arguments();
      for (int i = 0; i < sorts.size(); i++) {
        all(call.arguments().subList(i, i + 1), new Slot(sorts.get(i)));
      }
      return new Slot(meaning.get().result());
    }
    if (meaning.isPresent()) {
      List<Sort> sorts = meaning.get().arguments();
      fail(
          Diagnostic.Code.ARITY,
          call.span(),
          "`"
              + name.text()
              + "` takes "
              + (sorts.isEmpty()
                  ? "no arguments"
                  : sorts.size() + " " + sorts.toString().replace('[', '(').replace(']', ')'))
              + " but is given "
              + call.arguments().size());
    } else if (!diagnostics.isFull() && !scope.mayBeLost(name)) {
      Set<String> known = scope.names();
      known.addAll(visible.keySet());
      fail(
          Diagnostic.Code.UNKNOWN_NAME,
          name.span(),
          visible.containsKey(name.text())
              ? "`" + name.text() + "` is a variable and takes no arguments"
              : "`" + name.text() + "` is not declared" + advice(name.text(), known));
    }
    failed = true;
    call.arguments().forEach(this::infer);
    return new Slot(null);
  }

  private static String advice(String name, Set<String> known) {
    String guess = Spelling.suggest(name, known);
    return guess.isEmpty() && name.endsWith("_sk")
        ? "; a Skolem constant is named after a variable of a safety property, and only a"
            + " condition, an update, a hint or an invariant of a stage can use it"
        : guess;
  }

  private Slot binding(List<Binder> binders, Supplier<Slot> body) {
    Map<String, Optional<Local>> hidden = new HashMap<>();
    for (Binder binder : binders) {
      String name = binder.name().text();
      Local local =
          newLocal(binder.name(), binder.sort().map(scope.vocabulary()::sort).orElse(null));
      bound.put(binder, local);
      if (hidden.put(name, Optional.ofNullable(visible.put(name, local))) != null) {
        fail(Diagnostic.Code.DUPLICATE, binder.name().span(), "`" + name + "` is bound twice here");
      }
    }
    Slot slot = body.get();
    hidden.forEach(
        (name, outer) ->
            outer.ifPresentOrElse(local -> visible.put(name, local), () -> visible.remove(name)));
    return slot;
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
    Slot left = wanted.root();
    Slot right = found.root();
    if (left.equals(right)) {
      return;
    }
    if (right.sort == null) {
      right.link = left;
    } else if (left.sort == null) {
      left.link = right;
    } else if (!left.sort.equals(right.sort)) {
      fail(
          Diagnostic.Code.SORT_MISMATCH,
          span,
          "expected " + describe(left.sort) + " here, found " + describe(right.sort));
    }
  }

  private void fail(Diagnostic.Code code, Span span, String message) {
    diagnostics.report(code, span, message);
    failed = true;
  }

  private static String describe(Sort sort) {
    return sort.isBool() ? "a formula" : "a term of sort `" + sort + "`";
  }

  static boolean isCapitals(String name) {
    return name.codePoints().anyMatch(Character::isUpperCase)
        && name.codePoints().noneMatch(Character::isLowerCase);
  }
}
