package dev.whittle.bench;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.smtlib.MalformedOutput;
import dev.whittle.smtlib.Model;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.Sexp;
import dev.whittle.smtlib.TooLarge;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Evaluates anybody's SMT-LIB file in a solver's model, where both keep to Booleans, integers and
 * uninterpreted sorts. Elements become numerals and quantifiers over them are written out; the
 * assertions are then one more function of the model, which {@link Model} can read.
 */
final class ModelCheck {
  private static final long MAX_FILE_BYTES = 4 << 20;
  private static final int MAX_TEXT = 8 << 20;
  private static final Symbol GOAL = Symbol.constant("whittle!goal", Sort.BOOL);
  private static final Set<String> IGNORED =
      Set.of("set-info", "set-logic", "set-option", "echo", "get-info", "get-option");

  private final Map<String, Integer> sizes = new HashMap<>();
  private final Map<String, Integer> elements = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  /** What evaluation shows. */
  enum Finding {
    SATISFIES,
    VIOLATES,
    UNDECIDED
  }

  private ModelCheck() {}

  static Finding of(Path file, String model) {
    try {
      return Files.size(file) > MAX_FILE_BYTES
          ? Finding.UNDECIDED
          : of(new String(Files.readAllBytes(file), StandardCharsets.UTF_8), model);
    } catch (IOException unreadable) {
      return Finding.UNDECIDED;
    }
  }

  static Finding of(String query, String model) {
    try {
      // cvc5 lists the elements in comments only.
      List<Sexp> reply = Sexp.parse(model.replace("; rep: ", ""));
      if (reply.isEmpty() || reply.get(0).isAtom() || reply.get(0).startsWith("error")) {
        return Finding.UNDECIDED;
      }
      String joined = new ModelCheck().join(Sexp.parse(query), reply.get(0));
      Term goal =
          new Model(joined, new Script("", "ALL", "", "", List.of(), List.of()))
              .formula(GOAL, List.of());
      return new Evaluator(new Structure(new Sizes(Map.of()), Map.of())).holds(goal)
          ? Finding.SATISFIES
          : Finding.VIOLATES;
    } catch (MalformedOutput | TooLarge | Evaluator.Undecided beyondChecking) {
      return Finding.UNDECIDED;
    }
  }

  /** Where a name is defined twice the later holds: defaults, then the model, then the file. */
  private String join(List<Sexp> file, Sexp model) {
    List<Sexp> commands = file.stream().takeWhile(each -> !each.startsWith("check-sat")).toList();
    commands.stream()
        .filter(each -> each.startsWith("declare-sort"))
        .forEach(each -> sizes.put(each.item(1).atom(), 0));
    findElements(model);
    sizes.replaceAll((sort, size) -> Math.max(1, size));
    text.append('(');
    List<Sexp> definitions =
        new ArrayList<>(
            model.items().stream().filter(each -> each.startsWith("define-fun")).toList());
    List<Sexp> assertions = new ArrayList<>();
    for (Sexp command : commands) {
      switch (command.item(0).atom()) {
        case "declare-const" -> declare(command.item(1), List.of(), command.item(2));
        case "declare-fun" -> declare(command.item(1), command.item(2).items(), command.item(3));
        case "define-fun" -> definitions.add(command);
        case "assert" -> assertions.add(command.item(1));
        case "declare-sort" -> {}
        default -> require(IGNORED.contains(command.item(0).atom()));
      }
    }
    definitions.forEach(this::write);
    text.append("(define-fun $").append(GOAL.name()).append(" () Bool (and true ");
    assertions.forEach(this::write);
    return text.append(")))").toString();
  }

  private void findElements(Sexp part) {
    String atom = part.atom();
    if (part.startsWith("as")) {
      addElement(part.item(1).atom(), part.item(2).atom());
    } else if (part.startsWith("declare-fun") && part.item(2).items().isEmpty()) {
      addElement(part.item(1).atom(), part.item(3).atom());
    } else if (atom.contains("!val!")) {
      addElement(atom, atom.substring(0, atom.lastIndexOf("!val!")));
    }
    part.items().forEach(this::findElements);
  }

  private void addElement(String name, String sort) {
    if (sizes.containsKey(sort)) {
      elements.computeIfAbsent(name, unused -> sizes.merge(sort, 1, Integer::sum) - 1);
    }
  }

  /** A model may leave out a symbol whose value does not matter. */
  private void declare(Sexp name, List<Sexp> arguments, Sexp result) {
    Stream.concat(arguments.stream(), Stream.of(result))
        .map(Sexp::atom)
        .forEach(
            sort -> require(sizes.containsKey(sort) || sort.equals("Bool") || sort.equals("Int")));
    text.append("(define-fun ");
    write(name);
    text.append('(').append("(unused Any)".repeat(arguments.size())).append(") Any ");
    text.append(result.atom().equals("Bool") ? "false" : "0").append(')');
  }

  private void write(Sexp part) {
    require(text.length() < MAX_TEXT);
    if (part.isAtom()) {
      Integer element = elements.get(part.atom());
      require(part.atom().indexOf('|') < 0);
      text.append(element != null ? element + " " : "|" + part.atom() + "| ");
    } else if (part.startsWith("forall") || part.startsWith("exists")) {
      quantify(part, 0);
    } else {
      text.append('(');
      part.items().forEach(this::write);
      text.append(')');
    }
  }

  private void quantify(Sexp formula, int next) {
    if (next == formula.item(1).items().size()) {
      write(formula.item(2));
      return;
    }
    Sexp binder = formula.item(1).item(next);
    Integer size = sizes.get(binder.item(1).atom());
    if (size == null) {
      text.append('(').append(formula.item(0).atom()).append(" (");
      write(binder);
      text.append(')');
      quantify(formula, next + 1);
    } else {
      text.append(formula.startsWith("forall") ? "(and " : "(or ");
      for (int element = 0; element < size; element++) {
        text.append("(let ((");
        write(binder.item(0));
        text.append(element).append("))");
        quantify(formula, next + 1);
        text.append(')');
      }
    }
    text.append(')');
  }

  private static void require(boolean withinReach) {
    if (!withinReach) {
      throw new TooLarge("it is beyond the evaluator");
    }
  }
}
