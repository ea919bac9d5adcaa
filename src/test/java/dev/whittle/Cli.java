package dev.whittle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.cli.Main;
import dev.whittle.report.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs command lines in this JVM, and keeps what they print. */
public final class Cli {
  private Cli() {}

  /** How a command line ended. Its two streams are kept together, in order. */
  public record Result(int status, String output, Path out) {
    /** The run's {@code report.json}. */
    public JsonNode report() {
      try {
        return new ObjectMapper().readTree(out.resolve("report.json").toFile());
      } catch (IOException problem) {
        throw new UncheckedIOException(output, problem);
      }
    }

    /** The first spec of the report. */
    public JsonNode spec() {
      return report().get("specs").get(0);
    }

    public String verdict() {
      return spec().get("verdict").asText();
    }

    /** The obligations of the first spec. */
    public List<JsonNode> obligations() {
      List<JsonNode> all = new ArrayList<>();
      spec().get("obligations").forEach(all::add);
      return all;
    }
  }

  /** Runs a command with its output folder inside a scratch folder. */
  public static Result run(Path scratch, Object... arguments) {
    Path out = scratch.resolve("out");
    Result result = raw(Stream.concat(Stream.of(arguments), Stream.of("--out", out)).toArray());
    return new Result(result.status(), result.output(), out);
  }

  /** Runs exactly these arguments. */
  public static Result raw(Object... arguments) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    int status =
        Main.run(
            Stream.of(arguments).map(Object::toString).toArray(String[]::new),
            new Terminal(stream, stream, false));
    return new Result(status, bytes.toString(StandardCharsets.UTF_8), Path.of("out"));
  }

  /** Writes a spec into the scratch folder and verifies it. */
  public static Result verify(Path scratch, String spec, Object... options) {
    Path file = write(scratch.resolve("spec.pyv"), spec);
    return run(scratch, Stream.concat(Stream.of("verify", file), Stream.of(options)).toArray());
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
