package dev.whittle.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.whittle.explain.Explanation;
import dev.whittle.explain.SumValues;
import dev.whittle.finite.Finding;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.solver.Answer;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import dev.whittle.vacuity.NoSmallInstance;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Violation;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes {@code report.json}. Its fields are a contract; docs/report.md lists them. */
public final class JsonReport {
  private static final int SCHEMA = 1;

  private final JsonGenerator json;
  private final Source source;

  private JsonReport(JsonGenerator json, Source source) {
    this.source = source;
    this.json = json;
  }

  public static void write(List<SpecResult> results, OutputStream out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter());
      write(results, json);
      json.writeRaw('\n');
    }
  }

  static void write(List<SpecResult> results, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
    json.writeArrayFieldStart("specs");
    for (SpecResult result : results) {
      json.writeStartObject();
      new JsonReport(json, result.source()).spec(result);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Writes the fields of an object. */
  @FunctionalInterface
  private interface Fields<T> {
    void write(T value) throws IOException;
  }

  private <T> void objects(String name, Collection<T> values, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(name);
    for (T value : values) {
      json.writeStartObject();
      fields.write(value);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private <T> void object(String name, Optional<T> value, Fields<T> fields) throws IOException {
    if (value.isPresent()) {
      json.writeObjectFieldStart(name);
      fields.write(value.get());
      json.writeEndObject();
    }
  }

  private void text(String name, Optional<?> value) throws IOException {
    if (value.isPresent()) {
      json.writeStringField(name, value.get().toString());
    }
  }

  private void strings(String name, List<String> values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }

  private void spec(SpecResult result) throws IOException {
    boolean ran = result.verdict().isPresent();
    json.writeStringField("file", result.source().name());
    text("verdict", result.verdict());
    objects("diagnostics", result.diagnostics(), this::diagnostic);
    objects(
        "cutoffs",
        result.cutoffs(),
        stage -> {
          json.writeStringField("sort", stage.sort().name());
          json.writeNumberField("bound", stage.bound());
          text("status", Optional.of(stage.status()).filter(unused -> ran));
        });
    objects("obligations", result.outcomes(), outcome -> obligation(outcome, ran));
    if (ran) {
      boolean vacuous = NoSmallInstance.isAmong(result.diagnostics());
      objects(
          "instances",
          result.instances().entrySet(),
          entry -> instance(entry.getKey(), entry.getValue(), vacuous));
      object("trace", result.trace(), this::violation);
      object("invariantTrace", result.invariantTrace(), this::violation);
      if (result.exploration().isPresent()) {
        ExplorationReport.fields(result.exploration().get(), json);
      }
      json.writeStringField("summary", Text.summary(result));
      strings("notes", result.notes());
      seconds(result.seconds());
    }
  }

  private void diagnostic(Diagnostic diagnostic) throws IOException {
    json.writeStringField("severity", diagnostic.severity());
    json.writeStringField("code", diagnostic.code().toString());
    place(diagnostic.span());
    json.writeStringField("message", diagnostic.message());
  }

  private void place(Span span) throws IOException {
    json.writeNumberField("line", span.line());
    json.writeNumberField("column", span.column());
    int end = Math.min(span.end(), source.text().length());
    long breaks =
        IntStream.range(span.start(), end).filter(at -> source.text().charAt(at) == '\n').count();
    json.writeNumberField("endLine", span.line() + breaks);
  }

  private void seconds(double seconds) throws IOException {
    json.writeFieldName("seconds");
    json.writeNumber(BigDecimal.valueOf(Math.round(seconds * 1e4), 4).toPlainString());
  }

  private void obligation(Outcome outcome, boolean ran) throws IOException {
    Outcome.Task task = outcome.task();
    json.writeStringField("id", task.id());
    json.writeStringField("kind", task.kind().toString());
    json.writeStringField("subject", task.subject());
    json.writeStringField("file", task.file());
    place(task.span());
    json.writeStringField("provedBy", task.kind().provedBySat() ? "sat" : "unsat");
    text("hornFile", task.origin());
    if (!ran) {
      return;
    }
    json.writeStringField("status", outcome.status().toString());
    objects(
        "runs",
        outcome.runs(),
        run -> {
          json.writeStringField("solver", run.solver());
          json.writeStringField("strategy", run.strategy());
          json.writeNumberField("seed", run.seed());
          json.writeStringField("result", run.answer().result());
          seconds(run.seconds());
          if (run.answer() instanceof Answer.Failed failed) {
            json.writeStringField("reason", failed.reason());
          }
        });
    if (outcome.status() != Status.PROVED
        && outcome.explanation().isEmpty()
        && !task.kind().isAboutAnInstance()) {
      json.writeStringField("reason", Text.reason(source, outcome).indent(-2).strip());
    }
    object("model", outcome.explanation(), this::model);
    object(
        "fragment",
        outcome.fragment(),
        fragment -> {
          json.writeBooleanField("decidable", fragment.decidable());
          json.writeBooleanField("integers", fragment.integers());
          json.writeBooleanField("sums", fragment.sums());
          objects(
              "cycle",
              fragment.cycle(),
              edge -> {
                json.writeStringField("from", edge.from().name());
                json.writeStringField("to", edge.to().name());
                json.writeStringField("cause", edge.cause());
                json.writeNumberField("line", edge.line());
              });
        });
  }

  private void model(Explanation explanation) throws IOException {
    vocabulary(explanation.views().get(0).state());
    json.writeBooleanField("smallest", explanation.smallest());
    text("deleted", explanation.deleted());
    objects("steps", explanation.moves(), this::move);
    object("skolemConstants", Optional.of(explanation.constants()), this::values);
    objects(
        "states",
        explanation.views(),
        view -> {
          json.writeStringField("label", view.label());
          json.writeBooleanField("low", view.low());
          Optional<Value> gone = explanation.deleted().filter(unused -> view.low());
          object("values", Optional.of(view.state()), state -> state(state, gone));
        });
    sums(
        explanation.sums(),
        explanation.views().stream()
            .map(view -> explanation.deleted().filter(unused -> view.low()))
            .toList());
    json.writeStringField("explanation", explanation.story());
    object("falseConjunct", explanation.culprit(), this::quote);
    object("falseFrom", explanation.falseFrom(), this::quote);
    json.writeStringField("gap", explanation.gap().toString());
    text("evidence", explanation.evidence());
    json.writeStringField("advice", explanation.advice());
  }

  private void quote(Span span) throws IOException {
    place(span);
    json.writeStringField("text", source.excerpt(span));
  }

  /** For each state, {@code gone} has the element whose rows it lacks. */
  private void sums(List<SumValues> sums, List<Optional<Value>> gone) throws IOException {
    objects(
        "sums",
        sums,
        sum -> {
          json.writeStringField("text", sum.symbol().name());
          strings("variables", sum.variables().stream().map(Var::name).toList());
          strings("arguments", sum.symbol().arguments().stream().map(Sort::name).toList());
          json.writeArrayFieldStart("values");
          for (int i = 0; i < gone.size(); i++) {
            table(sum.states().get(i), sum.symbol(), gone.get(i));
          }
          json.writeEndArray();
        });
  }

  private void instance(Sizes sizes, Finding finding, boolean vacuous) throws IOException {
    sizes(sizes);
    Status status = finding instanceof Finding.Violated ? Status.REFUTED : Status.UNKNOWN;
    json.writeStringField(
        "status", (finding instanceof Finding.Safe ? Status.PROVED : status).toString());
    if (finding instanceof Finding.Safe safe) {
      json.writeStringField("method", vacuous ? "no model of the axioms was found" : safe.method());
    } else if (finding instanceof Finding.Intractable intractable) {
      json.writeStringField("reason", intractable.reason());
    } else if (finding instanceof Finding.Open open && open.depth() >= 0) {
      json.writeNumberField("safeToDepth", open.depth());
    }
  }

  private void violation(Violation violation) throws IOException {
    vocabulary(violation.trace().last());
    json.writeBooleanField("minimal", violation.minimal());
    object(
        "violates",
        Optional.of(violation.violated()),
        statement -> {
          text("name", statement.name());
          place(statement.span());
        });
    objects("states", violation.trace().states(), state -> state(state, Optional.empty()));
    objects("steps", violation.trace().moves(), this::move);
    sums(
        violation.sums(), Collections.nCopies(violation.trace().states().size(), Optional.empty()));
    object("falseFrom", violation.falseFrom(), this::quote);
  }

  private void move(Trace.Move move) throws IOException {
    json.writeStringField("transition", move.transition().name());
    object("arguments", Optional.of(move.declaredArguments()), this::values);
  }

  private void values(Map<String, Value> values) throws IOException {
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      json.writeFieldName(entry.getKey());
      value(entry.getValue());
    }
  }

  /** What a reader needs to make sense of some states, of which this is one. */
  private void vocabulary(Structure state) throws IOException {
    sizes(state.sizes());
    json.writeObjectFieldStart("elements");
    for (Sort sort : state.sizes().bySort().keySet()) {
      strings(sort.name(), Tables.plain().elements(state.sizes(), sort));
    }
    json.writeEndObject();
    strings(
        "ordered",
        state.sizes().bySort().keySet().stream().filter(Sort::isOrdered).map(Sort::name).toList());
    objects(
        "symbols",
        state.tables().keySet(),
        symbol -> {
          json.writeStringField("name", symbol.name());
          strings("arguments", symbol.arguments().stream().map(Sort::name).toList());
          json.writeStringField("result", symbol.result().name());
          json.writeBooleanField("mutable", symbol.mutable());
        });
  }

  private void sizes(Sizes sizes) throws IOException {
    json.writeObjectFieldStart("sizes");
    for (Map.Entry<Sort, Integer> entry : sizes.bySort().entrySet()) {
      json.writeNumberField(entry.getKey().name(), entry.getValue());
    }
    json.writeEndObject();
  }

  private void state(Structure state, Optional<Value> gone) throws IOException {
    for (Symbol symbol : state.tables().keySet()) {
      json.writeFieldName(symbol.name());
      table(state, symbol, gone);
    }
  }

  /**
   * A constant is its value; a relation, its true rows; a function, its rows with the value last.
   */
  private void table(Structure state, Symbol symbol, Optional<Value> gone) throws IOException {
    if (symbol.isConstant()) {
      value(state.value(symbol));
      return;
    }
    json.writeStartArray();
    for (Tables.Row row : new Tables(gone, true).rows(state, symbol)) {
      json.writeStartArray();
      for (Value argument : row.arguments()) {
        value(argument);
      }
      if (!symbol.result().isBool()) {
        value(row.value());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void value(Value value) throws IOException {
    if (value instanceof Value.Int number) {
      json.writeNumber(number.value());
    } else if (value instanceof Value.Bool) {
      json.writeBoolean(value == Terms.TRUE);
    } else {
      json.writeString(value.toString());
    }
  }
}
