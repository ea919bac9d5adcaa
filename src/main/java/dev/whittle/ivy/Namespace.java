package dev.whittle.ivy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The file, an object or an instance of a module. A module is a macro: what it neither declares nor
 * takes as a parameter is looked up where it is instantiated.
 */
final class Namespace {
  private final String prefix;
  private final Set<String> members = new HashSet<>();
  private final @Nullable Namespace outer;

  /** For each parameter of a module, its argument, which is read in the outer namespace. */
  private final Map<String, String> arguments = new HashMap<>();

  /** Where the module was declared. */
  private @Nullable Namespace home;

  private Namespace(String prefix, @Nullable Namespace outer) {
    this.prefix = prefix;
    this.outer = outer;
  }

  static Namespace ofFile() {
    return new Namespace("", null);
  }

  Namespace object(String fullName) {
    return new Namespace(fullName + ".", this);
  }

  /** For an instance with no name, whose declarations join those around it. */
  Namespace unnamed() {
    return new Namespace(prefix, this);
  }

  void instantiate(Namespace declaredIn, Map<String, String> given) {
    home = declaredIn;
    arguments.putAll(given);
  }

  boolean isParameter(String name) {
    return arguments.containsKey(name);
  }

  boolean isTopLevel() {
    return prefix.isEmpty();
  }

  /** The full name of something that is declared here. */
  String qualify(String name) {
    return name.equals("this") && !isTopLevel()
        ? prefix.substring(0, prefix.length() - 1)
        : prefix + name;
  }

  String declare(String name) {
    members.add(name);
    return outer != null && outer.prefix.equals(prefix) ? outer.declare(name) : qualify(name);
  }

  /** The full name that a dotted name stands for here. Its first part decides. */
  String resolve(String path) {
    String head = path.substring(0, (path + ".").indexOf('.'));
    String rest = path.substring(head.length());
    if (head.equals("this") && isTopLevel() && !rest.isEmpty()) {
      return rest.substring(1);
    }
    if (outer == null) {
      return path;
    }
    if (arguments.containsKey(head)) {
      return outer.resolve(arguments.get(head) + rest);
    }
    if (head.equals("this") || members.contains(head)) {
      return qualify(head) + rest;
    }
    // An object that was closed before the instantiation has put its own names into its modules.
    for (Namespace around = home; around != null && !liesIn(around); around = around.outer) {
      if (around.arguments.containsKey(head) || around.members.contains(head)) {
        return around.resolve(path);
      }
    }
    return outer.resolve(path);
  }

  private boolean liesIn(Namespace other) {
    return equals(other) || (outer != null && outer.liesIn(other));
  }
}
