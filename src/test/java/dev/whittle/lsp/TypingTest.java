package dev.whittle.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypingTest extends WithOneServer {
  private static final String LOCK =
      """
      sort node
      sort mode = {idle, busy}
      # Who has the lock.
      mutable relation holds(node)
      mutable function mode(node): mode
      mutable constant count: int
      immutable constant leader: node
      definition free(n) = !holds(n)
      init !holds(N)
      transition take(n) {
        require free(M)
        let was = count{K. holds(K)}
        holds(n) := true; mode(n) := busy
        count := was + 1
      }
      transition holds(n: node)
        modifies holds
        holds'(N) <-> holds(N) & N != n
      safety [mutex] holds(A) & holds(B) -> A = B
      sat trace { take holds(leader) }
      cutoff sort node
      cutoff condition(z) = z != A_sk
      cutoff update holds(x, z) = holds(x)
      """;

  @Test
  void anErrorShowsWhileItIsThereAndGoesWithTheFile() {
    Buffer buffer = open(LOCK);
    assertThat(buffer.diagnostics()).isEmpty();
    Diagnostic error = buffer.change(LOCK.replace("free(M)", "fre(M)")).diagnostics().get(0);
    assertThat(buffer.textOf(error.getRange())).isEqualTo("fre");
    assertThat(error.getSeverity()).isEqualTo(DiagnosticSeverity.Error);
    assertThat(error.getCode().getLeft()).isEqualTo("unknown-name");
    client.server.getTextDocumentService().didClose(new DidCloseTextDocumentParams(buffer.id()));
    assertThat(buffer.diagnostics()).isEmpty();
  }

  @Test
  void aChangeMayNameItsRange() {
    Buffer buffer = open(LOCK);
    Range range = new Range(buffer.at("require f^ree"), buffer.at("require fr^ee"));
    buffer.change(LOCK.replace("free(M)", "fee(M)"), new TextDocumentContentChangeEvent(range, ""));
    assertThat(Buffer.message(buffer.diagnostics().get(0))).startsWith("`fee` is not declared");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n", "\u2028", "\u0085"})
  void positionsAreRightBeyondAsciiAndWithAnyLineEnding(String ending) {
    String text =
        "\uFEFF# 😀 ✓\nsort nœud\nrelation 𝑟é(nœud)\ninit ∀ 𝑥. ¬𝑟é(𝑥) ∧ 节点(𝑥) ∧ 𝑟e\u0301(𝑥)\n";
    Buffer buffer = open(text.replace("\n", ending));
    assertThat(buffer.diagnostics())
        .extracting(each -> buffer.textOf(each.getRange()))
        .containsExactly("节点");
    assertThat(buffer.hover("节点(^𝑥)")).isEqualTo("x: nœud");
    assertThat(buffer.renamed("¬^𝑟é", "up"))
        .isEqualTo(buffer.text().replace("𝑟é", "up").replace("𝑟e\u0301", "up"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "free(^M)|M: node",
        "^was + 1|was: int",
        "holds(^K)|K: node",
        "require ^free|definition free(n: node): bool",
        "{ ^take|transition take(n: node)",
        "take ^holds|transition holds(n: node)",
        ":= ^busy|busy: mode",
        "; ^mode(n)|mutable function mode(node): mode",
        "): ^mode|sort mode = {idle, busy}",
        "holds(^x, z)|x: node",
        "[^mutex]|safety [mutex]"
      })
  void hoverShowsTheSortsThatWereInferred(String place, String expected) {
    assertThat(open(LOCK).hover(place)).isEqualTo(expected);
  }

  @Test
  void hoverShowsTheCommentAboveADeclarationAndNothingOnAKeyword() {
    Buffer buffer = open(LOCK);
    assertThat(buffer.hover("init !^holds"))
        .isEqualTo("# Who has the lock.\nmutable relation holds(node)");
    assertThat(buffer.hover("= co^unt{")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "modifies ^holds|relation ^holds",
        "update ^holds|relation ^holds",
        "take ^holds|transition ^holds",
        "cutoff sort ^node|sort ^node",
        "N != ^n|holds(^n: node)",
        "-> ^A = B|holds(^A)",
        "^A_sk|holds(^A)"
      })
  void aNameLeadsToItsDeclaration(String use, String declaration) {
    Buffer buffer = open(LOCK);
    assertThat(buffer.definition(use)).isEqualTo(buffer.at(declaration));
  }

  @Test
  void referencesKeepApartWhatIsSpelledAlike() {
    Buffer buffer = open(LOCK);
    assertThat(buffer.references("constant ^count", false)).containsExactly(buffer.at("^count :="));
    assertThat(buffer.references("take ^holds", true))
        .containsExactly(buffer.at("transition ^holds"), buffer.at("take ^holds"));
    assertThat(buffer.references("init !holds(^N)", true)).hasSize(1);
  }

  @Test
  void aRenameChangesOneEntityEverywhere() {
    assertThat(open(LOCK).renamed("modifies ^holds", "owns"))
        .isEqualTo(
            LOCK.replace("holds", "owns")
                .replace("transition owns", "transition holds")
                .replace("take owns", "take holds"));
    String step = "relation r\ntwostate definition d() modifies r\n  new(r)\n";
    assertThat(open(step).renamed("relation ^r", "s")).contains("modifies s", "new(s)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N != ^n|N|`N` already means something else on line 18",
        "holds(^B)|b|that would break line 19: `b` is not declared",
        "holds(^A)|C|that would break line 22: `A_sk` is not declared",
        "constant ^count|leader|`leader` is already declared",
        "constant ^count|forall|is not a name",
        "constant ^count|a #b|is not a name",
        "^A_sk|B_sk|a Skolem constant takes its name",
        "re^quire|x|nothing that this file declares"
      })
  void aRenameThatWouldChangeTheMeaningIsRefused(String place, String name, String reason) {
    assertThatThrownBy(() -> open(LOCK).renamed(place, name)).hasMessageContaining(reason);
  }

  static Stream<Path> examples() {
    return Fixtures.files(Fixtures.EXAMPLES, ".pyv").stream();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everySortAndSymbolOfAnExampleCanBeRenamed(Path example) {
    String text = Cli.read(example);
    Buffer buffer = open(text);
    List<String> heads =
        text.lines().filter(line -> line.matches("(sort|(im)?mutable \\w+) \\w+.*")).toList();
    assertThat(heads).isNotEmpty();
    for (String head : heads) {
      String place = "\n" + head.replaceFirst("^(sort|\\w+ \\w+) ", "$1 ^") + "\n";
      assertThat(buffer.renamed(place, "fresh_name")).contains("fresh_name");
    }
  }

  @Test
  void theOutlineListsEveryDeclarationInOrder() {
    List<DocumentSymbol> outline = open(LOCK).outline();
    assertThat(outline)
        .extracting(DocumentSymbol::getName)
        .containsExactly(
            "node",
            "mode",
            "holds",
            "mode",
            "count",
            "leader",
            "free",
            "init !holds(N)",
            "take",
            "holds",
            "mutex",
            "sat trace { take holds(leader) }",
            "cutoff sort node",
            "cutoff condition(z) = z != A_sk",
            "cutoff update holds(x, z) = holds(x)");
    assertThat(outline.get(1).getChildren())
        .extracting(DocumentSymbol::getName)
        .containsExactly("idle", "busy");
  }

  @Test
  void aWordIsColouredByWhatItMeans() {
    String text =
        "sort 𝑠 # 😀 sort\r\nconstant count: int\r\ninit count{X: 𝑠. true} = count + 1 #";
    assertThat(String.join(", ", open(text).colours()))
        .isEqualTo(
            "sort keyword, 𝑠 type, # 😀 sort comment, constant keyword, count property, int type,"
                + " init keyword, count keyword, X parameter, 𝑠 type, true keyword, count property,"
                + " 1 number, # comment");
  }

  @Test
  void theGrammarOfTheExtensionHasEveryKeyword() {
    String grammar = Cli.read(Path.of("src/editors/vscode/syntaxes/pyv.json"));
    assertThat(Keywords.ALL)
        .allMatch(word -> grammar.matches("(?s).*[(|+]" + word + "[|)(\\\\].*"));
  }

  @Test
  void completionOffersWhatCanStandAtTheCursor() {
    Buffer buffer = open(LOCK + "invariant forall other: node. hol");
    assertThat(buffer.completions("node. hol^"))
        .contains("holds", "other", "busy", "exists")
        .doesNotContain("was", "node", "transition", "hol");
    assertThat(buffer.completions("other: n^ode")).containsExactly("node", "mode", "bool", "int");
    assertThat(buffer.completions("relation holds(^node")).contains("mode").doesNotContain("holds");
    assertThat(buffer.completions("modifies ^holds")).containsExactly("holds", "mode", "count");
    assertThat(buffer.completions("\ninv^ariant")).contains("invariant", "transition");
    assertThat(buffer.completions("cutoff ^update")).contains("hint").doesNotContain("holds");
    assertThat(buffer.completions("# Who^")).isEmpty();
  }

  @Test
  void aHalfWrittenDeclarationTakesNothingAway() {
    String text = LOCK.replace("count := was + 1\n}", "count := was + if free(n) the");
    Buffer buffer = open(text.replace("take(n)", "take(n: node)"));
    assertThat(buffer.diagnostics()).hasSize(1);
    assertThat(buffer.hover("holds(^A)")).isEqualTo("A: node");
    assertThat(buffer.hover("if free(^n)")).isEqualTo("n: node");
    assertThat(buffer.definition("if ^free")).isEqualTo(buffer.at("definition ^free"));
    assertThat(buffer.definition("{ ^take")).isEqualTo(buffer.at("transition ^take"));
    assertThat(buffer.outline()).extracting(DocumentSymbol::getName).contains("take", "mutex");
    assertThat(buffer.completions("(n) the^")).contains("then", "was", "n");
    assertThat(buffer.renamed("constant ^count", "total"))
        .contains("constant total", "total := was", "count{K.");
  }

  @Test
  void everyPrefixOfASpecGetsItsAnswers() {
    Buffer buffer = open("");
    for (int length = 0; length <= LOCK.length(); length++) {
      String typed = LOCK.substring(0, length);
      buffer.change(typed).diagnostics();
      buffer.completions(typed + "^");
      buffer.actions(typed + "^");
      buffer.hover(typed + "^");
      buffer.colours();
      assertThat(buffer.outline()).hasSizeGreaterThanOrEqualTo(length < 10 ? 0 : 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "require free|require ^fere",
        "leader: node|leader: ^nod",
        "safety [|^safty [",
        "require free|^requir free"
      })
  void aQuickFixTakesTheNameThatWasMeant(String right, String wrong) {
    Buffer buffer = open(LOCK.replace(right, wrong.replace("^", "")));
    assertThat(buffer.after(buffer.action(wrong, "Change to").getEdit())).isEqualTo(LOCK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(new(joined(N)) = joined(N) | N = n); (new(joined(N)) <-> joined(N) | N = n)",
        "new(joined(N)) = joined(N) | N = n; (new(joined(N)) <-> joined(N) | N = n)",
        "joined'(N) = joined(N) & N != n | count > 2; (joined'(N) <-> joined(N) & N != n | count > 2)",
        "joined'(N) = joined(N) & N != n & count' > 0; (joined'(N) <-> joined(N) & N != n) & count' > 0"
      })
  void aQuickFixTurnsAnEqualityIntoAnEquivalence(String wrong, String right) {
    String head = Toys.JOINING + "transition other(n: node)\n  & count' = count\n  & ";
    Buffer buffer = open(head + wrong);
    assertThat(buffer.diagnostics())
        .extracting(Diagnostic::getSeverity)
        .contains(DiagnosticSeverity.Warning);
    String fixed = buffer.after(buffer.action("^" + wrong, "Write `<->`").getEdit());
    assertThat(fixed).isEqualTo(head + right);
    assertThat(buffer.change(fixed).diagnostics()).isEmpty();
  }

  @Test
  void aTextThatIsNoFileYetIsServedToo() {
    Buffer buffer = new Buffer(client, "untitled:Untitled-1", "pyv", LOCK);
    assertThat(buffer.diagnostics()).isEmpty();
    assertThat(buffer.hover("free(^M)")).isEqualTo("M: node");
  }

  @Test
  void textBeyondTheLimitsGetsAnError() {
    Buffer buffer = open("init " + "(".repeat(100_000));
    assertThat(buffer.diagnostics().get(0).getCode().getLeft()).isEqualTo("limit");
    assertThat(buffer.change("sort\0a").diagnostics().get(0).getCode().getLeft())
        .isEqualTo("not-a-spec");
    assertThat(buffer.hover("so^rt")).isEmpty();
  }
}
