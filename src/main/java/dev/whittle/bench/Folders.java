package dev.whittle.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Whittle's own working folders, which hold files only. */
final class Folders {
  private Folders() {}

  /** The files with an ending; none if there is no such folder. */
  static List<Path> files(Path folder, String ending) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.endsWith(ending))
        .map(folder::resolve)
        .toList();
  }

  static void delete(Path folder) {
    if (!Files.isSymbolicLink(folder)) {
      files(folder, "").forEach(file -> file.toFile().delete());
      folder.toFile().delete();
    }
  }
}
