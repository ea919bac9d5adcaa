package dev.whittle.verify;

import dev.whittle.finite.Evidence;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Value;
import dev.whittle.proof.Kind;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.sums.Abstraction;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Where the queries of one spec are written. One thread at a time may use it. */
public final class QueryFiles {
  private final Optional<OutputFolder> folder;
  private final String prefix;
  private final Set<String> ids = new HashSet<>();
  private final ScriptWriter writer = new ScriptWriter();

  private QueryFiles(Optional<OutputFolder> folder, String prefix) {
    this.folder = folder;
    this.prefix = prefix;
  }

  public static QueryFiles in(OutputFolder folder, Path spec) {
    String name = String.valueOf(spec.getFileName());
    return new QueryFiles(Optional.of(folder), folder.reserve("", Source.stem(name), "") + "/");
  }

  /** For a proof that is only being tried out. */
  public static QueryFiles nowhere() {
    return new QueryFiles(Optional.empty(), "");
  }

  /** Puts an obligation into words and gives it a file, which {@link #write} then fills. */
  Outcome.Task task(Obligation obligation, Abstraction query, Source source) {
    Script script = query.write(writer, obligation.header(source));
    return task(
        obligation.id(),
        obligation.kind(),
        obligation.span(),
        obligation.subject(),
        script,
        Optional.empty());
  }

  private Outcome.Task task(
      String wish, Kind kind, Span span, String subject, Script script, Optional<String> origin) {
    String file = reserve(wish);
    // Names that are alike get files that differ; the file's name then tells the queries apart.
    String stem = file.substring(prefix.length(), file.length() - ".smt2".length());
    return new Outcome.Task(ids.add(wish) ? wish : stem, kind, span, subject, file, script, origin);
  }

  void write(Outcome.Task task) {
    folder.ifPresent(out -> out.write(task.file(), task.script().text()));
  }

  /** Writes a query that has been decided about an instance. */
  public Outcome record(Sizes sizes, Span span, Evidence evidence) {
    StringJoiner name = new StringJoiner("-", "instance.", ".").setEmptyValue("instance.");
    sizes.bySort().forEach((sort, size) -> name.add(new Value.Element(sort, size).toString()));
    Optional<String> origin =
        evidence
            .origin()
            .map(
                horn -> {
                  String file = reserve(name + "horn");
                  folder.ifPresent(out -> out.write(file, horn.text()));
                  return file;
                });
    Outcome.Task task =
        task(
            name + evidence.name(),
            evidence.kind(),
            span,
            "the instance with " + sizes,
            evidence.script(),
            origin);
    write(task);
    return Outcome.of(
        task,
        evidence.decision().isUnsat() ? Status.PROVED : Status.REFUTED,
        evidence.decision().runs());
  }

  private String reserve(String wish) {
    return folder.map(out -> out.reserve(prefix, wish, ".smt2")).orElse(wish + ".smt2");
  }
}
