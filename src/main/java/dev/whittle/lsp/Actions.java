package dev.whittle.lsp;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.proof.Bounds;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Span;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Range;

/**
 * The {@link Commands} that are on offer at a place. On a claim that has failed, those that help
 * are quick fixes, which editors point out; elsewhere they wait in a menu.
 */
final class Actions {
  private Actions() {}

  static List<CodeAction> at(Findings findings, Range range) {
    Document document = findings.document();
    if (document.loaded().spec().isEmpty()) {
      return List.of();
    }
    Spec spec = document.loaded().spec().get();
    boolean failed =
        findings.remarks().stream().anyMatch(each -> touches(document, each.span(), range));
    boolean unsafe = findings.result().filter(result -> result.trace().isPresent()).isPresent();
    List<CodeAction> actions = new ArrayList<>();
    if (!spec.safety().isEmpty()) {
      boolean helps = failed && !unsafe;
      actions.add(action("Find the proof and insert it", helps, Commands.INFER, document.uri()));
    }
    actions.add(action("Open the HTML report", failed, Commands.REPORT, document.uri()));
    for (Sizes sizes : Stream.of(2, 3).map(size -> sizes(spec, size)).distinct().toList()) {
      String title =
          sizes.bySort().isEmpty() ? "Explore the states" : "Explore the instance with " + sizes;
      actions.add(
          action(title, false, Commands.EXPLORE, document.uri(), ChildRuns.argument(sizes)));
    }
    actions.add(action("Verify", false, Commands.VERIFY, document.uri()));
    findings.outcomes().stream()
        .filter(each -> touches(document, each.task().span(), range))
        .sorted(Comparator.comparing(Outcome::status))
        .forEach(each -> actions.add(query(document, each)));
    return actions;
  }

  /** The instance in which each sort has so many elements, unless an axiom bounds it. */
  static Sizes sizes(Spec spec, int size) {
    Map<Sort, Integer> evident = Bounds.evident(spec);
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    spec.system().sorts().forEach(sort -> sizes.put(sort, evident.getOrDefault(sort, size)));
    return new Sizes(sizes);
  }

  private static CodeAction query(Document document, Outcome outcome) {
    Outcome.Task task = outcome.task();
    boolean failed = outcome.status() != Status.PROVED && !task.kind().isAboutAnInstance();
    String title = "Open the SMT-LIB of " + task.kind() + " for " + task.subject();
    return action(title, failed, Commands.QUERY, document.uri(), task.id());
  }

  /** Whether a span shares a line with a range. */
  static boolean touches(Document document, Span span, Range range) {
    Range own = document.positions().range(span);
    return own.getStart().getLine() <= range.getEnd().getLine()
        && range.getStart().getLine() <= own.getEnd().getLine();
  }

  private static CodeAction action(String title, boolean fix, String command, String... arguments) {
    CodeAction action = new CodeAction(title);
    action.setKind(fix ? CodeActionKind.QuickFix : CodeActionKind.Source);
    action.setCommand(new Command(title, command, List.copyOf(List.of(arguments))));
    return action;
  }
}
