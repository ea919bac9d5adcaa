package dev.whittle.spec;

import dev.whittle.ivy.Conversion;
import dev.whittle.ivy.IvyFile;
import dev.whittle.logic.Threads;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Source;
import java.util.List;
import java.util.Optional;

/** An Ivy file, written as a spec and read back. */
public final class ConvertedSpec {
  private final Source original;
  private final Conversion conversion;
  private final String text;
  private final LoadedSpec loaded;

  private ConvertedSpec(Source original) {
    this.original = original;
    this.conversion =
        IvyFile.read(original, original.name(), new Diagnostics()).orElseThrow().conversion();
    this.text = conversion.text();
    this.loaded = read(text);
  }

  /** Converts a file that has no errors. */
  public static ConvertedSpec of(Source ivy) {
    return Threads.call(() -> new ConvertedSpec(ivy));
  }

  public String text() {
    return text;
  }

  /** With its modules and calls written out, the text may pass a limit that the Ivy file keeps. */
  public LoadedSpec loaded() {
    return loaded;
  }

  public String whyUnreadable() {
    Diagnostic error =
        loaded.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
    return original.name() + " cannot be written as a spec: " + error.message();
  }

  public List<String> includedFiles() {
    return conversion.includedFiles();
  }

  /** A proof of the spec as declarations of the Ivy file; none if it has a stage or a count. */
  public Optional<String> proofInIvy(String proof) {
    return read(conversion.vocabulary() + proof)
        .spec()
        .filter(spec -> spec.stages().isEmpty())
        .map(spec -> spec.invariants().stream().map(Statement::formula).toList())
        .flatMap(invariants -> Threads.call(() -> conversion.inIvy(invariants)));
  }

  private LoadedSpec read(String spec) {
    return LoadedSpec.of(Source.stem(original.name()) + ".pyv", spec);
  }
}
