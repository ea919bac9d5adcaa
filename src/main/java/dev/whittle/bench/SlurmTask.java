package dev.whittle.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The main class of one task of a job array. Its arguments are a folder and a batch's number. */
public final class SlurmTask {
  static final String JOBS = ".jobs";
  static final String RESULTS = ".results";

  private SlurmTask() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Job[] jobs =
        new ObjectMapper().readValue(folder.resolve(arguments[1] + JOBS).toFile(), Job[].class);
    try (Journal journal = new Journal(folder.resolve(arguments[1] + RESULTS))) {
      new ThisMachine(1).complete(List.of(jobs), journal);
    } catch (BenchError problem) {
      System.err.println(problem.getMessage());
      System.exit(1);
    }
  }
}
