package dev.whittle.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.Cli;
import dev.whittle.Toys;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.junit.jupiter.api.Test;

class ProvingTest extends WithOneServer {
  static final String UNPROVED = Toys.JOINING + "safety [counted] joined(N) -> count > 0\n";

  @Override
  int searchSeconds() {
    return 2;
  }

  private String shown(String ending) {
    String uri =
        client.take(ShowDocumentParams.class, each -> each.getUri().endsWith(ending)).getUri();
    return Cli.read(Path.of(URI.create(uri)));
  }

  @Test
  void aFailedObligationStandsOnItsClaimWithItsCountermodel() {
    Buffer buffer = open(UNPROVED);
    Diagnostic failure = buffer.save().verdict("unproved").get(0);
    assertThat(buffer.textOf(failure.getRange())).startsWith("safety [counted]");
    assertThat(failure.getSeverity()).isEqualTo(DiagnosticSeverity.Error);
    assertThat(Buffer.message(failure))
        .startsWith("invariant-consecution fails for")
        .contains("join(n = node0)", "before", "after");
    assertThat(buffer.change(UNPROVED + "invariant count >= 0\n").save().verdict("safe")).isEmpty();
  }

  @Test
  void aBugStandsOnItsPropertyWithItsTrace() {
    Buffer buffer = open(Toys.JOINING + "safety [empty] count < 1\n");
    List<Diagnostic> found = buffer.save().verdict("unsafe");
    assertThat(found)
        .extracting(each -> buffer.textOf(each.getRange()))
        .containsExactly("safety [empty] count < 1");
    assertThat(Buffer.message(found.get(0))).contains("is violated after 1 step", "1. join(");
  }

  @Test
  void aVerdictWithoutAFailedObligationStillShows() {
    Buffer buffer =
        open("sort other\n" + Toys.WITHOUT_UPDATE + Toys.UNCOUNT + "immutable relation r(other)\n");
    assertThat(buffer.save().verdict("unproved"))
        .anyMatch(each -> Buffer.message(each).contains("Nothing bounds the sort `other`"));
  }

  @Test
  void aWarningThatTakesASolverShowsOnSave() {
    Buffer buffer = open(Toys.JOINING + "init count = 1\nsafety count >= 0\n");
    assertThat(buffer.save().verdict("safe"))
        .extracting(each -> each.getCode().getLeft())
        .contains("no-initial-state");
  }

  @Test
  void aFailureFollowsItsClaimAsOldUntilTheClaimIsEdited() {
    Buffer buffer = open(UNPROVED);
    buffer.save().verdict("unproved");
    Diagnostic old = buffer.change("# A new first line.\n" + UNPROVED).diagnostics().get(0);
    assertThat(old.getRange().getStart()).isEqualTo(buffer.at("^safety"));
    assertThat(old.getSeverity()).isEqualTo(DiagnosticSeverity.Information);
    assertThat(Buffer.message(old)).startsWith("At the last save: invariant-consecution");
    assertThat(buffer.change(UNPROVED.replace("count > 0", "count > -1")).diagnostics()).isEmpty();
  }

  @Test
  void theProofIsInsertedInTheTextsOwnLineEndingsAndThenVerified() {
    String text = UNPROVED.strip().replace("\n", "\r\n");
    Buffer buffer = open(text);
    buffer.save().verdict("unproved");
    assertThat(buffer.action("^safety", "Find the proof").getKind())
        .isEqualTo(CodeActionKind.QuickFix);
    buffer.choose("^safety", "Find the proof");
    String proved =
        buffer.after(client.take(ApplyWorkspaceEditParams.class, any -> true).getEdit());
    assertThat(proved).startsWith(text + "\r\n").doesNotContainPattern("[^\r]\n");
    assertThat(buffer.change(proved).verdict("safe")).isEmpty();
  }

  @Test
  void anUnsafeSpecGetsItsTraceInPlaceOfAProof() {
    open(Toys.JOINING + "safety count < 2\n").choose("^safety", "Find the proof");
    assertThat(client.message("No proof was found")).contains(": unsafe");
    assertThat(shown("infer.txt")).contains("is violated after 2 steps");
    assertThat(client.untaken(ApplyWorkspaceEditParams.class)).isEmpty();
  }

  @Test
  void anInstanceIsExploredAtTheOfferedSizeOrAnother() {
    Buffer buffer = open(Toys.JOINING + "safety count < 4\n");
    buffer.choose("^sort", "Explore the instance with node=3");
    client.message(": holds (node=3: 4 states");
    assertThat(shown("explore.txt")).containsPattern("join +6");
    buffer.execute("whittle.explore", buffer.uri, "node=4");
    assertThat(shown("explore.txt")).contains("is violated after 4 steps").doesNotContain("given");
    buffer.execute("whittle.explore", buffer.uri, "nod=4");
    client.message("did you mean `node`?");
  }

  @Test
  void anObligationOpensAsSmtLib() {
    Buffer buffer = open(UNPROVED);
    buffer.save().verdict("unproved");
    buffer.choose("^safety", "Open the SMT-LIB of invariant-consecution");
    assertThat(shown(".smt2")).contains("the step keeps it true", "(check-sat)");
  }

  @Test
  void theReportOpensEvenBeforeASave() {
    open(UNPROVED).choose("^sort", "Open the HTML report");
    assertThat(shown("report.html"))
        .containsIgnoringCase("<!doctype html")
        .contains("counted", "\"refuted\"");
  }

  @Test
  void aCommandThatCannotBeCarriedOutSaysWhy() {
    Buffer buffer = open(Toys.JOINING);
    assertThatThrownBy(() -> buffer.execute("whittle.infer", buffer.uri))
        .hasMessageContaining("no safety property");
    assertThatThrownBy(() -> buffer.execute("whittle.openQuery", buffer.uri, "../x"))
        .hasMessageContaining("no obligation `../x`");
    assertThatThrownBy(() -> buffer.execute("whittle.verify"))
        .hasMessageContaining("an open file's URI");
    assertThatThrownBy(() -> buffer.execute("whittle.nothing", buffer.uri))
        .hasMessageContaining("no command");
    buffer.change("sort");
    assertThatThrownBy(() -> buffer.execute("whittle.verify", buffer.uri))
        .hasMessageContaining("has errors");
  }
}
