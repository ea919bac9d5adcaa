package dev.whittle;

/** Small specs for tests of verdicts and reports, to be completed with claims and proofs. */
public final class Toys {
  /** Each node joins once, and is counted. Line 8 is the guard, and a claim goes on line 11. */
  public static final String JOINING =
      """
      sort node
      mutable relation joined(node)
      mutable constant count: int
      init !joined(N)
      init count = 0
      transition join(n: node)
        modifies joined, count
        & !joined(n)
        & (new(joined(N)) <-> joined(N) | N = n)
        & new(count) = count + 1
      """;

  /** The update that hides the joining of z. */
  public static final String UNCOUNT =
      "cutoff update count(z: node): int = if joined(z) then count - 1 else count\n";

  /** Safe, but its proof lacks {@link #UNCOUNT}. */
  public static final String WITHOUT_UPDATE =
      JOINING + "safety joined(N) -> count > 0\ncutoff sort node\n";

  /** Unsafe once two nodes have joined. */
  public static final String TWO_JOIN = JOINING + "safety [alone] count < 2\ncutoff sort node\n";

  private Toys() {}

  /** A counter beside a sort whose cutoff holds, so that the verdict is that of one instance. */
  public static String counter(String step, String property) {
    return """
        sort node
        mutable relation idle(node)
        mutable constant count: int
        init count = 0
        transition tick()
          modifies count
          %s
        safety %s
        cutoff sort node
        """
        .formatted(step, property);
  }
}
