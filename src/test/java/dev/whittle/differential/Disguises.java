package dev.whittle.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rewrites the text of a random spec in ways that do not change what it means. */
record Disguises(Sample spec, Dice dice) {
  private static final List<String> KEYWORDS =
      words("sort init safety invariant modifies forall true new if else let in distinct int bool");

  /** These are keywords only in some places, or only to a solver. */
  private static final List<String> SOFT_KEYWORDS =
      words(
          "ordered require assume count sum size first last next prev cutoff bound condition"
              + " update hint as def old sat unsat trace any assert enum and not ite div rest low");

  private static final Pattern WORD = Pattern.compile("\\b\\w+\\b(?!\\{)");
  private static final Pattern VARIABLE = Pattern.compile("\\b([A-Zxy]\\d*|z)\\b");

  /** The names that the generators give to variables that always have a binder. */
  private static final Pattern BOUND = Pattern.compile("\\b([Xxy]\\d+|z)\\b");

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(each -> each.group(1)).distinct().toList();
  }

  /**
   * Gives new names to a few things: capitals, keywords, or the names of things of other kinds. It
   * avoids only what the manual says will hide another name.
   */
  String renamed(String text) {
    Protocol protocol = spec.truth().protocol();
    List<String> variables = found(BOUND, text);
    List<String> sorts = found(Pattern.compile("\\bsort (\\w+)"), text);
    List<String> formulas = found(Pattern.compile("(?:transition |\\[)(\\w+)"), text);
    List<String> tables = new ArrayList<>(found(Pattern.compile("definition (\\w+)\\(\\w"), text));
    List<String> values = new ArrayList<>(Notation.MEMBERS);
    protocol
        .symbols()
        .forEach(each -> (each.arguments().isEmpty() ? values : tables).add(each.name()));

    Map<String, String> renaming = new HashMap<>();
    for (int left = 1 + dice.below(4); left > 0; left--) {
      List<String> kind = dice.among(List.of(variables, sorts, formulas, tables, values));
      if (kind.isEmpty()) {
        continue;
      }
      String old = dice.among(kind);
      boolean hides = variables.contains(old) || values.contains(old);
      List<String> others =
          Stream.of(sorts, formulas, tables, hides ? List.<String>of() : values)
              .flatMap(List::stream)
              .collect(Collectors.toList());
      if (sorts.contains(old) || formulas.contains(old)) {
        others.addAll(found(VARIABLE, text));
      }
      others.removeAll(kind);
      String name = newName(others, left);
      boolean builtIn = !others.contains(name) && text.contains(name + "(");
      if (!renaming.containsValue(name) && !builtIn && !(hides && values.contains(name))) {
        renaming.put(old, name);
      }
    }
    return WORD.matcher(text).replaceAll(word -> renaming.getOrDefault(word.group(), word.group()));
  }

  private String newName(List<String> others, int number) {
    int roll = dice.below(20);
    if (roll < 5) {
      return dice.among("INC", "Q_", "É", "A1B") + number;
    }
    return dice.among(roll == 5 ? KEYWORDS : roll < 12 ? SOFT_KEYWORDS : others);
  }

  /** Shuffles the declarations. A stage's lines keep their order, and its invariants stay in it. */
  String reordered(String text) {
    List<String> all = new ArrayList<>();
    List<String> declarations = declarations(text);
    declarations.stream().filter(Disguises::isOfAStage).forEach(all::add);
    declarations.stream()
        .filter(each -> !isOfAStage(each))
        .forEach(each -> all.add(dice.below(all.size() + 1), each));
    return String.join("\n", all) + "\n";
  }

  private static boolean isOfAStage(String declaration) {
    return declaration.startsWith("cutoff") || declaration.startsWith("invariant");
  }

  /** Moves a few bracketed terms into definitions, which take their variables as arguments. */
  String withDefinitions(String text) {
    List<String> all = declarations(text);
    for (int number = 0; number < 4; number++) {
      int index = dice.below(all.size());
      String declaration = all.get(index);
      List<MatchResult> openings =
          Pattern.compile("(?<!\\w)\\(").matcher(declaration).results().toList();
      if (openings.isEmpty()) {
        continue;
      }
      int start = dice.among(openings).start();
      String before = declaration.substring(0, start);
      String body = declaration.substring(start, closing(declaration, start) + 1);
      if (body.contains("_sk")) {
        continue;
      }
      Set<String> bound = Set.copyOf(found(Pattern.compile("(\\w+): "), body));
      List<String> free =
          found(VARIABLE, body).stream().filter(each -> !bound.contains(each)).toList();
      String name = "part" + number;
      all.set(
          index,
          before
              + (name + "(" + String.join(", ", free) + ")")
              + declaration.substring(start + body.length()));
      all.add(
          "%sdefinition %s(%s) = %s"
              .formatted(
                  body.contains("new(") || body.contains("part") ? "twostate " : "",
                  name,
                  free.stream().map(each -> binder(each, before)).collect(Collectors.joining(", ")),
                  body));
    }
    return String.join("\n", all) + "\n";
  }

  /** With the sort of its latest binder, if it has one. */
  private static String binder(String variable, String before) {
    return Pattern.compile("\\b" + variable + ": \\w+")
        .matcher(before)
        .results()
        .map(MatchResult::group)
        .reduce(variable, (earlier, later) -> later);
  }

  private static int closing(String text, int opening) {
    int at = opening;
    for (int depth = 1; depth > 0; ) {
      at++;
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
    }
    return at;
  }

  private static List<String> declarations(String text) {
    return new ArrayList<>(Arrays.asList(text.strip().split("\n(?=[a-z])")));
  }
}
