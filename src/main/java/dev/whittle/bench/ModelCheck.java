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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Evaluates anybody's SMT-LIB file in a solver's model, where both keep to Booleans, integers and
 * uninterpreted sorts. Elements become numerals and quantifiers over them are written out; each
 * assertion is then one more function of the model, which {@link Model} can read.
 *
 * <p>Where a model is silent, or is not understood, any values will do to show that the file is
 * satisfiable. They show nothing against the solver, so a violation must rest on no such guess.
 */
final class ModelCheck {
  private static final long MAX_FILE_BYTES = 4 << 20;
  private static final int MAX_TEXT = 8 << 20;
  private static final String UNDEFINED = "whittle!undefined";
  private static final Set<String> IGNORED =
      Set.of("set-info", "set-logic", "set-option", "echo", "get-info", "get-option");

  private final List<Sexp> commands;
  private final List<Sexp> functions;
  private final Universes universes;
  private final boolean guessing;
  private final Set<String> declared = new HashSet<>();
  private final List<Symbol> goals = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** What evaluation shows. */
  enum Finding {
    SATISFIES,
    VIOLATES,
    UNDECIDED
  }

  private ModelCheck(List<Sexp> file, Sexp model, boolean guessing) {
    this.commands = file.stream().takeWhile(each -> !each.startsWith("check-sat")).toList();
    this.functions = model.items().stream().filter(each -> each.startsWith("define-fun")).toList();
    this.universes =
        new Universes(
            commands.stream()
                .filter(each -> each.startsWith("declare-sort"))
                .map(each -> each.item(1).atom())
                .toList(),
            model);
    this.guessing = guessing;
  }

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
      List<Sexp> reply = Sexp.parse(Model.declareListedElements(model));
      if (reply.isEmpty() || reply.get(0).isAtom() || reply.get(0).startsWith("error")) {
        return Finding.UNDECIDED;
      }
      List<Sexp> file = Sexp.parse(query);
      if (new ModelCheck(file, reply.get(0), true).findings().allMatch(Finding.SATISFIES::equals)) {
        return Finding.SATISFIES;
      }
      return new ModelCheck(file, reply.get(0), false).findings().anyMatch(Finding.VIOLATES::equals)
          ? Finding.VIOLATES
          : Finding.UNDECIDED;
    } catch (MalformedOutput | TooLarge beyondChecking) {
      return Finding.UNDECIDED;
    }
  }

  /** A finding for each assertion. */
  private Stream<Finding> findings() {
    Model model = new Model(join(), new Script("", "ALL", "", "", List.of(), List.of()));
    return goals.stream().map(goal -> evaluate(goal, model));
  }

  private static Finding evaluate(Symbol goal, Model model) {
    try {
      Term formula = model.formula(goal, List.of());
      return new Evaluator(new Structure(new Sizes(Map.of()), Map.of())).holds(formula)
          ? Finding.SATISFIES
          : Finding.VIOLATES;
    } catch (MalformedOutput | TooLarge | Evaluator.Undecided beyondChecking) {
      return Finding.UNDECIDED;
    }
  }

  /** Where a name is defined twice the later holds: guesses, then the model, then the file. */
  private String join() {
    for (Sexp function : functions) {
      require(!universes.has(function.item(3).atom()) || !mayBeANumeral(function.item(4)));
    }
    text.append('(');
    List<Sexp> definitions = new ArrayList<>(functions);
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
    for (Sexp assertion : assertions) {
      Symbol goal = Symbol.constant("whittle!goal" + goals.size(), Sort.BOOL);
      goals.add(goal);
      text.append("(define-fun $").append(goal.name()).append(" () Bool ");
      write(assertion);
      text.append(')');
    }
    return text.append(')').toString();
  }

  /** Such a value is no element that is known, and must not pass for the one of that number. */
  private static boolean mayBeANumeral(Sexp value) {
    return value.startsWith("ite")
        ? mayBeANumeral(value.item(2)) || mayBeANumeral(value.item(3))
        : value.startsWith("-") || value.atom().matches("\\d+");
  }

  /** A model may leave out a symbol whose value does not matter. */
  private void declare(Sexp name, List<Sexp> arguments, Sexp result) {
    Stream.concat(arguments.stream(), Stream.of(result))
        .map(Sexp::atom)
        .forEach(sort -> require(universes.has(sort) || sort.equals("Bool") || sort.equals("Int")));
    // A model's functions are told apart by name alone.
    require(declared.add(name.atom()));
    if (!guessing) {
      return;
    }
    text.append("(define-fun ");
    write(name);
    text.append('(').append("(unused Any)".repeat(arguments.size())).append(") Any ");
    text.append(result.atom().equals("Bool") ? "false" : "0").append(')');
  }

  private void write(Sexp part) {
    require(text.length() < MAX_TEXT);
    Optional<Integer> element = universes.number(part);
    if (element.isPresent()) {
      text.append(element.get()).append(' ');
    } else if (part.isAtom()) {
      require(part.atom().indexOf('|') < 0);
      text.append('|').append(part.atom()).append("| ");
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
    String sort = binder.item(1).atom();
    if (!universes.has(sort)) {
      text.append('(').append(formula.item(0).atom()).append(" (");
      write(binder);
      text.append(')');
      quantify(formula, next + 1);
    } else if (!guessing && !universes.isListed(sort)) {
      text.append('(').append(UNDEFINED);
    } else {
      text.append(formula.startsWith("forall") ? "(and " : "(or ");
      for (int element = 0; element < universes.size(sort); element++) {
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
