package dev.whittle.solver;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * A YAML value that knows its place, so that an error can name the line.
 *
 * @param place {@code file:line:column}; for the value of a key, the key's
 */
record YamlNode(
    Shape shape, String text, List<YamlNode> items, Map<String, YamlNode> entries, String place) {
  private static final int MAX_DEPTH = 20;

  enum Shape {
    TEXT,
    LIST,
    MAP,
    NOTHING
  }

  static YamlNode parse(String file, String text) {
    try (YAMLParser parser = new YAMLFactory().createParser(text)) {
      if (parser.nextToken() == null) {
        throw new ConfigurationError(
            file + ":1:1: this file is empty; it should start with `solvers:`");
      }
      Reading reading = new Reading(file, parser, new HashMap<>());
      YamlNode root = reading.value(reading.place(), 0);
      if (parser.nextToken() != null
          && parser.currentToken() != JsonToken.VALUE_NULL
          && !parser.getText().isEmpty()) {
        throw new ConfigurationError(reading.place() + ": a second YAML document starts here");
      }
      return root;
    } catch (IOException broken) {
      if (broken.getCause() instanceof MarkedYAMLException marked
          && marked.getProblemMark() != null) {
        throw new ConfigurationError(
            file
                + ":"
                + (marked.getProblemMark().getLine() + 1)
                + ":"
                + (marked.getProblemMark().getColumn() + 1)
                + ": this is not YAML: "
                + marked.getProblem()
                + (marked.getProblem().endsWith("{") ? "; write \"${file}\" in quotes" : ""));
      }
      throw new ConfigurationError(
          file
              + ":1:1: this is not YAML: "
              + String.valueOf(broken.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private record Reading(String file, YAMLParser parser, Map<String, YamlNode> anchors) {
    String place() {
      return file
          + ":"
          + parser.currentTokenLocation().getLineNr()
          + ":"
          + parser.currentTokenLocation().getColumnNr();
    }

    YamlNode value(String place, int depth) throws IOException {
      if (depth > MAX_DEPTH) {
        throw new ConfigurationError(place + ": this is nested too deeply");
      }
      if (parser.isCurrentAlias()) {
        YamlNode anchored = anchors.get(parser.getText());
        if (anchored == null) {
          throw new ConfigurationError(
              place + ": no list or map above has the anchor `" + parser.getText() + "`");
        }
        return anchored;
      }
      String anchor = parser.getObjectId();
      List<YamlNode> items = new ArrayList<>();
      Map<String, YamlNode> entries = new LinkedHashMap<>();
      Shape shape = parser.currentToken() == JsonToken.START_ARRAY ? Shape.LIST : Shape.MAP;
      if (parser.currentToken().isScalarValue()) {
        boolean nothing = parser.currentToken() == JsonToken.VALUE_NULL;
        return new YamlNode(
            nothing ? Shape.NOTHING : Shape.TEXT, parser.getText(), items, entries, place);
      }
      while (!parser.nextToken().isStructEnd()) {
        String inner = place();
        if (shape == Shape.LIST) {
          items.add(value(inner, depth + 1));
          continue;
        }
        String key = parser.getText();
        parser.nextToken();
        if (entries.put(key, value(inner, depth + 1)) != null) {
          throw new ConfigurationError(inner + ": the key `" + key + "` is given twice");
        }
      }
      YamlNode node = new YamlNode(shape, "", items, entries, place);
      if (anchor != null) {
        anchors.put(anchor, node);
      }
      return node;
    }
  }

  ConfigurationError error(String message) {
    return new ConfigurationError(place + ": " + message);
  }

  /** Checks that this is a map with no other keys. */
  YamlNode withKeys(String... known) {
    String list = String.join(", ", known);
    if (shape != Shape.MAP) {
      throw error("expected a map here, with keys from: " + list);
    }
    entries.forEach(
        (key, value) -> {
          if (!List.of(known).contains(key)) {
            throw value.error("unknown key `" + key + "`; the keys here are: " + list);
          }
        });
    return this;
  }

  Optional<YamlNode> find(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  YamlNode get(String key) {
    return find(key).orElseThrow(() -> error("the key `" + key + "` is missing here"));
  }

  String string() {
    if (shape != Shape.TEXT) {
      throw error("expected text here; put it in quotes if it holds `: ` or `{`");
    }
    return text;
  }

  List<YamlNode> list() {
    if (shape != Shape.LIST) {
      throw error("expected a list here, such as [a, b]; a command never passes through a shell");
    }
    return items;
  }

  boolean flag(String key, boolean absent) {
    return find(key)
        .map(
            node ->
                switch (node.string().toLowerCase(Locale.ROOT)) {
                  case "true", "yes", "on" -> true;
                  case "false", "no", "off" -> false;
                  default -> throw node.error("`" + key + "` is true or false");
                })
        .orElse(absent);
  }
}
