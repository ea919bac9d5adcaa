package dev.whittle.spec;

import dev.whittle.ivy.IvyFile;
import dev.whittle.logic.Threads;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Parser;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Tree;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file after the front end: its diagnostics and, if none is an error, its spec. */
public record LoadedSpec(Source source, List<Diagnostic> diagnostics, Optional<Spec> spec) {
  public static LoadedSpec read(Path file) {
    return readCopy(file, file);
  }

  /** Reads a copy of a file. What it includes still lies beside the original. */
  public static LoadedSpec readCopy(Path copy, Path original) {
    Diagnostics diagnostics = new Diagnostics();
    return load(
        Source.read(copy, diagnostics), original.toString(), diagnostics, new Indexer(false));
  }

  public static LoadedSpec of(String name, byte[] bytes) {
    Diagnostics diagnostics = new Diagnostics();
    return load(Source.of(name, bytes, diagnostics), name, diagnostics, new Indexer(false));
  }

  public static LoadedSpec of(String name, String text) {
    return of(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** A text after the front end, and what its names were taken for. */
  public record Indexed(LoadedSpec loaded, Index index) {}

  /** Reads an editor's text just as {@link #of} does. */
  public static Indexed indexed(String name, String text) {
    Diagnostics diagnostics = new Diagnostics();
    Indexer indexer = new Indexer(true);
    Source source = Source.of(name, text.getBytes(StandardCharsets.UTF_8), diagnostics);
    LoadedSpec loaded = load(source, name, diagnostics, indexer);
    return new Indexed(loaded, indexer.index());
  }

  private static LoadedSpec load(
      Source source, String location, Diagnostics diagnostics, Indexer indexer) {
    Optional<Spec> spec =
        Threads.call(
            () -> {
              if (diagnostics.hasErrors()) {
                return Optional.empty();
              }
              Optional<Tree> tree =
                  IvyFile.isNamed(source.name())
                      ? IvyFile.read(source, location, diagnostics).map(IvyFile::tree)
                      : Optional.of(Parser.parse(source, diagnostics));
              return tree.flatMap(
                  parsed -> new Elaborator(source, parsed, diagnostics, indexer).spec());
            });
    return new LoadedSpec(source, diagnostics.all(), spec);
  }
}
