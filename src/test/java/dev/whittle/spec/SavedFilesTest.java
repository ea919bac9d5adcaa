package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFilesTest {
  private static final String CLEAN =
      """
      # Café: a counter
      sort node
      mutable relation defined(node)
      mutable constant café: int
      transition flip(h: node)
        modifies defined, café
        & (defined'(X) <-> defined(X) & X != h)
        & café' = café - 1
      safety defined(X) -> café < 0
      """;

  static Stream<Arguments> variants() {
    Stream<Arguments> encodings =
        Stream.of(
                "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "ISO-8859-1")
            .map(name -> Arguments.of(name, CLEAN.getBytes(Charset.forName(name))));
    return Stream.concat(
        encodings,
        Stream.of(
            utf8("a byte-order mark", "\uFEFF" + CLEAN),
            utf8("CRLF", CLEAN.replace("\n", "\r\n")),
            utf8("CR", CLEAN.replace("\n", "\r")),
            utf8("CR CR LF", CLEAN.replace("\n", "\r\r\n")),
            utf8("line separators", CLEAN.replace("\n", "\u2028")),
            utf8("no last newline", CLEAN.strip()),
            utf8("tabs", CLEAN.replace(' ', '\t')),
            utf8("non-breaking spaces", CLEAN.replace(' ', '\u00A0')),
            utf8("zero-width spaces", CLEAN.replace("de", "d\u200Be")),
            utf8("minus signs", CLEAN.replace('-', '−')),
            utf8("primes", CLEAN.replace('\'', '′')),
            utf8("curly apostrophes", CLEAN.replace('\'', '’')),
            utf8("ligatures", CLEAN.replace("fi", "ﬁ").replace("fl", "ﬂ")),
            utf8("italic letters", CLEAN.replace("X != h", "𝑋 != ℎ")),
            utf8("full-width signs", CLEAN.replace('(', '（').replace(',', '，').replace(':', '：')),
            utf8("a struck equals sign", CLEAN.replace("!=", "=\u0338")),
            utf8("a separate accent", CLEAN.replace("é'", "e\u0301'"))));
  }

  private static Arguments utf8(String name, String text) {
    return Arguments.of(name, text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  void aFileReadsAsTheCleanOne(String name, byte[] bytes) {
    LoadedSpec loaded = LoadedSpec.of(name, bytes);

    assertThat(loaded.diagnostics()).isEmpty();
    assertThat(Canonical.of(loaded.spec().orElseThrow()))
        .isEqualTo(Canonical.of(Fixtures.load(CLEAN)));
    assertThat(loaded.spec().orElseThrow().safety().get(0).span().line()).isEqualTo(9);
  }

  static Stream<Arguments> otherFiles() {
    return Stream.of(
        utf8("is empty", ""),
        utf8("holds only comments", "# to do\n"),
        utf8("an Ivy file", "#lang ivy1.7\ntype node\n"),
        utf8("a TLA+ module", "---- MODULE Lock ----\nVARIABLES x\n===="),
        utf8("an SMT-LIB file", "(set-logic UF)\n(check-sat)"),
        utf8("a web page", "<!DOCTYPE html>\n<html></html>"),
        utf8("a PDF", "%PDF-1.7\n"),
        utf8("a binary file", "PK\3\4\0\0\0\0\7\0\0\1"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("otherFiles")
  void anotherKindOfFileIsCalledWhatItIs(String what, byte[] bytes) {
    assertThat(LoadedSpec.of("spec.pyv", bytes).diagnostics())
        .singleElement()
        .satisfies(only -> assertThat(only.message()).contains(what));
  }

  @Test
  void namesAndPathsMayBeInAnyScript(@TempDir Path scratch) {
    String text = Toys.TWO_JOIN.replace("node", "узел").replace("joined", "已加入");
    Path file = Cli.write(scratch.resolve("my specs/é 1.pyv"), text.replace("N", "Ж"));
    Cli.Result result = Cli.run(scratch.resolve("my output"), "verify", file);

    assertThat(result.verdict()).isEqualTo("unsafe");
    assertThat(result.spec().at("/trace/sizes/узел").asInt()).isEqualTo(2);
    assertThat(result.output()).contains("已加入");
  }
}
