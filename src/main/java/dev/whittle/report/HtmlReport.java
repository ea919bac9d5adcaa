package dev.whittle.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.whittle.verify.SpecResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.StringSubstitutor;

/**
 * Writes {@code report.html}: one page that needs no other file. A spec's text reaches it only as
 * JSON, which the page's script turns into text nodes, and its policy lets no other script run.
 */
public final class HtmlReport {
  private static final List<String> SCRIPTS =
      List.of("dom.js", "arrows.js", "diagram.js", "runs.js", "page.js");

  private HtmlReport() {}

  /** Writes one JSON value. */
  @FunctionalInterface
  private interface Data {
    void writeTo(JsonGenerator json) throws IOException;
  }

  public static void write(List<SpecResult> results, OutputStream out) throws IOException {
    String style = resource("page.css");
    StringBuilder script = new StringBuilder();
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    Map<String, String> parts =
        Map.of(
            "style", style,
            "styleHash", hash(style),
            "script", script.toString(),
            "scriptHash", hash(script.toString()),
            "report", embedded(json -> JsonReport.write(results, json)),
            "texts", embedded(json -> PageTexts.write(results, json)));
    String page =
        new StringSubstitutor(parts)
            .setDisableSubstitutionInValues(true)
            .replace(resource("page.html"));
    out.write(page.getBytes(StandardCharsets.UTF_8));
  }

  /** JSON that cannot end its script element: a less-than sign occurs only in its strings. */
  private static String embedded(Data data) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      data.writeTo(json);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      // A browser hashes the text after it has done the same to the line ends.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JDK has SHA-256", impossible);
    }
  }
}
