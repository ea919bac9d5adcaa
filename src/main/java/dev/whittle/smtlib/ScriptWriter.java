package dev.whittle.smtlib;

import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Inlining;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes queries as standard SMT-LIB 2.6. The text depends on the query alone. Consecutive queries
 * with one context share its text. One thread at a time may use a writer.
 */
public final class ScriptWriter {
  private final Map<Symbol, String> names = new HashMap<>();
  private @Nullable Part lastContext;

  /** The comments, as SMT-LIB. No character of the text can end one early. */
  public static String comment(String text) {
    StringBuilder safe = new StringBuilder(text.isEmpty() ? ";" : "; ");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      safe.append(Character.isISOControl(c) || Character.isSpaceChar(c) ? ' ' : c);
    }
    return safe.append('\n').toString();
  }

  /**
   * Writes a query under some lines of comment.
   *
   * @throws TooLarge if the text would be
   */
  @SuppressWarnings("ReferenceEquality") // Sharing is by identity; comparing contexts is slow.
  public Script write(List<String> header, Query query) {
    Part context = lastContext;
    if (context == null || context.source != query.context()) {
      context = new Part(query.context(), null, query.context().facts());
      lastContext = context;
    }
    Part goal = new Part(query.context(), context, query.facts());
    StringBuilder comments = new StringBuilder();
    header.forEach(line -> comments.append(comment(line)));
    List<Symbol> symbols = new ArrayList<>(context.declared);
    symbols.addAll(goal.declared);
    return new Script(
        comments.toString(),
        logic(goal.features),
        context.text,
        goal.text,
        List.copyOf(goal.sorts),
        symbols);
  }

  private static String logic(Set<TermWriter.Feature> features) {
    boolean integers = features.contains(TermWriter.Feature.INTEGERS);
    String arithmetic = features.contains(TermWriter.Feature.NONLINEAR) ? "NIA" : "LIA";
    return (features.contains(TermWriter.Feature.QUANTIFIERS) ? "" : "QF_")
        + (features.contains(TermWriter.Feature.FUNCTIONS) || !integers ? "UF" : "")
        + (integers ? arithmetic : "");
  }

  /** Some facts, with whatever they need that an earlier part has not introduced. */
  private final class Part {
    final Query.Context source;
    final Set<Sort> sorts = new LinkedHashSet<>();
    final List<Symbol> declared = new ArrayList<>();
    final Set<TermWriter.Feature> features = EnumSet.noneOf(TermWriter.Feature.class);
    final String text;
    private final BuiltIns builtIns;
    private final Set<Symbol> earlierSymbols;
    private final Set<Symbol> symbols = new HashSet<>();
    private final Map<Symbol, Definition> definitions;
    private final List<Definition> defined = new ArrayList<>();

    Part(Query.Context source, @Nullable Part earlier, List<Fact> facts) {
      this.source = source;
      this.earlierSymbols = earlier == null ? Set.of() : earlier.symbols;
      this.definitions = earlier == null ? new HashMap<>() : earlier.definitions;
      if (earlier == null) {
        source.definitions().forEach(each -> definitions.put(each.symbol(), each));
      } else {
        sorts.addAll(earlier.sorts);
        features.addAll(earlier.features);
      }
      int knownSorts = sorts.size();
      facts.forEach(fact -> collect(fact.formula()));
      this.builtIns = earlier == null ? new BuiltIns() : new BuiltIns(earlier.builtIns);
      if (sorts.stream().anyMatch(sort -> !sort.isSymmetric())) {
        new Inlining(source.definitions()).contents(facts).forEach(builtIns::require);
        builtIns.facts().forEach(fact -> collect(fact.formula()));
      }
      this.text =
          render(
              List.copyOf(sorts).subList(knownSorts, sorts.size()),
              Stream.concat(builtIns.facts().stream(), facts.stream()).toList());
    }

    private void collect(Term term) {
      if (term instanceof Term.Sum) {
        throw new IllegalArgumentException("SMT-LIB has no sums; abstract or ground them first");
      }
      if (term instanceof Value.Element member) {
        collect(app(BuiltIns.constant(member)));
      }
      if (term instanceof Term.App call
          && !earlierSymbols.contains(call.symbol())
          && symbols.add(call.symbol())) {
        Definition definition = definitions.get(call.symbol());
        if (definition == null) {
          declared.add(call.symbol());
        } else {
          definition.parameters().forEach(this::collect);
          collect(definition.body());
          defined.add(definition);
        }
      }
      if (term.sort().hasElements()) {
        sorts.add(term.sort());
      }
      for (Term child : term.children()) {
        collect(child);
      }
    }

    private String render(List<Sort> newSorts, List<Fact> facts) {
      StringBuilder out = new StringBuilder(newSorts.isEmpty() && declared.isEmpty() ? "" : "\n");
      TermWriter writer = new TermWriter(out, features, names);
      newSorts.forEach(
          sort -> out.append("(declare-sort ").append(writer.sort(sort)).append(" 0)\n"));
      declared.forEach(symbol -> declare(symbol, writer, out));
      out.append(defined.isEmpty() ? "" : "\n");
      defined.forEach(definition -> define(definition, writer, out));
      String described = "";
      for (Fact fact : facts) {
        if (fact.formula() == Terms.TRUE) {
          continue;
        }
        if (!fact.description().equals(described)) {
          described = fact.description();
          out.append('\n').append(comment(described));
        }
        out.append("(assert");
        indented(fact.formula(), "(assert".length(), writer, out);
      }
      return out.toString();
    }

    private void declare(Symbol symbol, TermWriter writer, StringBuilder out) {
      out.append(symbol.isConstant() ? "(declare-const " : "(declare-fun ")
          .append(writer.symbol(symbol));
      if (!symbol.isConstant()) {
        features.add(TermWriter.Feature.FUNCTIONS);
        StringJoiner arguments = new StringJoiner(" ", " (", ")");
        symbol.arguments().forEach(sort -> arguments.add(writer.sort(sort)));
        out.append(arguments);
      }
      out.append(' ').append(writer.sort(symbol.result())).append(")\n");
    }

    private void define(Definition definition, TermWriter writer, StringBuilder out) {
      int start = out.length();
      out.append("(define-fun ").append(writer.symbol(definition.symbol())).append(' ');
      out.append(writer.bind(definition.parameters()))
          .append(' ')
          .append(writer.sort(definition.symbol().result()));
      indented(definition.body(), out.length() - start, writer, out);
      writer.unbind(definition.parameters());
    }

    /** Ends a command with a term: on the same line if it fits there, else from the next. */
    private void indented(Term term, int column, TermWriter writer, StringBuilder out) {
      int start = out.length();
      out.append("\n  ");
      writer.write(term, 2);
      if (column + out.length() - start <= 100 && out.indexOf("\n", start + 1) < 0) {
        out.replace(start, start + 3, " ");
      }
      out.append(")\n");
    }
  }
}
