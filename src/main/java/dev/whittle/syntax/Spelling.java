package dev.whittle.syntax;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests the name that was probably meant. */
public final class Spelling {
  private static final Pattern SUGGESTION = Pattern.compile("; did you mean `([^`]+)`\\?");

  private Spelling() {}

  /** A clause such as {@code "; did you mean `ack`?"}, or nothing when no name is close. */
  public static String suggest(String wrong, Collection<String> names) {
    int allowed = Math.min(3, Math.max(1, (wrong.length() + 2) / 3));
    LevenshteinDistance distance = new LevenshteinDistance(allowed);
    String best = "";
    int least = Integer.MAX_VALUE;
    for (String name : new TreeSet<>(names)) {
      int edits = distance.apply(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (edits < 0 && wrong.length() == 3 && letters(wrong).equals(letters(name))) {
        edits = 2;
      }
      if (edits >= 0 && edits < least && edits < wrong.length() && !name.equals(wrong)) {
        best = name;
        least = edits;
      }
    }
    return best.isEmpty() ? "" : "; did you mean `" + best + "`?";
  }

  /** The name that a message suggests, if it has a clause from {@link #suggest}. */
  public static Optional<String> suggestedIn(String message) {
    return SUGGESTION.matcher(message).results().map(found -> found.group(1)).findFirst();
  }

  private static List<Integer> letters(String name) {
    return name.chars().sorted().boxed().toList();
  }
}
