package dev.whittle.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.Cli;
import java.nio.file.Path;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DocumentSymbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IvyEditingTest extends WithOneServer {
  private static final String LOCK =
      """
      #lang ivy1.7
      type node
      type mode = {idle, busy}
      module set(item) = {
        relation has(I:item)
        after init { has(I) := false }
        action add(i:item) = { has(i) := true }
      }
      instantiate holders : set(node)
      object server = {
        # Nobody holds the lock. 😀
        individual free : bool
        relation has(N:node)
        after init { free := true }
      }
      function state(N:node) : mode
      action take(n:node) returns (ok:bool) = {
        require server.free & (forall M:node.state(M) = idle) & state(M) = idle;
        var was := state(n);
        if some n:node. server.has(n) { state(n) := was };
        call holders.add(n);
        server.free := false;
        ok := true
      }
      export take
      invariant [mutex] holders.has(A) & holders.has(B) -> A = B
      """;

  @Override
  String ending() {
    return ".ivy";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "holders.^has(A)|relation ^has(I",
        "server.^has|relation ^has(N",
        "call ^holders|instantiate ^holders",
        ": ^set|module ^set",
        "(i:^item)|set(^item)",
        "{ ^free :=|individual ^free",
        "node.^state|function ^state",
        "node.state(^M)|forall ^M",
        "& state(^M)|& state(^M)",
        "{ state(^n)|some ^n",
        "add(^n)|take(^n",
        ":= ^was|var ^was",
        "^ok := true|(^ok",
        "= ^idle|{^idle",
        "export ^take|action ^take"
      })
  void aNameLeadsToItsDeclaration(String use, String declaration) {
    Buffer buffer = open(LOCK);
    assertThat(buffer.diagnostics()).isEmpty();
    assertThat(buffer.definition(use)).isEqualTo(buffer.at(declaration));
  }

  @Test
  void hoverShowsIvysOwnWordsAndInferredTypes() {
    Buffer buffer = open(LOCK);
    assertThat(buffer.hover("-> ^A")).isEqualTo("A: node");
    assertThat(buffer.hover("var ^was")).isEqualTo("was: mode");
    assertThat(buffer.hover("export ^take")).isEqualTo("action take(n:node) returns (ok:bool)");
    assertThat(buffer.hover("server.^free"))
        .isEqualTo("# Nobody holds the lock. 😀\nindividual free : bool");
  }

  @Test
  void aRenameReachesIntoInstancesAndCapturesNothing() {
    Buffer buffer = open(LOCK);
    assertThat(buffer.renamed("holders.^has(A)", "sort"))
        .isEqualTo(LOCK.replaceAll("has(?=\\([IiAB])", "sort"));
    assertThatThrownBy(() -> buffer.renamed("has(^B)", "A"))
        .hasMessageContaining("already means something else on line 26");
    assertThatThrownBy(() -> buffer.renamed("var ^was", "object"))
        .hasMessageContaining("is a keyword");
  }

  @Test
  void aHalfWrittenActionTakesNothingAway() {
    Buffer buffer = open(LOCK.replace("ok := true\n}", "ok := holders."));
    assertThat(buffer.diagnostics()).isNotEmpty();
    assertThat(buffer.completions(":= holders.^")).containsExactly("has", "add");
    assertThat(buffer.completions("call ^holders"))
        .contains("was", "n", "server", "forall")
        .doesNotContain("has");
    assertThat(buffer.completions("take(n:^node"))
        .containsExactlyInAnyOrder("node", "mode", "set", "holders", "server", "bool");
    assertThat(buffer.definition("holders.^has(A)")).isEqualTo(buffer.at("relation ^has(I"));
    assertThat(buffer.outline())
        .extracting(DocumentSymbol::getName)
        .containsSubsequence(
            "node", "set", "has", "after init { has(I) := false }", "take", "mutex");
    assertThat(buffer.colours()).contains("require keyword", "holders type", "was parameter");
  }

  @Test
  void everyPrefixAndEverySuffixGetsItsAnswers() {
    Buffer buffer = open("");
    for (int cut = 0; cut <= LOCK.length(); cut = LOCK.offsetByCodePoints(cut, 1)) {
      String typed = LOCK.substring(0, cut);
      buffer.change(typed).completions(typed + "^");
      assertThat(buffer.outline()).hasSizeGreaterThanOrEqualTo(cut < 25 ? 0 : 1);
      if (cut == LOCK.length()) {
        break;
      }
      buffer.change(LOCK.substring(cut)).outline();
    }
  }

  @Test
  void aQuickFixTakesTheNameThatWasMeant() {
    Buffer buffer = open(LOCK.replace("require server.free", "require server.fre"));
    assertThat(buffer.after(buffer.action("server.^fre ", "Change to").getEdit())).isEqualTo(LOCK);
  }

  @Test
  void aFailedInvariantStandsOnItsLine() {
    Buffer buffer = open(LOCK);
    Diagnostic failure = buffer.save().verdict("unproved").get(0);
    assertThat(buffer.textOf(failure.getRange())).startsWith("invariant [mutex]");
    assertThat(Buffer.message(failure)).contains("holders.has", "before");
  }

  @Test
  void theProofIsInsertedAsIvy(@TempDir Path folder) {
    Cli.write(folder.resolve("lock.ivy"), LOCK.substring(0, LOCK.indexOf("invariant")));
    String text = "#lang ivy1.7\ninclude lock\n" + LOCK.substring(LOCK.indexOf("invariant"));
    Buffer buffer = new Buffer(client, folder.resolve("main.ivy"), text);
    buffer.choose("^invariant", "Find the proof");
    String proved =
        buffer.after(client.take(ApplyWorkspaceEditParams.class, any -> true).getEdit());
    assertThat(proved).startsWith(text);
    assertThat(proved.substring(text.length())).contains("\ninvariant ", "server.free");
    assertThat(buffer.change(proved).verdict("safe")).isEmpty();
  }

  @Test
  void anIncludedFileIsReadAnewOnEachSaveAndFoundByTheActions(@TempDir Path folder) {
    Path included = folder.resolve("base.ivy");
    String base = "#lang ivy1.7\ntype node\nrelation up(N:node)\nafter init { up(N) := true }\n";
    Cli.write(included, base);
    Buffer buffer =
        new Buffer(
            client, folder.resolve("main.ivy"), "#lang ivy1.7\ninclude base\ninvariant up(N)\n");
    buffer.save().verdict("safe");
    buffer.choose("^include", "Explore the instance with node=2");
    client.message(": holds");

    Cli.write(included, base.replace("true", "false"));
    buffer.save().verdict("un");

    Cli.write(included, base.replace("{ up", "{ upp"));
    assertThat(
            Buffer.message(
                buffer.save().diagnostics(all -> all.toString().contains("base.ivy")).get(0)))
        .contains("did you mean `up`?");
    assertThat(buffer.actions("^include")).extracting(CodeAction::getTitle).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("base.ivy");
  }
}
