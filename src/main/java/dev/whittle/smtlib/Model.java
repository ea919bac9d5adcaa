package dev.whittle.smtlib;

import dev.whittle.logic.Order;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A solver's reply to {@code (get-model)}, in the manner of z3, cvc5 or CVC4. */
public final class Model {
  private static final int MAX_ROWS = 1_000_000;

  private static final Pattern LISTING =
      Pattern.compile("^\\h*; (?:cardinality of (.+) is \\d+|rep: (.+))\\h*$", Pattern.MULTILINE);

  private final Map<String, Value> elements = new HashMap<>();
  private final Map<Sort, Integer> sizes = new LinkedHashMap<>();
  private final Map<String, Sort> sorts = new HashMap<>();
  private final Script script;
  private final TermReader reader;

  /**
   * Reads the model of a script.
   *
   * @throws MalformedOutput here or from any method, if the text is no such model
   */
  public Model(String text, Script script) {
    this.script = script;
    script.sorts().forEach(sort -> sorts.put(Names.of(sort), sort));
    List<Sexp> parsed = Sexp.parse(declareListedElements(text));
    if (parsed.isEmpty() || parsed.get(0).isAtom() || parsed.get(0).startsWith("error")) {
      throw new MalformedOutput("there is no model");
    }
    if (!sorts.isEmpty()) {
      findElements(parsed.get(0));
    }
    script.sorts().forEach(sort -> sizes.putIfAbsent(sort, 1));
    this.reader = new TermReader(parsed.get(0).items(), elements);
    script.sorts().stream()
        .filter(sort -> !sort.isSymmetric())
        .forEach(sort -> Renumbering.apply(sort, elements, reader));
    sizes.keySet().removeIf(Sort::isEnumeration);
  }

  /** The structure. Where the model is silent, so is the structure, which has its defaults. */
  public Structure structure() {
    Sizes domain = new Sizes(sizes);
    Map<Symbol, List<Value>> tables = new LinkedHashMap<>();
    long rows = 0;
    for (Symbol symbol : script.symbols()) {
      String name = Names.of(symbol);
      rows += domain.count(symbol.arguments());
      if (rows > MAX_ROWS) {
        throw new TooLarge("the model has more than " + MAX_ROWS + " rows");
      }
      if (reader.defines(name) && Order.of(symbol).isEmpty()) {
        List<Value> table = new ArrayList<>();
        for (List<Value> arguments : domain.tuples(symbol.arguments())) {
          if (!(reader.call(name, arguments) instanceof Value value)
              || !value.sort().equals(symbol.result())) {
            throw new MalformedOutput("`" + name + "` has no value of its sort");
          }
          table.add(value);
        }
        tables.put(symbol, table);
      }
    }
    return new Structure(domain, tables);
  }

  /** The formula that the model gives a predicate over Booleans and integers, at some arguments. */
  public Term formula(Symbol predicate, List<? extends Term> arguments) {
    Term formula = reader.call(Names.of(predicate), arguments);
    if (!formula.sort().isBool()) {
      throw new MalformedOutput("`" + predicate + "` is not a formula");
    }
    return formula;
  }

  /**
   * cvc5 and CVC4 list a sort's elements in comments only. cvc5 gives each with its sort; CVC4
   * gives bare names, under a line that names the sort.
   */
  public static String declareListedElements(String text) {
    StringBuilder declared = new StringBuilder();
    Matcher line = LISTING.matcher(text);
    String sort = "";
    while (line.find()) {
      String element = line.group(2);
      if (element == null) {
        sort = line.group(1);
      } else {
        String declaration =
            element.startsWith("(") ? element : "(declare-fun " + element + " () " + sort + ")";
        line.appendReplacement(declared, Matcher.quoteReplacement(declaration));
      }
    }
    return line.appendTail(declared).toString();
  }

  private void findElements(Sexp text) {
    List<Sexp> items = text.items();
    if (text.startsWith("as") && items.size() == 3) {
      addElement(items.get(1).atom(), items.get(2).atom());
    } else if (text.startsWith("declare-fun")
        && items.size() == 4
        && items.get(2).items().isEmpty()) {
      addElement(items.get(1).atom(), items.get(3).atom());
    } else if (text.atom().contains("!val!")) {
      addElement(text.atom(), text.atom().substring(0, text.atom().lastIndexOf("!val!")));
    } else {
      items.forEach(this::findElements);
    }
  }

  private void addElement(String name, String sortName) {
    Sort sort = sorts.get(sortName);
    if (sort != null && !elements.containsKey(name)) {
      elements.put(name, new Value.Element(sort, sizes.merge(sort, 1, Integer::sum) - 1));
    }
  }
}
