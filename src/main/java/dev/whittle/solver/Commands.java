package dev.whittle.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A script's text as its separate commands. Whittle starts each on a line, and indents the rest.
 */
final class Commands {
  private static final String ASSERT = "(assert";
  private static final String LABEL = "hypothesis!";

  private Commands() {}

  /** The commands, without the comments between them. */
  static List<String> of(String text) {
    List<String> commands = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      while (end >= 0 && text.startsWith(" ", end + 1)) {
        end = text.indexOf('\n', end + 1);
      }
      end = end < 0 ? text.length() : end;
      if (text.charAt(start) == '(') {
        commands.add(text.substring(start, end));
      }
    }
    return commands;
  }

  /** The same commands with a label on each assertion, by which an unsat core can name it. */
  static String labelled(String text) {
    StringBuilder labelled = new StringBuilder();
    List<String> commands = of(text);
    for (int i = 0; i < commands.size(); i++) {
      String command = commands.get(i);
      labelled
          .append(
              command.startsWith(ASSERT)
                  ? "(assert (!"
                      + command.substring(ASSERT.length(), command.length() - 1)
                      + " :named "
                      + LABEL
                      + i
                      + "))"
                  : command)
          .append('\n');
    }
    return labelled.toString();
  }

  /** The declarations, and the assertions that a core names; all commands if it is no such core. */
  static List<String> within(List<String> commands, String core) {
    String names = core.strip();
    if (!names.startsWith("(") || !names.endsWith(")")) {
      return commands;
    }
    Set<String> used =
        new HashSet<>(List.of(names.substring(1, names.length() - 1).strip().split("\\s+")));
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < commands.size(); i++) {
      if (used.remove(LABEL + i) || !commands.get(i).startsWith(ASSERT)) {
        kept.add(commands.get(i));
      }
    }
    used.remove("");
    return used.isEmpty() ? kept : commands;
  }
}
