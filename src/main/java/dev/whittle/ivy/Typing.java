package dev.whittle.ivy;

import static dev.whittle.ivy.Signature.BOOL;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Expr.Sign;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Translates the formulas of one statement or declaration. Which symbol {@code <} or {@code 0} is
 * depends on types that may show only later, so all is inferred first and built afterwards.
 */
final class Typing {
  private final Signature signature;
  private final Namespace namespace;
  private final Optional<Action> action;
  private final Map<String, Bound> visible = new HashMap<>();
  private final Map<String, Bound> free = new LinkedHashMap<>();
  private final Set<String> boundNames = new HashSet<>();
  private int usesOfBound;

  /** A term whose expression can be built, once, when inference is over. */
  record Typed(TypeVariable type, Span span, Supplier<Expr> builder) {
    Expr build() {
      return builder.get();
    }
  }

  /** The full name that a reference stands for, and its arguments. */
  record Use(String name, List<Typed> arguments) {}

  /** The action in which a formula stands. */
  interface Action {
    Set<String> locals();

    Typed local(Name name, boolean old);

    Expr read(Global global, List<Expr> arguments, boolean old, Span span);

    /** A call, which is run when its result is built. */
    Typed result(Item callee, List<Typed> arguments, Span span);
  }

  /** A variable, a parameter of a definition or a witness. */
  static final class Bound {
    private final Name written;
    private final TypeVariable type;
    private String name;

    private Bound(Name written, String name, TypeVariable type) {
      this.written = written;
      this.name = name;
      this.type = type;
    }

    TypeVariable type() {
      return type;
    }
  }

  Typing(Signature signature, Namespace namespace, Optional<Action> action) {
    this.signature = signature;
    this.namespace = namespace;
    this.action = action;
  }

  /** A formula whose free variables are universal. */
  Expr universal(Formula formula) {
    Expr body = expect(BOOL, infer(formula)).build();
    return Trees.quantify(true, free.values().stream().map(this::binder).toList(), body);
  }

  /** Builds a term in which no variable may be free. */
  Expr closed(Typed term) {
    requireNoneFreeBut(Set.of(), "bind it with `forall` or `exists`");
    return term.build();
  }

  /**
   * Lets the variables on the left of an assignment be free, and no others. The tree takes only a
   * name that is all in capitals for such a variable.
   */
  void assignRows(Set<String> variables) {
    requireNoneFreeBut(variables, "it must stand alone as an argument on the left of `:=`");
    for (Bound variable : free.values()) {
      String capitals = variable.name.toUpperCase(Locale.ROOT);
      if (!capitals.equals(variable.name)) {
        variable.name = Trees.unused(capitals, boundNames::contains);
        boundNames.add(variable.name);
      }
    }
  }

  private void requireNoneFreeBut(Set<String> allowed, String advice) {
    for (Bound variable : free.values()) {
      if (!allowed.contains(variable.name)) {
        throw signature.error(
            Diagnostic.Code.UNKNOWN_NAME,
            variable.written.span(),
            "nothing binds `" + variable.name + "` here; " + advice);
      }
    }
  }

  /** Makes a name visible from now on, under another in the tree. */
  Bound bind(Binder binder, String name) {
    Optional<String> sort = binder.sort().map(type -> signature.sort(type, namespace));
    Bound bound = new Bound(binder.name(), name, new TypeVariable(sort));
    visible.put(binder.name().text(), bound);
    boundNames.add(name);
    return bound;
  }

  Binder binder(Bound bound) {
    return Trees.binder(bound.name, sort(bound.type, bound.written), bound.written.span());
  }

  String sort(TypeVariable type, Name of) {
    return type.sort().orElseThrow(() -> signature.untyped(of));
  }

  Typed expect(String sort, Typed term) {
    agree(TypeVariable.of(sort), term.type(), term.span());
    return term;
  }

  void agree(TypeVariable wanted, TypeVariable found, Span span) {
    if (!wanted.merge(found)) {
      throw signature.error(
          Diagnostic.Code.SORT_MISMATCH,
          span,
          "expected " + describe(wanted) + " here, found " + describe(found));
    }
  }

  private String describe(TypeVariable type) {
    String sort = type.sort().orElseThrow();
    return sort.equals(BOOL) ? "a formula" : "a term of type `" + signature.typeName(sort) + "`";
  }

  Typed infer(Formula formula) {
    signature.charge(1, formula.span());
    if (formula instanceof Formula.Reference reference) {
      return reference(reference);
    }
    if (formula instanceof Formula.Variable variable) {
      Name name = variable.name();
      boundNames.add(name.text());
      Bound bound = visible.get(name.text());
      return use(
          bound != null
              ? bound
              : free.computeIfAbsent(
                  name.text(), text -> new Bound(name, text, TypeVariable.unknown())),
          name.span());
    }
    if (formula instanceof Formula.Annotated annotated) {
      return expect(signature.sort(annotated.type(), namespace), infer(annotated.term()));
    }
    return formula instanceof Formula.Quantifier quantifier
        ? quantifier(quantifier)
        : operation((Formula.Operation) formula);
  }

  private Typed use(Bound bound, Span span) {
    usesOfBound++;
    return new Typed(bound.type, span, () -> Trees.name(bound.name, span));
  }

  private Typed quantifier(Formula.Quantifier quantifier) {
    Map<String, Bound> hidden = new HashMap<>();
    List<Bound> variables = new ArrayList<>();
    for (Binder binder : quantifier.binders()) {
      String name = binder.name().text();
      Optional.ofNullable(visible.get(name)).ifPresent(outer -> hidden.putIfAbsent(name, outer));
      variables.add(bind(binder, name));
    }
    Typed body = expect(BOOL, infer(quantifier.body()));
    variables.forEach(each -> visible.remove(each.name));
    visible.putAll(hidden);
    return new Typed(
        body.type(),
        quantifier.span(),
        () ->
            new Expr.Quantifier(
                quantifier.universal(),
                variables.stream().map(this::binder).toList(),
                body.build(),
                quantifier.span()));
  }

  private Typed operation(Formula.Operation operation) {
    List<Typed> operands = operation.operands().stream().map(this::infer).toList();
    Sign sign = operation.sign();
    boolean compares =
        sign == Sign.EQ || sign == Sign.NEQ || FormulaParser.ORDERS.containsValue(sign);
    boolean passesOn = sign == Sign.GROUP || sign == Sign.IF;
    TypeVariable shared = compares || passesOn ? TypeVariable.unknown() : TypeVariable.of(BOOL);
    for (int i = 0; i < operands.size(); i++) {
      Typed operand = operands.get(i);
      agree(
          sign == Sign.IF && i == 0 ? TypeVariable.of(BOOL) : shared,
          operand.type(),
          operand.span());
    }
    Span span = operation.span();
    return new Typed(
        passesOn ? shared : TypeVariable.of(BOOL),
        span,
        () -> {
          List<Expr> built = build(operands);
          return compares
              ? comparison(sign, built, sort(shared, lead(built.get(0))), span)
              : new Expr.Operation(sign, built, span);
        });
  }

  /** The name to blame when the type of a term is not known. */
  private static Name lead(Expr term) {
    return term instanceof Expr.Call call
        ? call.name()
        : term.children().isEmpty()
            ? new Name("this term", term.span())
            : lead(term.children().get(term.children().size() - 1));
  }

  private Expr comparison(Sign sign, List<Expr> sides, String sort, Span span) {
    if (sign == Sign.EQ) {
      return new Expr.Operation(sort.equals(BOOL) ? Sign.IFF : sign, sides, span);
    }
    if (sign == Sign.NEQ) {
      return new Expr.Operation(sign, sides, span);
    }
    boolean strict = sign == Sign.LT || sign == Sign.GT;
    boolean greater = sign == Sign.GT || sign == Sign.GE;
    if (!signature.sources().version().derivesComparisons()) {
      String text = (greater ? ">" : "<") + (strict ? "" : "=");
      return read(signature.builtIn(text, sort, span), sides, false, span);
    }
    List<Expr> rising = greater ? List.of(sides.get(1), sides.get(0)) : sides;
    Expr less = read(signature.builtIn("<", sort, span), rising, false, span);
    if (strict) {
      return less;
    }
    // Each side stands twice, so comparisons within comparisons could double at every level.
    Copier counting =
        new Copier(
            name -> name,
            place -> {
              signature.charge(1, span);
              return place;
            });
    Expr same = counting.expr(new Expr.Operation(Sign.EQ, rising, span));
    return Trees.operation(Sign.OR, span, less, same);
  }

  /** Whether a name stands for a local of the action. */
  boolean isLocal(String name) {
    return !visible.containsKey(name)
        && action.filter(in -> in.locals().contains(name)).isPresent();
  }

  private Typed reference(Formula.Reference reference) {
    Name name = reference.name();
    Span span = reference.span();
    if (reference.old() && action.isEmpty()) {
      throw signature.error(Diagnostic.Code.WRONG_STATE, span, "`old` stands only in an action");
    }
    Bound bound = visible.get(name.text());
    if (bound != null || isLocal(name.text())) {
      match(name, List.of(), reference.arguments().stream().map(this::infer).toList());
      return bound != null ? use(bound, span) : action.orElseThrow().local(name, reference.old());
    }
    int usesBefore = usesOfBound;
    Use use = use(reference);
    if (use.name().chars().allMatch(Character::isDigit)) {
      match(name, List.of(), use.arguments());
      TypeVariable type = TypeVariable.unknown();
      return new Typed(
          type,
          span,
          () ->
              read(signature.builtIn(use.name(), sort(type, name), span), List.of(), false, span));
    }
    Optional<Item> callee = signature.action(use.name());
    if (callee.isPresent()) {
      if (action.isEmpty() || reference.old() || usesOfBound > usesBefore) {
        throw signature.refuse(
            span, "a call of an action outside an action, under `old`, or on a variable");
      }
      match(name, parameterSorts(callee.get()), use.arguments());
      return action.get().result(callee.get(), use.arguments(), span);
    }
    Global global = global(use, name);
    return new Typed(
        TypeVariable.of(global.result()),
        span,
        () -> read(global, build(use.arguments()), reference.old(), span));
  }

  /** The symbol of a use, whose arguments must fit it. */
  Global global(Use use, Name written) {
    Global global =
        signature
            .global(use.name())
            .orElseThrow(
                () ->
                    signature.unknownSymbol(written, action.map(Action::locals).orElse(Set.of())));
    match(written, global.arguments(), use.arguments());
    return global;
  }

  List<String> parameterSorts(Item callee) {
    return ((Declaration.Action) callee.declaration())
        .parameters().stream().map(each -> signature.sort(each, callee.namespace())).toList();
  }

  /** Looks a reference up. Where x is a term, {@code x.f(y)} is {@code f(x, y)} of x's type. */
  Use use(Formula.Reference reference) {
    Name name = reference.name();
    String text = name.text();
    String full = signature.resolve(name, namespace);
    List<Typed> arguments = new ArrayList<>();
    int dot = text.lastIndexOf('.');
    if (dot > 0) {
      Name owner = new Name(text.substring(0, dot), name.span());
      String head = text.substring(0, text.indexOf('.'));
      if (visible.containsKey(head)
          || isLocal(head)
          || (!isDeclared(full)
              && signature.global(signature.resolve(owner, namespace)).isPresent())) {
        Typed receiver =
            infer(new Formula.Reference(owner, List.of(), reference.old(), name.span()));
        arguments.add(receiver);
        String type = signature.typeName(sort(receiver.type(), owner));
        String member = text.substring(dot + 1);
        full =
            isDeclared(type + "." + member)
                ? type + "." + member
                : type.substring(0, type.lastIndexOf('.') + 1) + member;
      }
    }
    reference.arguments().forEach(each -> arguments.add(infer(each)));
    return new Use(full, arguments);
  }

  private boolean isDeclared(String fullName) {
    return signature.global(fullName).isPresent() || signature.action(fullName).isPresent();
  }

  void match(Name name, List<String> sorts, List<Typed> arguments) {
    if (sorts.size() != arguments.size()) {
      String types = String.join(", ", sorts.stream().map(signature::typeName).toList());
      throw signature.error(
          Diagnostic.Code.ARITY,
          name.span(),
          "`%s` takes %s but is given %s"
              .formatted(
                  name.text(),
                  sorts.isEmpty() ? "no arguments" : sorts.size() + " (" + types + ")",
                  arguments.size()));
    }
    for (int i = 0; i < sorts.size(); i++) {
      expect(sorts.get(i), arguments.get(i));
    }
  }

  static List<Expr> build(List<Typed> terms) {
    return terms.stream().map(Typed::build).toList();
  }

  private Expr read(Global global, List<Expr> arguments, boolean old, Span span) {
    return action.isPresent()
        ? action.get().read(global, arguments, old, span)
        : Trees.call(global.name(), arguments, span);
  }
}
