package dev.whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in an installation whose jar only points at the classes under test. */
class LauncherTest {
  /** A JDK that passes every trial, makes every archive, and prints its other command lines. */
  private static final String FAKE_JAVA =
      """
      #!/bin/sh
      for word; do
        case $word in
          -XshowSettings:*) printf '    java.home = %s\\n    java.version = %s\\n' "${0%/bin/java}" VERSION >&2; exit ;;
          -Dwhittle.trial=*) exit 42 ;;
          -Xshare:dump) dump=1 ;;
          -XX:SharedArchiveFile=*) [ -z "$dump" ] || echo classes >"${word#*=}" ;;
        esac
      done
      echo "$$ $*"
      """;

  @TempDir Path scratch;

  private final Map<String, String> environment = new HashMap<>();
  private long pid;

  @BeforeEach
  void install() throws IOException {
    executable("bin/whittle", Cli.read(Path.of("whittle")));
    writeJar(entry -> true);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("XDG_CACHE_HOME", scratch.resolve("cache").toString());
    environment.put("XDG_DATA_HOME", scratch.resolve("data").toString());
  }

  private void writeJar(Predicate<String> kept) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Start.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(kept)
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    Path jar = Files.createDirectories(scratch.resolve("lib/whittle")).resolve("whittle.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  private Path executable(String name, String text) {
    Path file = Cli.write(scratch.resolve(name), text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  private Path fakeJdk(String name, String version) {
    Cli.write(scratch.resolve(name + "/release"), "JAVA_VERSION=\"" + version + "\"\n");
    Cli.write(scratch.resolve(name + "/lib/modules"), "");
    return executable(name + "/bin/java", FAKE_JAVA.replace("VERSION", version));
  }

  /** Puts a {@code java} first on the PATH, in place of any JAVA_HOME. */
  private void chooseOnThePath(Path java) throws IOException {
    Path link = Files.createDirectories(scratch.resolve("path")).resolve("java");
    Files.deleteIfExists(link);
    Files.createSymbolicLink(link, java);
    environment.put("JAVA_HOME", "");
    environment.put("PATH", link.getParent() + ":" + System.getenv("PATH"));
  }

  private Cli.Result run(String... arguments) throws IOException {
    return runAfter(":", arguments);
  }

  private Cli.Result runAfter(String preparation, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("/bin/sh", "-c", preparation + "; exec /bin/sh bin/whittle \"$@\"", "-"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("log").toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    pid = process.pid();
    int status = Fakes.exitStatus(process);
    return new Cli.Result(status, Cli.read(scratch.resolve("log")), scratch.resolve("out"));
  }

  private static void assertFault(Cli.Result result, String... said) {
    assertThat(result.output()).contains(said).doesNotContain("\tat ");
    assertThat(result.status()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "WHITTLE_JAVA_OPTS, -Xmx4gb, Invalid maximum heap size",
    "WHITTLE_JAVA_OPTS, -version, WHITTLE_JAVA_OPTS is: -version",
    "JAVA_TOOL_OPTIONS, -XX:+Nonsense, Unrecognized VM option",
    "JDK_JAVA_OPTIONS, @missing, could not open",
    "_JAVA_OPTIONS, -XX:+UseG1GC -XX:+UseParallelGC, Multiple garbage collectors"
  })
  void optionsWithWhichJavaCannotStartAreAFault(String name, String value, String said)
      throws IOException {
    environment.put(name, value);

    assertFault(run("--version"), "whittle: Java cannot start Whittle", said);
  }

  @Test
  void tooLittleAddressSpaceIsAFaultEvenAfterAGoodRun() throws IOException {
    assertThat(run("--version").status()).isZero();
    assertFault(runAfter("ulimit -v 400000", "--version"), "Java cannot start Whittle");
  }

  @Test
  void aMissingLibraryIsAFault() throws IOException {
    writeJar(entry -> !entry.contains("picocli"));

    assertFault(run("--version"), "the installation is incomplete", "picocli");
  }

  @ParameterizedTest
  @CsvSource({"11.0.22", "1.8.0_402", "16"})
  void anOldJdkIsAFaultHoweverItIsReached(String version) throws IOException {
    Path java = fakeJdk("old", version);
    chooseOnThePath(java);
    assertFault(run("--version"), "is Java " + version + ", and Whittle needs 17 or newer");

    chooseOnThePath(executable("shim", "#!/bin/sh\nexec '" + java + "' \"$@\"\n"));
    assertFault(run("--version"), "is Java " + version);
  }

  @ParameterizedTest
  @CsvSource({
    "WHITTLE_JAVA_OPTS, -XX:+UseG1GC",
    "JDK_JAVA_OPTIONS, @options",
    "_JAVA_OPTIONS, -XX:+UseG1GC"
  })
  void theUsersCollectorIsTheOneThatRuns(String name, String value) throws IOException {
    Cli.write(scratch.resolve("options"), "-XX:+UseG1GC\n");
    environment.put(name, value + " -XX:+PrintCommandLineFlags");
    Cli.Result result = run("--version");

    assertThat(result.output()).contains("-XX:+UseG1GC", "whittle ").doesNotContain("SerialGC");
    assertThat(result.status()).isZero();
  }

  @Test
  void aViolationKeepsItsStatusAndTheBundledZ3TakesTheUsersCollector() throws IOException {
    Cli.write(scratch.resolve("a.pyv"), "mutable constant p: bool\ninit !p\nsafety p\n");
    environment.put("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC -XX:+HeapDumpOnOutOfMemoryError");
    Cli.Result result = run("verify", "a.pyv", "--solver", "z3-bundled", "--jobs", "1");

    assertThat(result.output()).contains("a.pyv: unsafe");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void eachJdkHasItsOwnArchiveAndAnUpgradeANewOne() throws IOException {
    List<String> archives = new ArrayList<>();
    for (String jdk : List.of("a 17.0.1", "b 17.0.1", "a 17.0.1", "a 17.0.2")) {
      chooseOnThePath(fakeJdk(jdk.substring(0, 1), jdk.substring(2)));
      archives.add(run("check").output().replaceAll("(?s).*SharedArchiveFile=(.*\\.jsa).*", "$1"));
    }

    assertThat(archives).allMatch(archive -> Files.exists(Path.of(archive)));
    assertThat(archives).map(archives::indexOf).containsExactly(0, 1, 0, 3);
  }

  @Test
  void theJvmTakesTheLaunchersPlaceAndOnlySearchesGetTheOptimizingCompiler() throws IOException {
    chooseOnThePath(fakeJdk("jdk", "21"));

    assertThat(run("verify").output()).startsWith(pid + " ").contains("TieredStopAtLevel");
    assertThat(run("infer").output()).endsWith(" infer\n").doesNotContain("TieredStopAtLevel");
    assertThat(run("explore").output()).endsWith(" explore\n").doesNotContain("TieredStopAtLevel");
  }

  @Test
  void aBundledZ3ThatCannotLoadIsNotFoundAndVerifySaysToInstallOne() throws IOException {
    Cli.write(scratch.resolve("a.pyv"), "immutable constant p: bool\nzerostate theorem p | !p\n");
    environment.put("JAVA_TOOL_OPTIONS", "-Dos.arch=riscv64");
    environment.put("PATH", scratch.resolve("path").toString());

    Cli.Result solvers = run("solvers");
    assertFault(solvers, "install z3");
    assertThat(solvers.output()).containsPattern("z3-bundled +missing").doesNotContain(" uses ");
    assertFault(run("verify", "a.pyv", "--jobs", "1"), "cannot load here", "install z3");

    executable("path/cvc5", "#!/bin/sh\necho cvc5 1.0\n");
    assertThat(run("solvers").output()).contains("`whittle verify` uses cvc5.");
  }

  @Test
  void aCheckoutKeepsItsLineEndsWhateverGitIsSetTo() throws IOException {
    Files.copy(Path.of(".gitattributes"), scratch.resolve(".gitattributes"));
    chooseOnThePath(fakeJdk("jdk", "21"));
    String checkout =
        "set -e; git init -q; git add .gitattributes bin; rm bin/whittle;"
            + " git -c core.autocrlf=true checkout-index bin/whittle";

    assertThat(runAfter(checkout, "check").output()).endsWith(" check\n").doesNotContain("\r");
  }
}
