package dev.whittle.lsp;

import dev.whittle.solver.Processes;
import dev.whittle.verify.OutputError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The only place that the server writes to: a private folder that goes when the server does. */
final class Scratch {
  private final Processes processes;
  private final Map<String, Integer> numbers = new HashMap<>();

  Scratch(Processes processes) {
    this.processes = processes;
  }

  /** The folder for one purpose and one file, which is the same for all its versions. */
  synchronized Path folder(Document document, String purpose) {
    int number = numbers.computeIfAbsent(document.uri(), unused -> numbers.size() + 1);
    try {
      return Files.createDirectories(processes.scratch().resolve(purpose + number));
    } catch (IOException problem) {
      throw new OutputError(Path.of(System.getProperty("java.io.tmpdir")), problem);
    }
  }
}
