package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A file and those that it includes. Their offsets run on from one to the next, so a span tells its
 * file. A report has only the first, and is shown the {@code include} in it instead.
 */
final class Sources {
  private final Source main;
  private final String location;
  private final Diagnostics diagnostics;
  private final Version version;
  private final TreeMap<Integer, Included> included = new TreeMap<>();
  private final List<Token> tokens = new ArrayList<>();
  private int end;

  /** An included file, and the place in the first file that leads to it. */
  private record Included(Source source, Span via) {}

  /** Included files are looked for beside the location. */
  Sources(Source main, String location, Diagnostics diagnostics) {
    this.main = main;
    this.location = location;
    this.diagnostics = diagnostics;
    this.version = Version.of(main.text(), 0, diagnostics);
  }

  Version version() {
    return version;
  }

  /** The name by which an {@code include} would mean the first file. */
  String mainName() {
    return Source.stem(location.substring(location.lastIndexOf('/') + 1));
  }

  /** Those of all files, in the order of their offsets. */
  List<Token> tokens() {
    return tokens;
  }

  List<String> includedNames() {
    return included.values().stream().map(each -> each.source().baseName()).toList();
  }

  List<Declaration> parseMain() {
    return parse(main);
  }

  List<Declaration> parseIncluded(Name name, Span include) {
    File file = new File(new File(location).getParentFile(), name.text() + ".ivy");
    if (!file.isFile()) {
      throw diagnostics.abort(
          Diagnostic.Code.UNREADABLE_FILE,
          include,
          "this `include` needs the file %s.ivy beside it; Whittle has no copy of Ivy's library"
              .formatted(name.text()));
    }
    Diagnostics reading = new Diagnostics();
    Source source = Source.read(file.toPath(), reading);
    if (reading.hasErrors()) {
      Diagnostic cause = reading.all().get(0);
      throw diagnostics.abort(cause.code(), include, source.baseName() + ": " + cause.message());
    }
    included.put(end, new Included(source, shown(include)));
    if (!Version.of(source.text(), end, diagnostics).equals(version)) {
      throw diagnostics.abort(
          Diagnostic.Code.MIXED_DIALECTS,
          include,
          source.baseName() + " has another `#lang` line than this file");
    }
    return parse(source);
  }

  private List<Declaration> parse(Source source) {
    List<Token> own = Lexer.tokens(source.text(), end);
    end += source.text().length() + 1;
    tokens.addAll(own);
    if (tokens.size() > Limits.TOKENS) {
      throw diagnostics.abort(
          Diagnostic.Code.LIMIT,
          tokens.get(Limits.TOKENS).span(),
          "this file has more than the limit of " + Limits.TOKENS + " words and signs");
    }
    return DeclarationParser.parse(own, version, diagnostics);
  }

  /** The offset at which the file of a span starts. */
  int startOfFile(Span span) {
    return Objects.requireNonNullElse(included.floorKey(span.start()), 0);
  }

  /** The place in the first file that stands for a span. */
  Span shown(Span span) {
    return fileOf(span).map(Included::via).orElse(span);
  }

  Diagnostic shown(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    String place =
        fileOf(span)
            .map(
                file ->
                    "in %s:%s:%s: ".formatted(file.source().baseName(), span.line(), span.column()))
            .orElse("");
    return new Diagnostic(diagnostic.code(), shown(span), place + diagnostic.message());
  }

  /** A name for a place: {@code line7}, or in an included file, {@code queue.line7}. */
  String label(Span span) {
    return fileOf(span).map(file -> file.source().baseName().replaceFirst("ivy$", "")).orElse("")
        + "line"
        + span.line();
  }

  private Optional<Included> fileOf(Span span) {
    return Optional.ofNullable(included.floorEntry(span.start())).map(Map.Entry::getValue);
  }
}
