package dev.whittle.cli;

import dev.whittle.infer.Inference;
import dev.whittle.infer.Method;
import dev.whittle.ivy.IvyFile;
import dev.whittle.proof.Fragment;
import dev.whittle.proof.InductionRule;
import dev.whittle.spec.ConvertedSpec;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Decoder;
import dev.whittle.syntax.Source;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.OutputFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The file that {@code infer} writes: its input with a proof after it. For an Ivy file the search
 * works on the converted spec, and what it finds goes back into Ivy if Ivy can state it.
 */
final class ProofFile {
  private final Path input;
  private final Optional<Path> output;
  private final Path folder;
  private Optional<ConvertedSpec> converted = Optional.empty();

  /**
   * What was written.
   *
   * @param proof the declarations that were added
   * @param loaded the file, read back
   * @param notes what its user must know of it
   */
  record Written(Path file, String proof, LoadedSpec loaded, List<String> notes) {}

  ProofFile(Path input, Optional<Path> output, Path folder) {
    this.input = input;
    this.output = output;
    this.folder = folder;
    if (mustBeIvy() && !IvyFile.isNamed(input.toString())) {
      throw new UsageError("--output can end in .ivy only if the input does");
    }
    requireWritable(target(IvyFile.isNamed(input.toString()) ? ".ivy" : ".pyv"));
  }

  private boolean mustBeIvy() {
    return output.filter(file -> IvyFile.isNamed(file.toString())).isPresent();
  }

  private Path target(String ending) {
    return output.orElseGet(() -> inFolder(ending));
  }

  private Path inFolder(String ending) {
    return folder.resolve(Source.stem(String.valueOf(input.getFileName())) + ".inferred" + ending);
  }

  private static boolean isSameFile(Path target, Path source) {
    try {
      return Files.exists(target) && Files.exists(source) && Files.isSameFile(target, source);
    } catch (IOException problem) {
      throw new OutputError(target, problem);
    }
  }

  private void requireWritable(Path target) {
    if (isSameFile(target, input)) {
      throw new UsageError("--output names the spec itself, which infer never writes over");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new UsageError("--output must name a plain file, and " + target + " is not one");
    }
  }

  /** The kind of proof that the file can hold, of the one that was asked for. */
  Method narrow(Method asked) {
    if (mustBeIvy() && asked == Method.CUTOFFS) {
      throw new UsageError("Ivy has no cutoffs; for --method cutoffs let --output end in .pyv");
    }
    return mustBeIvy() ? Method.INVARIANTS : asked;
  }

  /** Converts the input, if it is a valid Ivy file. */
  void prepare(LoadedSpec loaded) {
    if (!IvyFile.isNamed(input.toString()) || loaded.spec().isEmpty()) {
      return;
    }
    ConvertedSpec spec = ConvertedSpec.of(loaded.source());
    if (spec.loaded().spec().isEmpty()) {
      throw new UsageError(spec.whyUnreadable());
    }
    for (String name : spec.includedFiles()) {
      if (isSameFile(target(".ivy"), input.resolveSibling(name))) {
        throw new UsageError("--output names " + name + ", which " + input + " includes");
      }
    }
    converted = Optional.of(spec);
  }

  /** The spec in whose language the proof is to be found. */
  Spec toSearch(Spec given) {
    return converted.flatMap(spec -> spec.loaded().spec()).orElse(given);
  }

  /** Whether this proof would take its user from Ivy to a spec that was not asked for. */
  boolean leavesIvy(Inference.Result found) {
    return output.isEmpty() && converted.isPresent() && inIvy(found).isEmpty();
  }

  private Optional<String> inIvy(Inference.Result found) {
    return converted.flatMap(spec -> spec.proofInIvy(found.text()));
  }

  Written write(Inference.Result found) {
    if (converted.isEmpty()) {
      Path file = target(".pyv");
      append(ownBytes(), found.text(), found.complete(), file);
      return new Written(file, found.text(), LoadedSpec.read(file), List.of());
    }
    Optional<String> inIvy = inIvy(found);
    if (inIvy.isPresent() && (output.isEmpty() || mustBeIvy())) {
      return asIvy(inIvy.get(), found.complete(), new ArrayList<>());
    }
    Path file = mustBeIvy() ? inFolder(".pyv") : target(".pyv");
    byte[] spec = converted.get().text().getBytes(StandardCharsets.UTF_8);
    append(spec, found.text(), found.complete(), file);
    if (mustBeIvy()) {
      String note = "Ivy cannot state what was found, so that went to " + file + " instead.";
      return asIvy("", false, new ArrayList<>(List.of(note)));
    }
    LoadedSpec loaded = LoadedSpec.read(file);
    boolean finite =
        loaded
            .spec()
            .filter(each -> !each.stages().isEmpty() || !each.sums().isEmpty())
            .isPresent();
    return new Written(
        file,
        found.text(),
        loaded,
        finite
            ? List.of(
                "Ivy's types may be infinite; a proof by cutoffs or counts holds for finite ones only.")
            : List.of());
  }

  private Written asIvy(String proof, boolean complete, List<String> notes) {
    Path file = target(".ivy");
    append(ownBytes(), proof, complete, file);
    LoadedSpec loaded = LoadedSpec.readCopy(file, input);
    List<String> missing =
        converted.orElseThrow().includedFiles().stream()
            .filter(name -> !Files.exists(file.resolveSibling(name)))
            .toList();
    if (!missing.isEmpty()) {
      notes.add(
          "To be read again, " + file + " needs " + String.join(", ", missing) + " beside it.");
    }
    if (!proof.isEmpty() && loaded.spec().filter(ProofFile::leavesTheFragment).isPresent()) {
      notes.add("The file is outside the decidable fragment, so give ivy_check `complete=fo`.");
    }
    return new Written(file, proof, loaded, notes);
  }

  private static boolean leavesTheFragment(Spec spec) {
    return InductionRule.obligations(spec).stream()
        .anyMatch(each -> !Fragment.of(each.whole().query()).decidable());
  }

  private byte[] ownBytes() {
    try {
      return Files.readAllBytes(input);
    } catch (IOException problem) {
      throw new OutputError(input, problem);
    }
  }

  /** Writes some bytes, and then the proof in the same encoding and with the same line endings. */
  private static void append(byte[] original, String proof, boolean complete, Path file) {
    String text = Decoder.decode(original);
    String heading =
        complete
            ? "# Found by whittle infer.\n"
            : "# Proved by whittle infer, but not enough for safety.\n";
    String added = proof.isEmpty() ? "" : (text.endsWith("\n") ? "\n" : "\n\n") + heading + proof;
    OutputFolder.replace(
        file,
        out -> {
          out.write(original);
          out.write(
              (text.contains("\r\n") ? added.replace("\n", "\r\n") : added)
                  .getBytes(Decoder.charset(original)));
        });
  }
}
