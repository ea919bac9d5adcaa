package dev.whittle.syntax;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says what a file is when it does not parse because it is written in another language. */
final class ForeignFile {
  private ForeignFile() {}

  static Optional<String> identify(Source source) {
    String name = source.name().toLowerCase(Locale.ROOT);
    if (hasLine(source, "#lang\\s+ivy")
        || (hasLine(source, "(action|individual|isolate) \\w")
            && !hasLine(source, "(im)?mutable "))) {
      return Optional.of("an Ivy file, which is read as one if its name ends in .ivy");
    }
    if (name.endsWith(".tla") || hasLine(source, "-{4,}\\s*MODULE\\b|(EXTENDS|VARIABLES) \\w")) {
      return Optional.of("a TLA+ module");
    }
    if (hasLine(source, "\\((set-logic|set-info|declare-fun|declare-const|check-sat)\\b")) {
      return Optional.of("an SMT-LIB file, which `whittle compare` can run");
    }
    if (hasLine(source, "(?i)<!doctype html|<html|\\{\\\\rtf")) {
      return Optional.of("a web page or a formatted document");
    }
    return Optional.empty();
  }

  private static boolean hasLine(Source source, String start) {
    Pattern pattern = Pattern.compile(start);
    return source.lines().stream().anyMatch(line -> pattern.matcher(line.strip()).lookingAt());
  }
}
