package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Word;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the files that a file includes, even while its text does not parse. */
public final class Includes {
  private Includes() {}

  /** Those that it names, directly or through others, whether or not they exist. */
  public static List<Path> of(Path file) {
    Set<Path> found = new LinkedHashSet<>();
    if (IvyFile.isNamed(file.toString())) {
      collect(file, found);
    }
    return List.copyOf(found);
  }

  private static void collect(Path file, Set<Path> found) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    List<Word> words = IvyWords.in(Source.read(file, new Diagnostics()).text());
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).is("include") && words.get(i).isName()) {
        Path included = file.resolveSibling(words.get(i).text() + ".ivy");
        if (found.add(included)) {
          collect(included, found);
        }
      }
    }
  }
}
