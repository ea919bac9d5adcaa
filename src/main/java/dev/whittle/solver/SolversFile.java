package dev.whittle.solver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.text.StringSubstitutor;

/** Reads the text of a {@code solvers.yaml}. */
final class SolversFile {
  private SolversFile() {}

  static List<Solver> parse(String file, String text) {
    try {
      return solvers(YamlDocument.read(file, plain(text, 2)));
    } catch (ConfigurationError wrong) {
      // Where tabs and spaces mix, only the width that the author's editor had lines things up.
      try {
        return solvers(YamlDocument.read(file, plain(text, 4)));
      } catch (ConfigurationError stillWrong) {
        boolean tabs = text.lines().anyMatch(line -> line.matches(" *\t\\s*\\S.*"));
        throw tabs && String.valueOf(wrong.getMessage()).contains("this is not YAML")
            ? new ConfigurationError(wrong.getMessage() + "; indent with spaces, not tabs")
            : wrong;
      }
    }
  }

  private static List<Solver> solvers(Setting root) {
    // Any other key may hold what the solvers share, under an anchor.
    root.allowKeys(value -> value.getAnchor() != null, "solvers");
    Setting solvers = root.get("solvers");
    if (solvers.entries().isEmpty()) {
      throw solvers.error(
          "expected at least one solver here, as `NAME:` with a `command:` under it");
    }
    List<Solver> parsed = new ArrayList<>();
    solvers.entries().forEach((name, entry) -> parsed.add(solver(name, entry)));
    return parsed;
  }

  /**
   * Undoes what editors and pasting do to white space, quotes and dashes, which YAML is strict on.
   */
  private static String plain(String text, int tabWidth) {
    StringBuilder plain = new StringBuilder();
    for (String typed : unfenced(text).lines().toList()) {
      String line = typed.chars().allMatch(c -> c < 128) ? typed : unpolished(typed);
      boolean indenting = true;
      for (int i = 0; i < line.length(); i++) {
        char c = line.charAt(i);
        indenting &= c == '\t' || Character.isSpaceChar(c);
        switch (c) {
          case '\t' -> plain.append(" ".repeat(indenting ? tabWidth : 1));
          case '“', '”' -> plain.append('"');
          case '−' -> plain.append('-');
          case '\u200B', '\uFEFF', '\u001A' -> {}
          default -> plain.append(Character.isSpaceChar(c) ? ' ' : c);
        }
      }
      plain.append('\n');
    }
    return plain.toString();
  }

  /** Blanks the Markdown fence that comes along when a file is copied from a page. */
  private static String unfenced(String text) {
    return text.stripLeading().startsWith("```") ? text.replaceAll("(?m)^```\\w*\\h*$", "") : text;
  }

  /** Only where they act as signs: inside a path, a dash or an apostrophe is meant as it is. */
  private static String unpolished(String line) {
    return line.replaceAll("‘([^‘’]*)’", "'$1'")
        .replaceAll("^(\\h*)[–—](?=\\h)", "$1-")
        .replaceAll("(?<=[\\h\\[,\"'“])–(?=\\w)", "-");
  }

  private static Solver solver(String name, Setting entry) {
    entry.allowKeys(
        "command", "version", "session", "options", "models", "stands-in-for", "strategies");
    if (name.isBlank() || name.contains(",")) {
      throw entry.error("a solver needs a name without commas, since `--solver` splits at them");
    }
    List<String> command = templates(entry, "command", Solver.Settings.PLACEHOLDERS);
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw entry
          .find("command")
          .orElse(entry)
          .error("`" + name + "` needs a `command`, such as [my-solver, \"${file}\"]");
    }
    List<String> session = templates(entry, "session", List.of());
    List<Strategy> strategies = new ArrayList<>();
    for (Setting strategy : entry.find("strategies").map(Setting::list).orElse(List.of())) {
      strategies.add(strategy(strategy, session.isEmpty()));
    }
    return new Solver(
        name,
        command,
        templates(entry, "version", List.of()),
        session,
        options(entry),
        entry.flag("models", true),
        entry.find("stands-in-for").map(Setting::string),
        strategies.isEmpty() ? List.of(Strategy.DEFAULT) : strategies);
  }

  private static Strategy strategy(Setting entry, boolean withoutSession) {
    entry.allowKeys("name", "for", "incremental", "split", "arguments", "options");
    Set<Strategy.Kind> kinds = EnumSet.noneOf(Strategy.Kind.class);
    for (Setting kind : entry.find("for").map(Setting::list).orElse(List.of())) {
      kinds.add(
          switch (kind.string()) {
            case "quantified" -> Strategy.Kind.QUANTIFIED;
            case "ground" -> Strategy.Kind.GROUND;
            case "horn" -> Strategy.Kind.HORN;
            default -> throw kind.error("the kinds of query are: quantified, ground, horn");
          });
    }
    boolean incremental = entry.flag("incremental", false);
    if (incremental && withoutSession) {
      throw entry.get("incremental").error("an incremental strategy needs a `session`");
    }
    // A session outlives the query, so its arguments cannot depend on one.
    List<String> arguments =
        templates(entry, "arguments", withoutSession ? Solver.Settings.PLACEHOLDERS : List.of());
    return new Strategy(
        entry.get("name").string(),
        kinds.isEmpty() ? Strategy.DEFAULT.kinds() : kinds,
        incremental,
        entry.flag("split", false),
        arguments,
        options(entry));
  }

  private static List<String> options(Setting entry) {
    return templates(entry, "options", List.of("milliseconds", "seconds", "seed"));
  }

  private static List<String> templates(Setting entry, String key, List<String> placeholders) {
    List<String> templates = new ArrayList<>();
    for (Setting item : entry.find(key).map(Setting::list).orElse(List.of())) {
      templates.add(item.string());
      new StringSubstitutor(
              name -> {
                if (!placeholders.contains(name)) {
                  throw item.error(
                      "`${"
                          + name
                          + "}` has no meaning in `"
                          + key
                          + "`"
                          + (placeholders.isEmpty()
                              ? ""
                              : "; it can use: " + String.join(", ", placeholders)));
                }
                return "";
              })
          .replace(item.string());
    }
    return templates;
  }
}
