package dev.whittle.ivy;

import dev.whittle.Fixtures;
import dev.whittle.report.Text;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The Ivy files of the tests. Each lies in the folder that is named after its verdict. */
final class IvyFiles {
  static final Path FOLDER = Path.of("src/test/resources/ivy");

  private IvyFiles() {}

  static List<Path> all() {
    return Fixtures.files(FOLDER, ".ivy");
  }

  static LoadedSpec load(String text) {
    return LoadedSpec.of("spec.ivy", text);
  }

  static Spec valid(LoadedSpec loaded) {
    return loaded
        .spec()
        .orElseThrow(() -> new AssertionError(messages(loaded) + loaded.source().text()));
  }

  static String messages(LoadedSpec loaded) {
    return loaded.diagnostics().stream()
        .map(each -> Text.diagnostic(loaded.source(), each))
        .collect(Collectors.joining());
  }
}
