package dev.whittle.spec;

import dev.whittle.logic.Symbol;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The global names of a file, and the one place that decides what a name stands for. Where it is
 * not a bound variable, it is the first of these that fits its arguments and its place:
 *
 * <ol>
 *   <li>a symbol, a definition or a member of an enumeration;
 *   <li>a transition;
 *   <li>a label, or {@code safety};
 *   <li>a Skolem constant;
 *   <li>a built-in function;
 *   <li>if it is in capitals and has no parentheses, an implicit variable.
 * </ol>
 *
 * <p>A transition or a label often has the name of a relation. In a description of the system the
 * relation is meant. In a claim about the system either may be, so there it is an error if two of
 * the first three fit.
 */
final class Names {
  private static final Set<String> BUILT_IN = Set.of("size", "first", "last", "next", "prev");

  private final Diagnostics diagnostics;
  private final Map<String, Decl> state = new HashMap<>();
  private final Map<String, Decl> transitions = new HashMap<>();
  private final Map<String, List<Decl>> labels = new HashMap<>();
  private final Map<String, Symbol> skolemConstants = new HashMap<>();

  /** What a name stands for. */
  sealed interface Referent {}

  /** A declaration; for a member of an enumeration, that of its sort. */
  record Declared(Decl declaration) implements Referent {}

  /** A transition or a label in capitals. Where it stands for no formula, it is a variable. */
  record FormulaOrVariable(Decl declaration) implements Referent {}

  record Skolem(Symbol constant) implements Referent {}

  enum Other implements Referent {
    ALL_SAFETY,
    BUILT_IN,
    VARIABLE,
    UNKNOWN
  }

  /**
   * Where a name is used.
   *
   * @param twoStates whether a transition can stand there
   * @param claim whether a name with two meanings is ambiguous there
   */
  record Use(boolean twoStates, boolean claim) {}

  Names(Tree tree, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.SortDecl sort) {
        sort.members().forEach(member -> declare(state, member, declaration));
      } else if (declaration instanceof Decl.SymbolDecl symbol) {
        declare(state, symbol.name(), declaration);
      } else if (declaration instanceof Decl.Callable callable) {
        declare(callable.transition() ? transitions : state, callable.lambda().name(), declaration);
      } else if (declaration instanceof Decl.Statement statement && statement.name().isPresent()) {
        labels
            .computeIfAbsent(statement.name().get().text(), unused -> new ArrayList<>())
            .add(declaration);
      }
    }
  }

  private void declare(Map<String, Decl> names, Name name, Decl declaration) {
    Decl earlier = names.putIfAbsent(name.text(), declaration);
    if (earlier != null) {
      diagnostics.report(
          Diagnostic.Code.DUPLICATE,
          name.span(),
          "`" + name.text() + "` is already declared on line " + earlier.span().line());
    }
  }

  /** Lets the declarations from now on name this constant. */
  void allow(Symbol skolemConstant) {
    skolemConstants.put(Spec.writtenName(skolemConstant), skolemConstant);
  }

  Set<String> all() {
    Set<String> names = new HashSet<>(state.keySet());
    names.addAll(transitions.keySet());
    names.addAll(labels.keySet());
    names.addAll(skolemConstants.keySet());
    return names;
  }

  Set<String> transitions() {
    return transitions.keySet();
  }

  /** The symbol, the definition or the enumeration that declares a name. */
  Optional<Decl> inState(String name) {
    return Optional.ofNullable(state.get(name));
  }

  /** Every declaration of a name, in the order of precedence. */
  List<Decl> declarations(String name) {
    return Stream.of(
            inState(name).stream(),
            Stream.ofNullable(transitions.get(name)),
            labels.getOrDefault(name, List.of()).stream())
        .flatMap(each -> each)
        .toList();
  }

  Referent find(Expr.Call call, Use use) {
    String name = call.name().text();
    List<Decl> declared = declarations(name);
    List<Decl> fitting = declared.stream().filter(each -> fits(each, call, use)).toList();
    if (name.equals("safety")) {
      return allSafety(call, declared);
    }
    if (fitting.isEmpty() && BUILT_IN.contains(name) && call.arguments().size() == 1) {
      return Other.BUILT_IN;
    }
    boolean capital = isCapitals(name) && !call.parenthesized();
    if (declared.isEmpty()) {
      Symbol constant = skolemConstants.get(name);
      return constant != null ? new Skolem(constant) : capital ? Other.VARIABLE : Other.UNKNOWN;
    }
    // One that does not fit is still what was meant, and will get the error that says why not.
    Decl first = (fitting.isEmpty() ? declared : fitting).get(0);
    return capital && !state.containsKey(name) ? new FormulaOrVariable(first) : new Declared(first);
  }

  /**
   * Refuses a use that {@link #find} settled by precedence, if it could have been meant otherwise.
   */
  void requireUnambiguous(Expr.Call call, Use use) {
    List<Decl> fitting =
        declarations(call.name().text()).stream().filter(each -> fits(each, call, use)).toList();
    if (fitting.size() < 2) {
      return;
    }
    if (fitting.get(0) instanceof Decl.Statement) {
      throw diagnostics.abort(
          Diagnostic.Code.DUPLICATE,
          call.name().span(),
          "`"
              + call.name().text()
              + "` names both line "
              + fitting.get(0).span().line()
              + " and line "
              + fitting.get(1).span().line());
    }
    if (use.claim() && mayBeFormula(fitting.get(0))) {
      throw ambiguous(call, describe(fitting.get(0)), fitting.get(1));
    }
  }

  private Referent allSafety(Expr.Call call, List<Decl> labelled) {
    for (Decl each : labelled) {
      if (!(each instanceof Decl.Statement statement && statement.role() == Decl.Role.SAFETY)) {
        throw ambiguous(call, "all the safety properties", each);
      }
    }
    return Other.ALL_SAFETY;
  }

  private Diagnostics.Abort ambiguous(Expr.Call call, String one, Decl other) {
    return diagnostics.abort(
        Diagnostic.Code.AMBIGUOUS_NAME,
        call.name().span(),
        "here `"
            + call.name().text()
            + "` could be "
            + one
            + " or "
            + describe(other)
            + "; rename one of them");
  }

  private static boolean fits(Decl declaration, Expr.Call call, Use use) {
    int given = call.arguments().size();
    if (declaration instanceof Decl.Callable callable) {
      return callable.lambda().parameters().size() == given
          && (!callable.transition() || (use.twoStates() && !call.primed()));
    }
    return given == (declaration instanceof Decl.SymbolDecl symbol ? symbol.arguments().size() : 0);
  }

  private static boolean mayBeFormula(Decl declaration) {
    return declaration instanceof Decl.SymbolDecl symbol
        ? symbol.result().map(Name::text).orElse("bool").equals("bool")
        : !(declaration instanceof Decl.SortDecl);
  }

  private static String describe(Decl declaration) {
    String what = declaration instanceof Decl.Statement ? "label" : "relation";
    if (declaration instanceof Decl.Callable callable) {
      what = callable.transition() ? "transition" : "definition";
    }
    return "the " + what + " on line " + declaration.span().line();
  }

  static boolean isCapitals(String name) {
    return name.codePoints().anyMatch(Character::isUpperCase)
        && name.codePoints().noneMatch(Character::isLowerCase);
  }
}
