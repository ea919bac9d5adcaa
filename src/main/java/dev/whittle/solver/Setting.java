package dev.whittle.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a {@code solvers.yaml}. Asking it for a shape that it lacks is the user's error.
 *
 * @param place where an error points; for the value of a key, at the key
 */
record Setting(String file, Mark place, Node node) {
  ConfigurationError error(String message) {
    return YamlDocument.error(file, place, message);
  }

  /** Its keys and their values, in order; none if it is no map. */
  Map<String, Setting> entries() {
    Map<String, Setting> entries = new LinkedHashMap<>();
    if (node instanceof MappingNode map) {
      for (NodeTuple entry : map.getValue()) {
        ScalarNode key = (ScalarNode) entry.getKeyNode();
        entries.put(key.getValue(), new Setting(file, key.getStartMark(), entry.getValueNode()));
      }
    }
    return entries;
  }

  /** Checks that this is a map with no other keys. */
  void allowKeys(String... known) {
    allowKeys(value -> false, known);
  }

  /** Checks that this is a map whose other keys, if it has any, have values that are exempt. */
  void allowKeys(Predicate<Node> exempt, String... known) {
    String list = String.join(", ", known);
    if (!(node instanceof MappingNode)) {
      throw error("expected a map here, with keys from: " + list);
    }
    entries()
        .forEach(
            (key, value) -> {
              if (!List.of(known).contains(key) && !exempt.test(value.node)) {
                throw value.error("unknown key `" + key + "`; the keys here are: " + list);
              }
            });
  }

  Optional<Setting> find(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  Setting get(String key) {
    return find(key).orElseThrow(() -> error("the key `" + key + "` is missing here"));
  }

  String string() {
    if (node instanceof ScalarNode scalar
        && (!scalar.getTag().equals(Tag.NULL)
            || (scalar.getValue().isEmpty() && !scalar.isPlain()))) {
      return scalar.getValue();
    }
    throw error("expected text here; put it in quotes if it holds `: ` or `{`");
  }

  List<Setting> list() {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream()
          .map(item -> new Setting(file, item.getStartMark(), item))
          .toList();
    }
    throw error("expected a list here, such as [a, b]; a command never passes through a shell");
  }

  boolean flag(String key, boolean absent) {
    return find(key)
        .map(
            value ->
                switch (value.string().toLowerCase(Locale.ROOT)) {
                  case "true", "yes", "on" -> true;
                  case "false", "no", "off" -> false;
                  default -> throw value.error("`" + key + "` is true or false");
                })
        .orElse(absent);
  }
}
