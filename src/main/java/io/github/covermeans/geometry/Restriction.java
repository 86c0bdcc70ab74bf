package io.github.covermeans.geometry;

import java.util.Objects;

/**
 * A rule on where an agent may be, by name: what a position violates, or what holds an agent back.
 *
 * @param kind the kind of rule
 * @param name the polygon's name, the neighbour's id, or "floor" or "ceiling"
 */
public record Restriction(Kind kind, String name) {

  /** The kinds of rule. */
  public enum Kind {
    /** A keep-out zone. */
    ZONE,
    /** The fence. */
    FENCE,
    /** The least or the greatest height. */
    HEIGHT,
    /** The separation from another agent. */
    NEIGHBOUR,
    /** A half-space that the caller gave, named by its index. */
    HALF_SPACE
  }

  /** Checks that neither part is null. */
  public Restriction {
    Objects.requireNonNull(kind, "kind");
    Objects.requireNonNull(name, "name");
  }

  /** Returns words for a message, such as {@code keep-out zone "lake"}. */
  @Override
  public String toString() {
    return switch (kind) {
      case ZONE -> "keep-out zone \"" + name + "\"";
      case FENCE -> "fence \"" + name + "\"";
      case HEIGHT -> "the " + name;
      case NEIGHBOUR -> "agent \"" + name + "\"";
      case HALF_SPACE -> "half-space " + name;
    };
  }
}
