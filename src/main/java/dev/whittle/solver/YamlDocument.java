package dev.whittle.solver;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Has SnakeYAML compose a text, with its aliases and merges, and puts what it objects to into the
 * user's terms. No object is constructed, so a scalar such as {@code 010} stays as it was typed.
 */
final class YamlDocument extends Composer {
  private static final String UNDEFINED_ALIAS = "found undefined alias ";

  private final String file;
  private final IdentityHashMap<Node, Set<String>> keys = new IdentityHashMap<>();

  private YamlDocument(String file, String text, LoaderOptions options) {
    super(new ParserImpl(new StreamReader(text), options), new Resolver(), options);
    this.file = file;
  }

  static Setting read(String file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    // Aliases are shared and tags are ignored, so neither can do harm.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setTagInspector(tag -> true);
    try {
      return new YamlDocument(file, text, options).root();
    } catch (MarkedYAMLException wrong) {
      throw error(file, wrong.getProblemMark(), describe(wrong.getProblem()));
    } catch (ReaderException wrong) {
      int at = Math.max(0, text.indexOf(wrong.getCodePoint()));
      throw new ConfigurationError(
          "%s:%d:%d: this is not YAML: it has the control character U+%04X"
              .formatted(
                  file,
                  text.substring(0, at + 1).lines().count(),
                  at - text.lastIndexOf('\n', at),
                  wrong.getCodePoint()));
    } catch (YAMLException wrong) {
      String problem = Objects.requireNonNullElse(wrong.getMessage(), "");
      throw error(
          file,
          null,
          problem.startsWith("Nesting") ? "this is nested too deeply" : describe(problem));
    }
  }

  /** The error at a place, or else at the start of the file. */
  static ConfigurationError error(String file, @Nullable Mark mark, String message) {
    String place = mark == null ? "1:1" : (mark.getLine() + 1) + ":" + (mark.getColumn() + 1);
    return new ConfigurationError(file + ":" + place + ": " + message);
  }

  private static String describe(String problem) {
    if (problem.startsWith(UNDEFINED_ALIAS)) {
      return "no list or map above has the anchor `"
          + problem.substring(UNDEFINED_ALIAS.length())
          + "`";
    }
    return "this is not YAML: "
        + problem
        + (problem.endsWith("{") ? "; write \"${file}\" in quotes" : "");
  }

  private Setting root() {
    if (!checkNode()) {
      throw error(file, null, "this file is empty; it should start with `solvers:`");
    }
    Node root = getNode();
    Node second = checkNode() ? getNode() : null;
    if (second != null
        && !(second instanceof ScalarNode scalar
            && (scalar.getValue().isEmpty() || scalar.getTag().equals(Tag.NULL)))) {
      throw error(file, second.getStartMark(), "a second YAML document starts here");
    }
    return new Setting(file, root.getStartMark(), root);
  }

  /** Checks a map as it was written, since merging drops a repeated key without a word. */
  @Override
  protected void composeMappingChildren(List<NodeTuple> entries, MappingNode map) {
    super.composeMappingChildren(entries, map);
    NodeTuple entry = entries.get(entries.size() - 1);
    if (!(entry.getKeyNode() instanceof ScalarNode key)) {
      throw error(file, entry.getKeyNode().getStartMark(), "expected a key here, as `NAME:`");
    }
    if (key.getTag().equals(Tag.MERGE)) {
      checkMerge(new Setting(file, key.getStartMark(), entry.getValueNode()));
    } else if (!keys.computeIfAbsent(map, unused -> new HashSet<>()).add(key.getValue())) {
      throw error(file, key.getStartMark(), "the key `" + key.getValue() + "` is given twice");
    }
  }

  private static void checkMerge(Setting source) {
    for (Setting each : source.node() instanceof SequenceNode ? source.list() : List.of(source)) {
      if (!(each.node() instanceof MappingNode)) {
        throw source.error("`<<` takes a map or a list of maps, as in `<<: *base`");
      }
      if (each.node().isTwoStepsConstruction()) {
        throw source.error("`<<` cannot take a map that it is itself inside");
      }
    }
  }
}
