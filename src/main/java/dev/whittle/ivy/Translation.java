package dev.whittle.ivy;

import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Translates the flat declarations of a file into those of a spec, in the same order. */
final class Translation {
  private final List<Item> items;
  private final Signature signature;
  private final Diagnostics diagnostics;
  private final Symbols symbols;
  private final List<Placed> placed = new ArrayList<>();

  /** What any action assigns, even one that never runs. */
  private final Map<Global, Span> assigned = new LinkedHashMap<>();

  /** The added symbols that the steps and the initial states need. */
  private final Set<Global> added = new LinkedHashSet<>();

  private final Map<Global, Block.Claim> claims = new LinkedHashMap<>();

  private final List<StateAxiom> stateAxioms = new ArrayList<>();

  /** An axiom on some mutable symbols. The tree has it as a condition on each state. */
  private record StateAxiom(Item item, Optional<Name> label, List<Global> symbols) {}

  Translation(List<Item> items, Signature signature, Diagnostics diagnostics) {
    this.items = items;
    this.signature = signature;
    this.diagnostics = diagnostics;
    this.symbols = new Symbols(signature);
  }

  /** The declarations of the spec; after an error, none. */
  List<Placed> run() {
    each(Declaration.Symbol.class, symbols::declare);
    if (!diagnostics.hasErrors()) {
      each(
          Declaration.Symbol.class,
          (item, symbol) -> symbol.value().ifPresent(value -> symbols.define(item, symbol, value)));
    }
    // Every use of a symbol that is missing would be an error of its own.
    if (diagnostics.hasErrors()) {
      return List.of();
    }
    Set<String> steps = steps();
    List<Placed> facts = new ArrayList<>();
    behaviour(steps);
    each(Declaration.Fact.class, (item, fact) -> fact(item, fact).ifPresent(facts::add));
    // Only now is it known which axioms speak of the state.
    if (!stateAxioms.isEmpty()) {
      behaviour(steps);
    }
    if (diagnostics.hasErrors()) {
      return List.of();
    }
    List<Placed> all = new ArrayList<>();
    each(Declaration.Type.class, (item, type) -> all.add(new Placed(item, sort(item, type))));
    signature.globals().forEach(global -> declare(global, all));
    all.addAll(symbols.definitions());
    all.addAll(placed);
    all.addAll(facts);
    claims.forEach((flag, claim) -> all.add(new Placed(flag.item(), denial(flag, claim))));
    all.sort(Comparator.comparingInt(each -> each.item().index()));
    return all;
  }

  private <T extends Declaration> void each(Class<T> kind, BiConsumer<Item, T> work) {
    for (Item item : items) {
      if (kind.isInstance(item.declaration())) {
        diagnostics.attempt(() -> work.accept(item, kind.cast(item.declaration())));
      }
    }
  }

  private void behaviour(Set<String> steps) {
    placed.clear();
    each(
        Declaration.Action.class,
        (item, action) -> action(item, action, steps.contains(item.name())));
    diagnostics.attempt(this::initialStates);
  }

  private Set<String> steps() {
    Set<String> exported = new HashSet<>();
    each(
        Declaration.Export.class,
        (item, export) -> {
          String name = signature.resolve(export.action(), item.namespace());
          if (signature.action(name).isEmpty()) {
            throw signature.unknown("action", export.action(), signature.actions().keySet());
          }
          exported.add(name);
        });
    return exported.isEmpty() && signature.sources().version().exportsByDefault()
        ? signature.actions().keySet()
        : exported;
  }

  private void action(Item item, Declaration.Action action, boolean isStep) {
    Block.Done<List<Stmt>> done = Block.translate(signature, block -> step(block, item));
    done.block().assigned().forEach(assigned::putIfAbsent);
    if (isStep) {
      keepAdditions(done.block());
      Decl.Lambda lambda =
          new Decl.Lambda(
              new Name(item.name(), action.name().span()),
              done.block().parameters(),
              Optional.empty(),
              new Expr.Block(done.result(), action.span()));
      placed.add(
          new Placed(item, new Decl.Callable(true, 2, lambda, Optional.empty(), action.span())));
    }
  }

  private List<Stmt> step(Block block, Item action) {
    List<Stmt> statements = new ArrayList<>();
    stateAxioms.forEach(axiom -> statements.addAll(block.assume(axiom.item())));
    statements.addAll(block.step(action));
    stateAxioms.stream()
        .filter(axiom -> axiom.symbols().stream().anyMatch(block.assigned()::containsKey))
        .forEach(axiom -> statements.addAll(block.assume(axiom.item())));
    return statements;
  }

  private void keepAdditions(Block block) {
    claims.putAll(block.claims());
    block.assigned().keySet().stream().filter(each -> each.written().isEmpty()).forEach(added::add);
  }

  /** Ivy assumes every {@code init} formula, and then runs each {@code after init} in order. */
  private void initialStates() {
    Block.Done<List<InitialStates.Part>> done = Block.translate(signature, this::initialParts);
    done.block().assigned().forEach(assigned::putIfAbsent);
    keepAdditions(done.block());
    List<InitialStates.Part> parts = new ArrayList<>();
    for (Global global : added) {
      if (global.restsFalse()) {
        Span span = placeOf(global);
        Expr.Call rows = Trees.allRows(global.name(), global.arguments().size(), span);
        Stmt clear = Trees.assign(rows, Trees.operation(Expr.Sign.FALSE, span));
        parts.add(new InitialStates.Part(global.item(), Optional.empty(), List.of(clear)));
      }
    }
    parts.addAll(done.result());
    InitialStates initial =
        new InitialStates(parts, done.block().parameters(), signature, symbols::dependencies);
    added.addAll(initial.earlyTables());
    // The condition on an action's flag goes with the flag, ahead of the action.
    placed.addAll(0, initial.formulas());
  }

  private List<InitialStates.Part> initialParts(Block block) {
    List<InitialStates.Part> parts = new ArrayList<>();
    for (Item item : items) {
      if (item.declaration() instanceof Declaration.Fact fact && fact.role() == Decl.Role.INIT) {

        parts.add(new InitialStates.Part(item, label(item, fact), block.assume(item)));
      }
    }
    for (Item item : items) {
      if (item.declaration() instanceof Declaration.Initializer initializer) {
        parts.add(
            new InitialStates.Part(
                item, Optional.empty(), block.initializer(item, initializer.body())));
      }
    }
    for (StateAxiom axiom : stateAxioms) {
      parts.add(new InitialStates.Part(axiom.item(), axiom.label(), block.assume(axiom.item())));
    }
    return parts;
  }

  private Optional<Placed> fact(Item item, Declaration.Fact fact) {
    if (fact.role() == Decl.Role.INIT) {
      return Optional.empty();
    }
    Expr formula =
        new Typing(signature, item.namespace(), Optional.empty()).universal(fact.formula());
    boolean axiom = fact.role() == Decl.Role.AXIOM;
    List<Global> mutable = axiom ? mutableIn(formula) : List.of();
    if (mutable.isEmpty()) {
      return Optional.of(
          new Placed(
              item,
              new Decl.Statement(
                  fact.role(), label(item, fact), axiom ? 0 : 1, formula, fact.span())));
    }
    String name = mutable.get(0).name();
    if (!signature.sources().version().hasAxiomsOnState()) {
      throw signature.error(
          Diagnostic.Code.BAD_ASSIGNMENT,
          assigned.getOrDefault(mutable.get(0), fact.span()),
          "`%s` cannot be assigned, as the axiom on line %s depends on it"
              .formatted(name, signature.sources().shown(fact.span()).line()));
    }
    diagnostics.report(
        Diagnostic.Code.AXIOM_ON_STATE,
        fact.span(),
        "`%s` is assigned, so this axiom rules out every step that would break it; nothing proves it"
            .formatted(name));
    stateAxioms.add(new StateAxiom(item, label(item, fact), mutable));
    return Optional.empty();
  }

  private List<Global> mutableIn(Expr formula) {
    return Trees.names(formula).stream()
        .flatMap(name -> Stream.concat(Stream.of(name), symbols.dependencies(name).stream()))
        .flatMap(name -> signature.inTree(name).stream())
        .filter(assigned::containsKey)
        .toList();
  }

  /** A report shows no line of an included file, so a claim in one is named after its place. */
  private Optional<Name> label(Item item, Declaration.Fact fact) {
    Sources sources = signature.sources();
    if (fact.label().isEmpty()
        && fact.role() == Decl.Role.SAFETY
        && sources.startOfFile(fact.span()) > 0) {
      return Optional.of(new Name(sources.label(fact.span()), fact.span()));
    }
    return fact.label().map(name -> new Name(item.namespace().qualify(name.text()), name.span()));
  }

  private Decl sort(Item item, Declaration.Type type) {
    List<Name> members = new ArrayList<>();
    for (Name member : type.members()) {
      Global global = signature.global(item.namespace().qualify(member.text())).orElseThrow();
      members.add(new Name(global.name(), member.span()));
    }
    return new Decl.SortDecl(
        new Name(signature.sortOf(item), type.name().span()), false, members, type.span());
  }

  private void declare(Global global, List<Placed> all) {
    if (global.kind() == Global.Kind.MEMBER
        || signature.isDefined(global)
        || (global.written().isEmpty() && !added.contains(global))) {
      return;
    }
    Span span = placeOf(global);
    Span name =
        global.item().declaration() instanceof Declaration.Symbol own ? own.name().span() : span;
    all.add(
        new Placed(global.item(), global.declaration(assigned.containsKey(global), name, span)));
  }

  /** Its declaration; for a symbol that has none, the start of the one beside which it belongs. */
  private static Span placeOf(Global global) {
    Span span = global.item().declaration().span();
    return global.kind() == Global.Kind.DECLARED
        ? span
        : new Span(span.line(), span.column(), span.start(), span.start());
  }

  private static Decl denial(Global flag, Block.Claim claim) {
    Span span = claim.span();
    return new Decl.Statement(
        Decl.Role.SAFETY,
        Optional.of(new Name(claim.label(), span)),
        1,
        Trees.not(Trees.name(flag.name(), span)),
        span);
  }
}
