package dev.whittle.cli;

import dev.whittle.ivy.IvyFile;
import dev.whittle.report.Terminal;
import dev.whittle.spec.ConvertedSpec;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.syntax.Source;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle convert}. */
@Command(name = "convert", description = "Write Ivy files as .pyv specs.", sortOptions = false)
final class ConvertCommand implements Action {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Ivy files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write the spec of one file (default: NAME.pyv in the output folder).")
  private @Nullable Path output;

  @Option(names = "--out", paramLabel = "DIR", description = "The output folder (default: out).")
  private Path out = Path.of("out");

  @Mixin HelpOptions help;

  @Override
  public int run(Terminal terminal) {
    boolean allWritten = true;
    for (Map.Entry<Path, Path> job : targets().entrySet()) {
      allWritten &= convert(job.getKey(), job.getValue(), terminal);
    }
    return allWritten ? 0 : Verdict.ERROR.exitStatus();
  }

  /** The files below a folder keep their places below the output folder. */
  private Map<Path, Path> targets() {
    Map<Path, Path> targets = new LinkedHashMap<>();
    for (Path path : paths) {
      for (Path file : Inputs.files(List.of(path), List.of(".ivy"), List.of(out))) {
        if (!IvyFile.isNamed(file.toString())) {
          throw new UsageError("convert takes Ivy files, and " + file + " does not end in .ivy");
        }
        Path below = file.equals(path) ? file.getFileName() : path.relativize(file);
        targets.put(
            file, output != null ? output : out.resolve(Source.stem(below.toString()) + ".pyv"));
      }
    }
    if (output != null && targets.size() > 1) {
      throw new UsageError("--output takes the spec of one file; for several, give --out a folder");
    }
    if (output != null && IvyFile.isNamed(output.toString())) {
      throw new UsageError("convert writes a .pyv spec, so --output cannot end in .ivy");
    }
    if (output != null && Files.exists(output) && !Files.isRegularFile(output)) {
      throw new UsageError("--output must name a plain file, and " + output + " is not one");
    }
    return targets;
  }

  private boolean convert(Path file, Path target, Terminal terminal) {
    LoadedSpec loaded = LoadedSpec.read(file);
    terminal.diagnostics(loaded.source(), loaded.diagnostics());
    if (loaded.spec().isEmpty()) {
      terminal.print(file + ": not converted\n");
      return false;
    }
    ConvertedSpec converted = ConvertedSpec.of(loaded.source());
    if (converted.loaded().spec().isEmpty()) {
      terminal.complain("whittle: " + converted.whyUnreadable() + "\n");
      return false;
    }
    byte[] text = converted.text().getBytes(StandardCharsets.UTF_8);
    if (output == null && holdsOtherText(target, text)) {
      terminal.complain(
          "whittle: %s holds other text, which may be your work; remove it, or name it with --output\n"
              .formatted(target));
      return false;
    }
    OutputFolder.replace(target, stream -> stream.write(text));
    terminal.print(file + ": wrote " + target + "\n");
    return true;
  }

  private static boolean holdsOtherText(Path file, byte[] text) {
    try {
      return Files.exists(file)
          && (Files.size(file) != text.length || !Arrays.equals(Files.readAllBytes(file), text));
    } catch (IOException problem) {
      throw new OutputError(file, problem);
    }
  }
}
