package dev.whittle.ivy;

import dev.whittle.logic.Term;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An Ivy file as the text of a spec, and the way back for formulas about that spec. */
public final class Conversion {
  private final Signature signature;
  private final List<Placed> declarations;
  private final Map<String, String> toSpec = new HashMap<>();
  private final Map<String, String> toIvy = new HashMap<>();

  Conversion(Signature signature, List<Placed> declarations) {
    this.signature = signature;
    this.declarations = declarations;
    Set<String> names = new LinkedHashSet<>();
    Copier noting =
        new Copier(
            name -> {
              names.add(name);
              return name;
            },
            span -> span);
    declarations.forEach(each -> noting.decl(each.decl()));
    signature.globals().forEach(each -> names.add(each.name()));
    // No two names become one, so each still stands for what it did.
    Set<String> taken = new HashSet<>(names);
    for (String name : names) {
      if (!isName(name)) {
        String spelling = Trees.unused(respell(name), taken::contains);
        taken.add(spelling);
        toSpec.put(name, spelling);
        toIvy.put(spelling, name);
      }
    }
  }

  private static boolean isName(String text) {
    List<Word> words = Word.in(text);
    return words.size() == 1 && words.get(0).isName();
  }

  private static String respell(String name) {
    String plain =
        name.replace("<=", "le")
            .replace(">=", "ge")
            .replace("<", "lt")
            .replace(">", "gt")
            .replaceAll("_?\\W", "_");
    return isName(plain) ? plain : Character.isDigit(plain.charAt(0)) ? "_" + plain : plain + "_";
  }

  /** The spec. */
  public String text() {
    Copier renaming = renaming();
    List<Placed> renamed = new ArrayList<>();
    Set<String> notSteps = new LinkedHashSet<>(signature.actions().keySet());
    for (Placed each : declarations) {
      Decl decl = renaming.decl(each.decl());
      if (decl instanceof Decl.Statement fact && each.decl() instanceof Decl.Statement original) {
        // A label may hold dots, and be a numeral or a keyword.
        decl =
            new Decl.Statement(
                fact.role(), original.name(), fact.states(), fact.body(), fact.span());
      } else if (decl instanceof Decl.Callable) {
        notSteps.remove(each.item().name());
      }
      renamed.add(new Placed(each.item(), decl));
    }
    String file = signature.sources().mainName().replaceAll("\\p{Cntrl}|\\R", "?");
    List<String> heading = new ArrayList<>(List.of("# Converted from " + file + ".ivy."));
    if (!notSteps.isEmpty()) {
      heading.add(
          "# Not exported, and so only written out where they are called: "
              + String.join(", ", notSteps));
    }
    return SpecWriter.write(heading, renamed, signature.sources());
  }

  /**
   * The sorts and symbols of the spec alone, with each definition as a symbol. A formula that is
   * read after this text keeps the names of the definitions that it uses.
   */
  public String vocabulary() {
    Copier renaming = renaming();
    Stream<Decl> sorts =
        declarations.stream().map(Placed::decl).filter(Decl.SortDecl.class::isInstance);
    Stream<Decl> symbols =
        signature.globals().stream()
            .filter(each -> each.kind() != Global.Kind.MEMBER)
            .map(each -> each.declaration(true, Span.FILE, Span.FILE));
    return Stream.concat(sorts, symbols)
        .map(each -> SpecWriter.text(renaming.decl(each)) + "\n")
        .collect(Collectors.joining());
  }

  private Copier renaming() {
    return new Copier(name -> toSpec.getOrDefault(name, name), span -> span);
  }

  /** The names of the files that the Ivy file includes. */
  public List<String> includedFiles() {
    return signature.sources().includedNames();
  }

  /**
   * Declarations that add invariants of the spec to the Ivy file; none if Ivy cannot say one of
   * them.
   */
  public Optional<String> inIvy(List<Term> invariants) {
    StringBuilder text = new StringBuilder();
    try {
      for (Term invariant : invariants) {
        text.append(
            new IvyPrinter(signature, name -> toIvy.getOrDefault(name, name)).invariant(invariant));
      }
    } catch (IvyPrinter.Inexpressible beyond) {
      return Optional.empty();
    }
    return Optional.of(text.toString());
  }
}
