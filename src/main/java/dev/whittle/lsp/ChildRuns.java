package dev.whittle.lsp;

import dev.whittle.logic.Sizes;
import dev.whittle.solver.Child;
import dev.whittle.solver.Processes;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.Verdict;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs {@code whittle infer} and {@code whittle explore} on a copy of the editor's text. Each is a
 * process of its own, since a search may fill a heap and must end at once when it is called off.
 */
final class ChildRuns {
  private final Settings.Launch launch;
  private final Processes processes;
  private final Scratch scratch;

  /**
   * How a command ended.
   *
   * @param log the file that holds what it printed
   * @param headline the line with its verdict, or else its complaint
   */
  record Run(int exitStatus, Path log, String headline) {
    boolean gave(Verdict verdict) {
      return exitStatus == verdict.exitStatus();
    }
  }

  /** A search for a proof, and the lines that it adds to the end of the text. */
  record Inferred(Run run, String added) {}

  ChildRuns(Settings.Launch launch, Processes processes, Scratch scratch) {
    this.launch = launch;
    this.processes = processes;
    this.scratch = scratch;
  }

  Inferred infer(Document document, Job job) {
    Path folder = scratch.folder(document, "infer");
    Path output = folder.resolve("proved").resolve(document.baseName());
    try {
      Files.deleteIfExists(output);
      Run run = run("infer", "--output=" + output, document, job);
      String text = document.loaded().source().text();
      String written = Files.exists(output) ? Files.readString(output) : "";
      return new Inferred(run, written.startsWith(text) ? written.substring(text.length()) : "");
    } catch (IOException problem) {
      throw new OutputError(folder, problem);
    }
  }

  /** The sizes are as {@code --sizes} takes them; a spec without sorts needs none. */
  Run explore(Document document, String sizes, Job job) {
    try {
      return run("explore", sizes.isBlank() ? "--" : "--sizes=" + sizes, document, job);
    } catch (IOException problem) {
      throw new OutputError(scratch.folder(document, "explore"), problem);
    }
  }

  static String argument(Sizes sizes) {
    return sizes.bySort().isEmpty() ? "" : sizes.toString().replace(" ", "");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Ending a process cannot fail.
  private Run run(String command, String option, Document document, Job job) throws IOException {
    Path folder = scratch.folder(document, command);
    Path copy = Files.createDirectories(folder.resolve("given")).resolve(document.baseName());
    Files.writeString(copy, document.loaded().source().text());
    if (document.includeFolder().isPresent()) {
      linkIvyFiles(document.includeFolder().get(), copy);
    }
    List<String> words = new ArrayList<>(launch.of(command, folder.toString()));
    words.addAll(List.of("--out=" + folder.resolve("out"), option, copy.toString()));
    long start = System.nanoTime();
    job.show(() -> TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s");
    Child.Output output;
    try (Child child = processes.start(words)) {
      job.over().thenRun(child::close);
      child.closeInput();
      // The command keeps to its budget by itself.
      output = child.awaitExit(start + Long.MAX_VALUE / 2);
    }
    job.check();
    String text =
        (output.text() + output.errors())
            .replace(copy.toString(), document.baseName())
            .replace(
                folder.resolve("proved").resolve(document.baseName()) + ":",
                document.baseName() + ":");
    Path log = Files.writeString(folder.resolve(command + ".txt"), text);
    int status =
        output.ending() == Child.Ending.EXITED ? output.exitStatus() : Verdict.FAULT.exitStatus();
    return new Run(status, log, headline(text, document));
  }

  /** Lets a copy find the files that its original includes. */
  private static void linkIvyFiles(Path folder, Path copy) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.ivy")) {
      for (Path file : files) {
        Path link = copy.resolveSibling(file.getFileName());
        if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
          Files.createSymbolicLink(link, file);
        }
      }
    }
  }

  private static String headline(String text, Document document) {
    return text.lines()
        .filter(line -> line.startsWith(document.baseName() + ": ") || line.startsWith("whittle: "))
        .reduce((earlier, later) -> later)
        .orElse("Whittle ended without a verdict")
        .replace("  (", " (");
  }
}
