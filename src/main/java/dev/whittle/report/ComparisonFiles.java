package dev.whittle.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.bench.Comparison;
import dev.whittle.bench.Contender;
import dev.whittle.bench.Dispute;
import dev.whittle.bench.Job;
import dev.whittle.bench.Measurement;
import dev.whittle.bench.Result;
import dev.whittle.bench.RunLimits;
import dev.whittle.bench.Score;
import dev.whittle.solver.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** A comparison as JSON, as CSV and as one HTML page. docs/bench.md lists the fields. */
public final class ComparisonFiles {
  private static final int SCHEMA = 1;

  private final Comparison comparison;

  public ComparisonFiles(Comparison comparison) {
    this.comparison = comparison;
  }

  private record Entrant(String name, String version, Map<Strategy.Kind, Job.Launch> launches) {}

  private record RunEntry(
      String solver,
      String key,
      Result result,
      boolean solved,
      boolean wrong,
      double wallSeconds,
      double cpuSeconds,
      String reason) {}

  private record QueryEntry(
      String file,
      Result status,
      Result answer,
      @Nullable Dispute disagreement,
      List<RunEntry> runs) {}

  private record Report(
      int schema,
      RunLimits limits,
      List<Entrant> solvers,
      List<Score> ranking,
      Score virtualBest,
      List<QueryEntry> queries) {}

  public void json(OutputStream out) throws IOException {
    new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(out, report());
  }

  private Report report() {
    return new Report(
        SCHEMA,
        comparison.limits(),
        comparison.contenders().stream().map(this::entrant).toList(),
        Score.ranking(comparison),
        Score.virtualBest(comparison),
        comparison.rows().stream().map(ComparisonFiles::query).toList());
  }

  private Entrant entrant(Contender contender) {
    Map<Strategy.Kind, Job.Launch> launches = new EnumMap<>(Strategy.Kind.class);
    comparison
        .rows()
        .forEach(
            row ->
                launches.computeIfAbsent(
                    row.query().outline().kind(),
                    kind -> contender.launch(kind, comparison.limits())));
    return new Entrant(contender.name(), contender.version(), launches);
  }

  private static QueryEntry query(Comparison.Row row) {
    return new QueryEntry(
        row.query().name(),
        row.query().outline().status(),
        row.answer(),
        row.dispute().orElse(null),
        row.cells().stream().map(ComparisonFiles::run).toList());
  }

  private static RunEntry run(Comparison.Cell cell) {
    Measurement run = cell.run();
    return new RunEntry(
        cell.solver(),
        cell.key(),
        run.result(),
        cell.solved(),
        cell.wrong(),
        run.wallSeconds(),
        run.cpuSeconds(),
        run.reason());
  }

  public void csv(OutputStream out) throws IOException {
    out.write(bytes("file,status,solver,result,solved,wrong,wall_seconds,cpu_seconds,reason\n"));
    for (Comparison.Row row : comparison.rows()) {
      for (Comparison.Cell cell : row.cells()) {
        Measurement run = cell.run();
        out.write(
            bytes(
                String.format(
                    Locale.ROOT,
                    "%s,%s,%s,%s,%b,%b,%.4f,%.3f,%s\n",
                    field(row.query().name()),
                    row.query().outline().status(),
                    field(cell.solver()),
                    run.result(),
                    cell.solved(),
                    cell.wrong(),
                    run.wallSeconds(),
                    run.cpuSeconds(),
                    field(run.reason()))));
      }
    }
  }

  /** A spreadsheet would run text that starts like a formula. */
  private static String field(String text) {
    return StringEscapeUtils.escapeCsv(text.replaceFirst("^(?=[-=+@\\t\\r])", "'"));
  }

  public void html(OutputStream out) throws IOException {
    String[] page =
        resource("compare.html")
            .replace("/*style*/", resource("compare.css"))
            .replace("/*script*/", resource("compare.js"))
            .split("/\\*data\\*/", 2);
    out.write(bytes(page[0]));
    // In JSON a `<` can only be inside a string; escaped, it cannot end the element around it.
    out.write(bytes(new ObjectMapper().writeValueAsString(report()).replace("<", "\\u003c")));
    out.write(bytes(page[1]));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(ComparisonFiles.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
