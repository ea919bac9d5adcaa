package dev.whittle.cli;

/**
 * The jar's main class. The JVM exits with 1, the status of {@code unsafe}, if its main class fails
 * to link or throws. So this one needs no library, and turns whatever escapes into a fault.
 */
public final class Start {
  private static final int FAULT = 5;

  /** How the launcher knows that a trial got this far. The JVM itself never exits with it. */
  private static final int STARTED = 42;

  private Start() {}

  public static void main(String[] arguments) {
    if (Boolean.getBoolean("whittle.trial")) {
      Runtime.getRuntime().halt(STARTED);
    }
    try {
      Main.main(arguments);
    } catch (NoClassDefFoundError missing) {
      System.err.println("whittle: the installation is incomplete (" + missing + ")");
    } catch (RuntimeException | Error failure) {
      System.err.println("whittle: Java cannot run Whittle (" + failure + ")");
    } finally {
      // Reached only on a failure, which may be such that not even its message can be printed.
      Runtime.getRuntime().halt(FAULT);
    }
  }
}
