package dev.whittle.ivy;

import static dev.whittle.ivy.Signature.BOOL;

import dev.whittle.ivy.Locals.Local;
import dev.whittle.ivy.Locals.Value;
import dev.whittle.ivy.Typing.Typed;
import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Expr.Sign;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Translates what the environment runs as one step into the statements of a block, with each call
 * written out in its place.
 *
 * <p>A claim that fails sets a flag, which a safety property denies. In Ivy the failure stands
 * whatever is assumed afterwards, so the guards that follow give way to the flag.
 */
final class Block {
  private final Signature signature;
  private final Locals locals;
  private final Set<String> mentioned = new HashSet<>();
  private final Map<Global, Span> assigned = new LinkedHashMap<>();
  private final Map<Global, Claim> claims = new LinkedHashMap<>();
  private final Set<String> running = new HashSet<>();
  private Set<Global> mayHaveFailed = new LinkedHashSet<>();
  private List<Stmt> out = new ArrayList<>();
  private int changes;
  private int depth;

  /** What an {@code assert}, an {@code ensure} or a called {@code require} is reported as. */
  record Claim(String label, Span span) {}

  /** A translation, and the block that made it. */
  record Done<T>(Block block, T result) {}

  private Block(Signature signature, Set<String> avoided) {
    this.signature = signature;
    this.locals = new Locals(avoided);
  }

  /** Locals keep their names, unless one would hide a symbol that the step uses too. */
  static <T> Done<T> translate(Signature signature, Function<Block, T> work) {
    Block block = new Block(signature, Set.of());
    T result = work.apply(block);
    if (block.locals.names().stream().noneMatch(block.mentioned::contains)) {
      return new Done<>(block, result);
    }
    Block again = new Block(signature, block.mentioned);
    return new Done<>(again, work.apply(again));
  }

  List<Binder> parameters() {
    return locals.parameters();
  }

  /** The symbols that it assigns, each with the first place. */
  Map<Global, Span> assigned() {
    return assigned;
  }

  /** By their flags. */
  Map<Global, Claim> claims() {
    return claims;
  }

  /** An action as the environment calls it. */
  List<Stmt> step(Item item) {
    Declaration.Action action = (Declaration.Action) item.declaration();
    List<Value> arguments = new ArrayList<>();
    for (Binder parameter : action.parameters()) {
      Value value = locals.arbitrary(local(parameter, item), parameter.name().span());
      value.read(action.span());
      arguments.add(value);
    }
    out = new ArrayList<>();
    run(item, arguments, true, action.span());
    return out;
  }

  /** The formula of a declaration as a guard. */
  List<Stmt> assume(Item item) {
    Declaration.Fact fact = (Declaration.Fact) item.declaration();
    return initializer(
        item,
        List.of(new Statement.Check("assume", Optional.empty(), fact.formula(), fact.span())));
  }

  /** The body of an {@code after init}. */
  List<Stmt> initializer(Item item, List<Statement> body) {
    out = new ArrayList<>();
    new Frame(item, true).runBody(body);
    return out;
  }

  private Local local(Binder binder, Item item) {
    return new Local(binder.name().text(), signature.sort(binder, item.namespace()));
  }

  /** Runs an action on some arguments and gives its results. */
  private List<Value> run(Item item, List<Value> arguments, boolean byEnvironment, Span call) {
    if (!running.add(item.name())) {
      throw signature.error(
          Diagnostic.Code.RECURSIVE_DEFINITION,
          call,
          Refusals.message("recursion, and `" + item.name() + "` calls itself here"));
    }
    Declaration.Action action = (Declaration.Action) item.declaration();
    Frame frame = new Frame(item, byEnvironment);
    requireDistinct(action.parameters());
    requireDistinct(action.results());
    for (int i = 0; i < arguments.size(); i++) {
      frame.declare(local(action.parameters().get(i), item), arguments.get(i));
    }
    List<Local> results = new ArrayList<>();
    for (Binder result : action.results()) {
      Local local = local(result, item);
      // A result with the name of a parameter is that parameter.
      Local parameter = frame.scope.get(local.name);
      if (parameter == null) {
        frame.declare(local, locals.arbitrary(local, result.name().span()));
      } else {
        frame
            .typing()
            .agree(
                TypeVariable.of(parameter.sort), TypeVariable.of(local.sort), result.name().span());
      }
      results.add(parameter == null ? local : parameter);
    }
    frame.scope.values().forEach(formal -> frame.atEntry.put(formal, locals.get(formal)));
    frame.runBody(action.body());
    List<Value> values = results.stream().map(locals::get).toList();
    frame.scope.values().forEach(locals::drop);
    running.remove(item.name());
    return values;
  }

  private void requireDistinct(List<Binder> binders) {
    Set<String> seen = new HashSet<>();
    for (Binder binder : binders) {
      Name name = binder.name();
      if (!seen.add(name.text())) {
        throw signature.error(
            Diagnostic.Code.DUPLICATE, name.span(), "`" + name.text() + "` is bound twice here");
      }
    }
  }

  private List<Value> call(Item callee, List<Typed> arguments, Span span) {
    List<Binder> parameters = ((Declaration.Action) callee.declaration()).parameters();
    List<Expr> built = Typing.build(arguments);
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < built.size(); i++) {
      Local formal = local(parameters.get(i), callee);
      values.add(locals.computed(formal, built.get(i), span, out));
    }
    return run(callee, values, false, span);
  }

  private List<String> resultSorts(Item callee, int wanted, Span span) {
    List<Binder> results = ((Declaration.Action) callee.declaration()).results();
    if (results.size() != wanted) {
      throw signature.error(
          Diagnostic.Code.ARITY,
          span,
          "`%s` returns %s, and this call takes %s"
              .formatted(callee.name(), results.size(), wanted));
    }
    return results.stream().map(each -> signature.sort(each, callee.namespace())).toList();
  }

  private Expr.Call mention(Global global, List<Expr> arguments, Span span) {
    mentioned.add(global.name());
    return Trees.call(global.name(), arguments, span);
  }

  /** One run of an action's body. */
  private final class Frame implements Typing.Action {
    private final Item item;
    private final boolean byEnvironment;
    private final Map<String, Local> scope = new HashMap<>();
    private final Map<Local, Value> atEntry = new HashMap<>();
    private final List<Stmt> prologue = new ArrayList<>();
    private final Set<Global> oldTables = new LinkedHashSet<>();
    private final int changesAtEntry = changes;

    Frame(Item item, boolean byEnvironment) {
      this.item = item;
      this.byEnvironment = byEnvironment;
    }

    Typing typing() {
      return new Typing(signature, item.namespace(), Optional.of(this));
    }

    void declare(Local local, Value value) {
      scope.put(local.name, local);
      locals.set(local, value);
    }

    void runBody(List<Statement> body) {
      int start = out.size();
      braces(Map.of(), body);
      out.addAll(start, prologue);
      for (Global table : oldTables) {
        if (table.restsFalse()) {
          Span span = Objects.requireNonNull(assigned.get(table));
          Expr.Call rows = Trees.allRows(table.name(), table.arguments().size(), span);
          out.add(Trees.assign(rows, Trees.operation(Sign.FALSE, span)));
        }
      }
    }

    /** Runs statements with some new locals, which end with them, as do those of {@code var}. */
    private void braces(Map<Local, Value> declared, List<Statement> body) {
      Map<String, Local> outer = new HashMap<>(scope);
      List<Local> own = new ArrayList<>(declared.keySet());
      declared.forEach(this::declare);
      depth++;
      for (Statement statement : body) {
        signature.charge(1 + outer.size() / 16, statement.span());
        if (depth > Limits.NESTING) {
          throw signature.error(
              Diagnostic.Code.LIMIT,
              statement.span(),
              "with its calls, this is nested deeper than the limit of "
                  + Limits.NESTING
                  + " levels");
        }
        if (statement instanceof Statement.Var variable) {
          own.add(variable(variable));
        } else {
          statement(statement);
        }
      }
      depth--;
      own.forEach(locals::drop);
      scope.clear();
      scope.putAll(outer);
    }

    private void statement(Statement statement) {
      if (statement instanceof Statement.Check check) {
        check(check);
      } else if (statement instanceof Statement.Assign assign) {
        Typing typing = typing();
        assign(assign.target(), assign.value().map(typing::infer), typing, assign.span());
      } else if (statement instanceof Statement.Call call) {
        callStatement(call);
      } else if (statement instanceof Statement.If branch) {
        branch(branch);
      } else if (statement instanceof Statement.Local block) {
        Map<Local, Value> declared = new LinkedHashMap<>();
        for (Binder binder : block.locals()) {
          Local local = Block.this.local(binder, item);
          declared.put(local, locals.arbitrary(local, binder.name().span()));
        }
        braces(declared, block.body());
      }
    }

    private Local variable(Statement.Var statement) {
      Name name = statement.local().name();
      Typing typing = typing();
      TypeVariable type =
          new TypeVariable(
              statement.local().sort().map(each -> signature.sort(each, item.namespace())));
      Optional<Typed> value = statement.value().map(typing::infer);
      value.ifPresent(each -> typing.agree(type, each.type(), each.span()));
      Local local = new Local(name.text(), typing.sort(type, name));
      declare(local, valueOf(local, value.map(typing::closed), statement.span()));
      return local;
    }

    private Value valueOf(Local local, Optional<Expr> value, Span span) {
      return value.isPresent()
          ? locals.computed(local, value.get(), span, out)
          : locals.arbitrary(local, span);
    }

    private void check(Statement.Check check) {
      Span span = check.span();
      Expr condition = typing().universal(check.condition());
      String keyword = check.keyword();
      if (keyword.equals("assume") || (keyword.equals("require") && byEnvironment)) {
        List<Expr> ways = new ArrayList<>();
        mayHaveFailed.forEach(flag -> ways.add(mention(flag, List.of(), span)));
        signature.charge(ways.size(), span);
        ways.add(condition);
        out.add(new Stmt.Require(Trees.chain(Sign.OR, ways, span), span));
        return;
      }
      String label =
          check
              .label()
              .map(name -> item.namespace().qualify(name.text()))
              .orElse(keyword + "_" + signature.sources().label(span));
      String key = item.index() + "@" + span.start();
      Global flag =
          signature.added(key, "failed_" + label, List.of(), BOOL, Global.Kind.FAILURE, item);
      claims.put(flag, new Claim(label, span));
      assigned.putIfAbsent(flag, span);
      mayHaveFailed.add(flag);
      Stmt fail = Trees.assign(mention(flag, List.of(), span), Trees.operation(Sign.TRUE, span));
      out.add(new Stmt.If(Optional.of(Trees.not(condition)), List.of(fail), List.of(), span));
    }

    private void assign(Formula.Reference target, Optional<Typed> value, Typing typing, Span span) {
      Name name = target.name();
      Local local = scope.get(name.text());
      if (local != null && !target.old()) {
        typing.infer(target);
        value.ifPresent(each -> typing.expect(local.sort, each));
        locals.set(local, valueOf(local, value.map(typing::closed), span));
        return;
      }
      Typing.Use use = typing.use(target);
      Global global = typing.global(use, name);
      if (target.old() || global.kind() != Global.Kind.DECLARED || signature.isDefined(global)) {
        throw signature.error(
            Diagnostic.Code.BAD_ASSIGNMENT,
            target.span(),
            "this cannot be assigned: only a local, or a symbol that has no definition, can");
      }
      value.ifPresent(each -> typing.expect(global.result(), each));
      typing.assignRows(Rows.variables(target, signature));
      List<Expr> arguments = Typing.build(use.arguments());
      Rows.requirePlain(arguments, signature);
      Optional<Expr> built = value.map(Typed::build);
      out.add(new Stmt.Assign(mention(global, arguments, target.span()), built, span));
      assigned.putIfAbsent(global, span);
      changes++;
    }

    private void callStatement(Statement.Call call) {
      Name name = call.action().name();
      Typing typing = typing();
      Typing.Use use = typing.use(call.action());
      Item callee =
          signature
              .action(use.name())
              .orElseThrow(() -> signature.unknown("action", name, signature.actions().keySet()));
      typing.match(name, typing.parameterSorts(callee), use.arguments());
      List<String> sorts = resultSorts(callee, call.receivers().size(), call.span());
      List<Typed> arguments =
          use.arguments().stream()
              .map(each -> new Typed(each.type(), each.span(), () -> typing.closed(each)))
              .toList();
      List<Value> results = call(callee, arguments, call.span());
      for (int i = 0; i < sorts.size(); i++) {
        Typed result = typed(results.get(i), sorts.get(i), call.action().span());
        assign(call.receivers().get(i), Optional.of(result), typing(), call.span());
      }
    }

    private void branch(Statement.If branch) {
      Span span = branch.span();
      Typing typing = typing();
      requireDistinct(branch.witnesses());
      List<Typing.Bound> bound =
          branch.witnesses().stream()
              .map(each -> typing.bind(each, locals.reserve(each.name().text())))
              .toList();
      Optional<Expr> condition =
          branch.condition().map(each -> typing.closed(typing.expect(BOOL, typing.infer(each))));
      List<Stmt> outer = out;
      List<Stmt> then = new ArrayList<>();
      List<Stmt> otherwise = new ArrayList<>();
      Map<Local, Value> witnesses = new LinkedHashMap<>();
      for (int i = 0; i < bound.size(); i++) {
        Binder binder = typing.binder(bound.get(i));
        Value value = locals.parameter(binder);
        String sort = binder.sort().orElseThrow().text();
        witnesses.put(new Local(branch.witnesses().get(i).name().text(), sort), value);
      }
      if (!bound.isEmpty()) {
        then.add(new Stmt.Require(Copier.EXACT.expr(condition.orElseThrow()), span));
      }
      List<Binder> binders = bound.stream().map(typing::binder).toList();
      outer.add(
          new Stmt.If(
              condition.map(each -> Trees.quantify(false, binders, each)), then, otherwise, span));

      Map<Local, Value> before = locals.save();
      Set<Global> failedBefore = new LinkedHashSet<>(mayHaveFailed);
      out = then;
      braces(witnesses, branch.then());
      Map<Local, Value> afterThen = locals.save();
      Set<Global> failedInThen = mayHaveFailed;
      locals.restore(before);
      mayHaveFailed = failedBefore;
      out = otherwise;
      braces(Map.of(), branch.otherwise());
      locals.join(afterThen, then, otherwise, span);
      mayHaveFailed.addAll(failedInThen);
      out = outer;
    }

    private Typed typed(Value value, String sort, Span span) {
      return new Typed(TypeVariable.of(sort), span, () -> value.read(span));
    }

    @Override
    public Set<String> locals() {
      return scope.keySet();
    }

    @Override
    public Typed local(Name name, boolean old) {
      Local local = Objects.requireNonNull(scope.get(name.text()));
      Value value = old ? atEntry.get(local) : locals.get(local);
      if (value == null) {
        throw signature.refuse(name.span(), "`old` of a local that the action did not start with");
      }
      return typed(value, local.sort, name.span());
    }

    @Override
    public Typed result(Item callee, List<Typed> arguments, Span span) {
      // The call will run before the rest of its statement is read.
      changes++;
      return new Typed(
          TypeVariable.of(resultSorts(callee, 1, span).get(0)),
          span,
          () -> call(callee, arguments, span).get(0).read(span));
    }

    /** An old value is kept from the start of the action: one row if that is known, or else all. */
    @Override
    public Expr read(Global global, List<Expr> arguments, boolean old, Span span) {
      Expr.Call now = mention(global, arguments, span);
      if (!old || changes == changesAtEntry) {
        return now;
      }
      String wish = "old_" + global.name().replace('.', '_');
      if (arguments.stream()
          .allMatch(each -> locals.valueNamed(each).filter(atEntry::containsValue).isPresent())) {
        return locals.computed(new Local(wish, global.result()), now, span, prologue).read(span);
      }
      String key = item.index() + "@" + global.name();
      Global table =
          signature.added(
              key, wish, global.arguments(), global.result(), Global.Kind.OLD_TABLE, item);
      if (oldTables.add(table)) {
        assigned.putIfAbsent(table, span);
        prologue.add(
            Trees.assign(
                Trees.allRows(table.name(), arguments.size(), span),
                Trees.allRows(global.name(), arguments.size(), span)));
      }
      return mention(table, arguments, span);
    }
  }
}
