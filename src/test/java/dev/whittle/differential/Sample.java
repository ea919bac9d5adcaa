package dev.whittle.differential;

import java.util.List;
import java.util.Map;

/** A random spec: its text for Whittle, and its meaning for the interpreter. */
interface Sample {
  Truth truth();

  List<Formula> safety();

  List<Formula> invariants();

  /** The lines of its cutoff stages. */
  List<String> stages();

  /** Whether the interpreter can list the states of an instance. */
  boolean canExplore(Map<String, Integer> sizes);

  default String text() {
    StringBuilder text = new StringBuilder(truth().protocol().text());
    safety().forEach(each -> text.append("safety ").append(each.text()).append('\n'));
    invariants().forEach(each -> text.append("invariant ").append(each.text()).append('\n'));
    stages().forEach(line -> text.append(line).append('\n'));
    return text.toString();
  }
}
