package dev.whittle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.whittle");

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "logic, ''",
    "syntax, ''",
    "ivy, syntax logic",
    "spec, ivy syntax logic",
    "proof, spec syntax logic",
    "smtlib, logic",
    "solver, smtlib logic",
    "sums, solver smtlib spec logic",
    "ground, smtlib logic",
    "states, ground smtlib spec logic",
    "reach, states smtlib spec logic",
    "finite, reach states ground sums solver smtlib proof spec syntax logic",
    "explain, finite reach states ground sums solver smtlib proof spec syntax logic",
    "vacuity, finite reach states ground sums solver smtlib proof spec syntax logic",
    "verify, explain vacuity finite reach states ground sums solver smtlib proof spec syntax logic",
    "explore, verify finite reach states solver smtlib proof spec syntax logic",
    "infer.search, ground proof spec syntax smtlib logic",
    "infer.atoms, infer.search proof spec logic",
    "infer.samples, infer.atoms infer.search states ground solver smtlib spec logic",
    "infer.linear, infer.samples infer.atoms infer.search reach states spec logic",
    "infer.separation, infer.samples infer.atoms infer.search spec logic",
    "infer.invariants, infer.separation infer.linear infer.samples infer.atoms infer.search verify finite ground solver smtlib proof spec logic",
    "infer.cutoffs, infer.invariants infer.separation infer.samples infer.atoms infer.search smtlib proof spec syntax logic",
    "bench, verify explain vacuity finite reach states ground sums solver smtlib proof spec syntax logic",
    "report, bench verify explain vacuity finite reach states ground sums solver smtlib proof spec syntax logic",
    "lsp, report verify solver proof spec ivy syntax logic",
    "api, report explore verify explain vacuity finite reach states ground sums solver smtlib proof spec syntax logic",
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    Set<String> others = new TreeSet<>();
    PRODUCT.forEach(each -> others.add(each.getPackageName()));
    Stream.of((name + " " + allowed).split(" "))
        .forEach(each -> others.remove("dev.whittle." + each));
    noClasses()
        .that()
        .resideInAPackage("dev.whittle." + name)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others.toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.whittle.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("dev.whittle.infer.(*)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void thereAreNoMutableStatics() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  @Test
  void z3RunsOnlyInItsOwnProcess() {
    noClasses()
        .that()
        .doNotHaveSimpleName("BundledZ3")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.microsoft.z3..")
        .check(PRODUCT);
  }
}
