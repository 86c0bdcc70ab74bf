package io.github.covermeans.solver;

/** One way in which a scene breaks the paper's {@link Assumptions}. Immutable and thread-safe. */
public final class Violation {
  /** Which assumption is broken. */
  public enum Kind {
    /** Assumption (b): agents that share a PoI may be unable to hear each other. */
    RADIO_TOO_SHORT,
    /** Assumption (c): no agent senses some PoI. */
    POI_NOT_SENSED,
    /** Assumption (c): some agent senses no PoI, and will stay where it is. */
    AGENT_SENSES_NOTHING,
    /** Assumption (d): there are no more distinct PoIs than agents. */
    TOO_FEW_DISTINCT_POIS,
    /** Left unsaid by the paper: alike agents that start on one spot never part. */
    AGENTS_ON_ONE_SPOT
  }

  private final Kind kind;
  private final String message;

  Violation(Kind kind, String message) {
    this.kind = kind;
    this.message = message;
  }

  /** Returns which assumption is broken. */
  public Kind kind() {
    return kind;
  }

  /** Returns a sentence that names the first item at fault, and the way out. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return message;
  }
}
