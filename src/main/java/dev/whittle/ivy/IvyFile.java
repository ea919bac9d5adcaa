package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Tree;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * A file in Ivy's language that has been read without an error. Reading recurses, so it needs a
 * large stack.
 */
public final class IvyFile {
  private final Signature signature;
  private final List<Placed> declarations;

  private IvyFile(Signature signature, List<Placed> declarations) {
    this.signature = signature;
    this.declarations = declarations;
  }

  /** Whether a file of this name is read as Ivy. */
  public static boolean isNamed(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".ivy");
  }

  /**
   * Reads a text, or reports why it cannot.
   *
   * @param location the file beside which those that it includes lie
   */
  public static Optional<IvyFile> read(Source source, String location, Diagnostics diagnostics) {
    Sources sources;
    Diagnostics found = new Diagnostics();
    try {
      sources = new Sources(source, location, found);
    } catch (Diagnostics.Abort noVersion) {
      found.all().forEach(each -> diagnostics.report(each.code(), each.span(), each.message()));
      return Optional.empty();
    }
    Optional<IvyFile> file = translate(sources, found);
    found.all().stream()
        .map(sources::shown)
        .forEach(each -> diagnostics.report(each.code(), each.span(), each.message()));
    return file;
  }

  private static Optional<IvyFile> translate(Sources sources, Diagnostics diagnostics) {
    try {
      Expansion expansion = new Expansion(sources, diagnostics);
      if (diagnostics.hasErrors()) {
        return Optional.empty();
      }
      Signature signature = new Signature(expansion, sources, diagnostics);
      List<Placed> all = new Translation(expansion.items(), signature, diagnostics).run();
      if (all.isEmpty() && !diagnostics.hasErrors()) {
        diagnostics.report(
            Diagnostic.Code.NOT_A_SPEC,
            Span.FILE,
            "this file declares no type, symbol or step, unless in a module that nothing instantiates");
      }
      return diagnostics.hasErrors() ? Optional.empty() : Optional.of(new IvyFile(signature, all));
    } catch (Diagnostics.Abort reported) {
      return Optional.empty();
    }
  }

  public Conversion conversion() {
    return new Conversion(signature, declarations);
  }

  /** The same system and claims as a spec's tree. Every span lies in the file's own text. */
  public Tree tree() {
    Copier shown = new Copier(name -> name, signature.sources()::shown);
    return new Tree(
        declarations.stream().map(each -> shown.decl(each.decl())).toList(), false, Set.of());
  }
}
