package dev.whittle.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The text of a spec, with every line ending as a line feed, and the name to report it under. */
public final class Source {
  private final String name;
  private final String text;
  private final List<String> lines;

  public Source(String name, String text) {
    this.name = name;
    this.text =
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u0085', '\n')
            .replace('\u2028', '\n')
            .replace('\u2029', '\n');
    this.lines = this.text.lines().toList();
  }

  /** Reads a file. One that cannot be read gives a diagnostic and an empty source. */
  public static Source read(Path path, Diagnostics diagnostics) {
    String name = path.toString();
    try (InputStream in = Files.newInputStream(path)) {
      return of(name, in.readNBytes(Limits.FILE_BYTES + 1), diagnostics);
    } catch (IOException problem) {
      diagnostics.report(
          Diagnostic.Code.UNREADABLE_FILE, Span.FILE, "cannot read this file: " + why(problem));
      return new Source(name, "");
    }
  }

  /** Decodes a file's bytes. Too many, or ones that are not text, give a diagnostic. */
  public static Source of(String name, byte[] bytes, Diagnostics diagnostics) {
    String text = Decoder.decode(bytes);
    if (text.startsWith("%PDF-") || Decoder.isBinary(text)) {
      String what = text.startsWith("%PDF-") ? "a PDF" : "a binary file";
      diagnostics.report(
          Diagnostic.Code.NOT_A_SPEC, Span.FILE, "this is " + what + "; a spec is plain text");
    } else if (bytes.length > Limits.FILE_BYTES) {
      diagnostics.report(
          Diagnostic.Code.LIMIT,
          Span.FILE,
          "this file is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MiB");
    } else {
      return new Source(name, text);
    }
    return new Source(name, "");
  }

  /** The cause of a failure to read or write a file, in plain words. */
  public static String why(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (problem instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return problem instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(problem.getMessage());
  }

  /** A file's name without the ending of a spec. */
  public static String stem(String fileName) {
    return fileName.replaceFirst("\\.(pyv|(?i:ivy))$", "");
  }

  public String name() {
    return name;
  }

  /** The name without its folders. */
  public String baseName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  public String text() {
    return text;
  }

  public List<String> lines() {
    return lines;
  }

  /** The line with this number, or nothing past the end. */
  public String line(int number) {
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }

  /** The text of a span on one line, without comments, and cut short if it is long. */
  public String excerpt(Span span) {
    StringBuilder excerpt = new StringBuilder();
    boolean comment = false;
    for (int i = span.start(); i < Math.min(span.end(), text.length()); i++) {
      char c = text.charAt(i);
      comment = c == '#' || (comment && c != '\n');
      if (excerpt.length() >= 160 && !Character.isLowSurrogate(c)) {
        return excerpt + " ...";
      } else if (!comment && !Character.isWhitespace(c)) {
        excerpt.append(c);
      } else if (!excerpt.isEmpty() && excerpt.charAt(excerpt.length() - 1) != ' ') {
        excerpt.append(' ');
      }
    }
    return excerpt.toString().strip();
  }
}
