package dev.whittle.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lays out a table for a terminal. */
public final class Columns {
  private static final int MAX_LABEL = 55;

  private Columns() {}

  /** Rows with their columns aligned, indented by four. */
  public static String of(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      text.append("    ");
      for (int i = 0; i < row.size(); i++) {
        text.append(row.get(i))
            .append(i + 1 == row.size() ? "\n" : " ".repeat(widths[i] - row.get(i).length() + 3));
      }
    }
    return text.toString();
  }

  /** The same, but a long label, such as the text of a sum, has a line to itself. */
  static String labelled(List<List<String>> rows) {
    Predicate<List<String>> isLong = row -> row.get(0).length() > MAX_LABEL;
    List<List<String>> narrow = new ArrayList<>();
    for (List<String> row : rows) {
      narrow.add(
          isLong.test(row) ? Stream.concat(Stream.of(""), row.stream().skip(1)).toList() : row);
    }
    Iterator<String> lines = of(narrow).lines().iterator();
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(isLong.test(row) ? "    " + row.get(0) + "\n" : "")
          .append(lines.next())
          .append('\n');
    }
    return text.toString();
  }
}
