package dev.whittle.cli;

import dev.whittle.syntax.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the paths of a command line into files. */
final class Inputs {
  private Inputs() {}

  /** A folder stands for the specs in it and below it, but for those in the output folder. */
  static List<Path> specs(List<Path> paths, Path output) {
    return files(paths, List.of(".pyv", ".ivy"), List.of(output));
  }

  /**
   * A folder stands for its files with these endings, in order of name. Hidden ones are left out.
   */
  static List<Path> files(List<Path> paths, List<String> endings, List<Path> skipped) {
    Set<Path> files = new LinkedHashSet<>();
    for (Path path : paths) {
      List<Path> found = new ArrayList<>();
      if (Files.isDirectory(path)) {
        collect(
            path,
            endings,
            skipped.stream().map(each -> each.toAbsolutePath().normalize()).toList(),
            found);
      } else {
        found.add(path);
      }
      if (found.isEmpty()) {
        throw new UsageError(
            "the folder " + path + " holds no " + String.join(" or ", endings) + " file");
      }
      files.addAll(found);
    }
    return List.copyOf(files);
  }

  private static void collect(
      Path folder, List<String> endings, List<Path> skipped, List<Path> found) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
        if (name.startsWith(".") || skipped.contains(entry.toAbsolutePath().normalize())) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          collect(entry, endings, skipped, found);
        } else if (endings.stream().anyMatch(name::endsWith)) {
          found.add(entry);
        }
      }
    } catch (IOException problem) {
      throw new UsageError("cannot read the folder " + folder + ": " + Source.why(problem));
    }
  }
}
