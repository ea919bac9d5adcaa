package dev.whittle.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whittle.solver.Answer;
import dev.whittle.syntax.Source;
import dev.whittle.verify.OutputError;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The saved results: a line of JSON for each run, appended as the run ends. A kill can cost at most
 * the line that was being written. Raw output stays in the file. Any thread may use a journal.
 */
public final class Journal implements AutoCloseable {
  public static final String NAME = "results.jsonl";

  private static final int SCHEMA = 1;
  private static final int MAX_OUTPUT = 1 << 14;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path path;
  private final RandomAccessFile file;
  private final Map<String, Measurement> results = new HashMap<>();

  /** Opens the file, which only this object may then write, and reads what it has. */
  public Journal(Path path) {
    this.path = path;
    try {
      long whole =
          readLines(
              path, 0, (line, entry) -> results.putIfAbsent(entry.key(), entry.measurement()));
      file = new RandomAccessFile(path.toFile(), "rw");
      file.setLength(whole);
      file.seek(whole);
    } catch (IOException problem) {
      throw new OutputError(path, problem);
    }
  }

  private record Entry(String key, Measurement measurement) {}

  synchronized Optional<Measurement> find(Job job) {
    return Optional.ofNullable(results.get(job.key()));
  }

  /** The jobs that have no result yet. */
  public synchronized List<Job> missing(List<Job> jobs) {
    return jobs.stream().filter(job -> !results.containsKey(job.key())).toList();
  }

  /** How many results it has, of any comparison. */
  public synchronized int size() {
    return results.size();
  }

  /** Forgets every result. */
  public synchronized void clear() {
    try {
      file.setLength(0);
      results.clear();
    } catch (IOException problem) {
      throw new OutputError(path, problem);
    }
  }

  void add(Job job, Runner.Finished run) {
    Measurement measurement = run.measurement();
    ObjectNode line =
        JSON.createObjectNode()
            .put("schema", SCHEMA)
            .put("key", job.key())
            .put("query", job.query())
            .put("solver", job.solver())
            .put("result", measurement.result().toString())
            .put("wallSeconds", measurement.wallSeconds())
            .put("cpuSeconds", measurement.cpuSeconds())
            .put("reason", measurement.reason())
            .put("stdout", abridged(run.stdout()))
            .put("stderr", abridged(run.stderr()));
    append(line.toString(), new Entry(job.key(), measurement));
  }

  /** Takes over another journal's new results from a byte on, and gives the byte to go on from. */
  long absorb(Path other, long from) {
    try {
      return readLines(other, from, this::append);
    } catch (IOException problem) {
      throw new BenchError("cannot read " + other + ": " + Source.why(problem));
    }
  }

  private synchronized void append(String line, Entry entry) {
    try {
      if (!results.containsKey(entry.key())) {
        file.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        results.put(entry.key(), entry.measurement());
      }
    } catch (IOException problem) {
      throw new OutputError(path, problem);
    }
  }

  /** Reads the whole lines from a byte on, and gives the byte after the last of them. */
  private static long readLines(Path path, long from, BiConsumer<String, Entry> reader)
      throws IOException {
    if (!Files.exists(path) || Files.size(path) <= from) {
      return from;
    }
    long end = from;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      in.skipNBytes(from);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          String line = bytes.toString(StandardCharsets.UTF_8);
          parse(line, path).ifPresent(entry -> reader.accept(line, entry));
          end += bytes.size() + 1;
          bytes.reset();
        } else {
          bytes.write(next);
        }
      }
    }
    return end;
  }

  /** A damaged line is no result, so its run is made again. */
  private static Optional<Entry> parse(String line, Path path) {
    JsonNode node;
    try {
      node = JSON.readTree(line);
    } catch (JsonProcessingException damaged) {
      return Optional.empty();
    }
    int schema = node.path("schema").asInt();
    if (schema > SCHEMA) {
      throw new BenchError(
          path
              + " has schema "
              + schema
              + ", from a newer Whittle; this one reads schema "
              + SCHEMA
              + ". Choose another --out.");
    }
    JsonNode wall = node.path("wallSeconds");
    JsonNode cpu = node.path("cpuSeconds");
    return Result.of(node.path("result").asText())
        .filter(unused -> schema == SCHEMA && wall.isNumber() && cpu.isNumber())
        .filter(result -> result != Result.ERROR || !wasVoidedWrongly(node))
        .map(
            result ->
                new Measurement(
                    result, wall.asDouble(), cpu.asDouble(), node.path("reason").asText()))
        .map(measurement -> new Entry(node.path("key").asText(), measurement));
  }

  /**
   * Whittle 0.1.0 took any line with the word "error" for a complaint, and gave that line as the
   * reason. Its other reasons begin with "it".
   */
  private static boolean wasVoidedWrongly(JsonNode line) {
    String reason = line.path("reason").asText();
    String stdout = line.path("stdout").asText();
    String stderr = line.path("stderr").asText();
    return !reason.startsWith("it ")
        && reason.toLowerCase(Locale.ROOT).contains("error")
        && Math.max(stdout.length(), stderr.length()) <= MAX_OUTPUT
        && !(Answer.read(stdout, stderr) instanceof Answer.Failed);
  }

  private static String abridged(String output) {
    return output.length() <= MAX_OUTPUT ? output : output.substring(0, MAX_OUTPUT) + "\n[cut off]";
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
    } catch (IOException problem) {
      throw new OutputError(path, problem);
    }
  }
}
