package dev.whittle.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.whittle.finite.Exploration;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** What {@code explore} adds to the terminal's report and to {@code report.json}. */
final class ExplorationReport {
  private ExplorationReport() {}

  /** The instance and its states, in one line. */
  static String summary(Exploration exploration) {
    boolean reduced =
        exploration.symmetry()
            && exploration.sizes().bySort().entrySet().stream()
                .anyMatch(entry -> entry.getKey().isSymmetric() && entry.getValue() > 1);
    String sizes = exploration.sizes().bySort().isEmpty() ? "" : exploration.sizes() + ": ";
    if (!exploration.complete() && exploration.seen() == 0) {
      return sizes + "no states listed";
    }
    return sizes
        + (exploration.complete() ? "" : "stopped after ")
        + grouped(exploration.seen())
        + (exploration.seen() == 1 ? " state" : " states")
        + (reduced ? " up to symmetry" : "")
        + ", depth "
        + grouped(exploration.depth());
  }

  /** How often each transition fired; nothing if no step was taken. */
  static String table(Exploration exploration) {
    long most =
        exploration.transitions().stream().mapToLong(Exploration.Fired::steps).max().orElse(0);
    int width = grouped(most).length();
    List<List<String>> rows =
        exploration.transitions().stream()
            .map(each -> List.of(each.name(), padded(grouped(each.steps()), width)))
            .toList();
    return most == 0 ? "" : "  steps taken\n" + Columns.of(rows) + "\n";
  }

  /** A script may take {@code states} for the number of all states, so a part is not put there. */
  static void fields(Exploration exploration, JsonGenerator json) throws IOException {
    if (exploration.complete()) {
      json.writeNumberField("states", exploration.seen());
    }
    json.writeObjectFieldStart("exploration");
    json.writeBooleanField("symmetry", exploration.symmetry());
    json.writeBooleanField("complete", exploration.complete());
    json.writeNumberField("seen", exploration.seen());
    json.writeNumberField("depth", exploration.depth());
    json.writeArrayFieldStart("transitions");
    for (Exploration.Fired each : exploration.transitions()) {
      json.writeStartObject();
      json.writeStringField("name", each.name());
      json.writeNumberField("fired", each.steps());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private static String padded(String text, int width) {
    return " ".repeat(width - text.length()) + text;
  }
}
