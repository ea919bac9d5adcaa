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

  /** A block that picks values at will, and forgets on line 9 to evict the other caches. */
  public static final String CACHES =
      """
      sort cache
      sort line = {invalid, shared, exclusive}
      mutable function state(cache): line
      mutable constant data: int
      init state(C) = invalid & data = 0
      transition write(c: cache) {
        data := *
        if * {
          state(c) := exclusive
        } else {
          state(c) := shared
        }
      }
      """;

  /** False of {@link #CACHES} after two steps. */
  public static final String ONE_OWNER = "safety count{C. state(C) = exclusive} <= 1\n";

  /** Its violation needs two nodes, so it is gone once z is. */
  public static final String COUNTS_Z =
      """
      sort node
      mutable relation on(node)
      init !on(N)
      safety count{N. on(N)} < 2
      cutoff sort node
      """;

  /** The nodes come in pairs, but the facts about sums do not show that their number is even. */
  public static final String PAIRED =
      """
      sort node
      immutable function mate(node): node
      axiom mate(mate(N)) = N & mate(N) != N
      """;

  /** Statements that leave {@code p} as it is, and double the size of its value ten times. */
  public static final String LONG =
      "p(N) := p(N) & bad | p(N) & !bad;".repeat(9) + "p(N) := p(N) & bad | p(N) & !bad";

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
