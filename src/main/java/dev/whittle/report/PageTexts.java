package dev.whittle.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.whittle.smtlib.Script;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.SpecResult;
import java.io.IOException;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What the HTML page has beyond {@code report.json}: the sources and the queries. Each piece of a
 * query is stored once, as the obligations of a step share most of their text.
 */
final class PageTexts {
  /** Nobody reads a longer query in a browser; the page links to its file. */
  private static final int MAX_QUERY = 200_000;

  private static final int MAX_TOTAL = 6_000_000;

  private final Map<String, Integer> pieces = new LinkedHashMap<>();
  private final IdentityHashMap<Outcome, int[]> queries = new IdentityHashMap<>();
  private long total;

  private PageTexts(List<SpecResult> results) {
    // If not all fit, those that failed matter most, and the grounded ones least.
    results.stream()
        .flatMap(result -> result.outcomes().stream())
        .sorted(
            Comparator.comparing((Outcome each) -> each.task().kind().isAboutAnInstance())
                .thenComparing(Outcome::status))
        .forEach(this::add);
  }

  private void add(Outcome outcome) {
    Script script = outcome.task().script();
    if (script.context().length() + script.goal().length() > MAX_QUERY || total > MAX_TOTAL) {
      return;
    }
    String text = script.text();
    int shared = text.indexOf(script.context(), script.header().length());
    int own = shared + script.context().length();
    queries.put(
        outcome,
        Stream.of(text.substring(0, shared), script.context(), text.substring(own))
            .mapToInt(this::number)
            .toArray());
  }

  private int number(String piece) {
    if (pieces.putIfAbsent(piece, pieces.size()) == null) {
      total += piece.length();
    }
    return Objects.requireNonNull(pieces.get(piece));
  }

  static void write(List<SpecResult> results, JsonGenerator json) throws IOException {
    PageTexts texts = new PageTexts(results);
    json.writeStartObject();
    json.writeFieldName("pieces");
    json.writeArray(texts.pieces.keySet().toArray(String[]::new), 0, texts.pieces.size());
    json.writeArrayFieldStart("specs");
    for (SpecResult result : results) {
      List<String> lines = result.source().lines();
      json.writeStartObject();
      json.writeFieldName("source");
      json.writeArray(lines.toArray(String[]::new), 0, lines.size());
      json.writeArrayFieldStart("queries");
      for (Outcome outcome : result.outcomes()) {
        int[] parts = texts.queries.getOrDefault(outcome, new int[0]);
        json.writeArray(parts, 0, parts.length);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
