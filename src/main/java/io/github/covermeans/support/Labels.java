package io.github.covermeans.support;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Users' labels as messages and tables show them. */
public final class Labels {
  public static final int MOST_LISTED = 10;
  private static final int LONGEST = 40;

  private Labels() {}

  /** Returns the first few labels of some items, with their numbers if labels repeat. */
  public static String list(IntFunction<String> label, int[] indices) {
    int[] listed = IntStream.of(indices).limit(MOST_LISTED).toArray();
    boolean repeat = IntStream.of(listed).mapToObj(label).distinct().count() < listed.length;
    return IntStream.of(listed)
            .mapToObj(
                at -> '"' + shortened(label.apply(at)) + '"' + (repeat ? " #" + (at + 1) : ""))
            .collect(Collectors.joining(", "))
        + (indices.length > MOST_LISTED ? " and " + (indices.length - MOST_LISTED) + " more" : "");
  }

  /** Cuts a label to the width of a table's cell. */
  public static String shortened(String label) {
    boolean fits = label.codePointCount(0, label.length()) <= LONGEST;
    return fits ? label : label.substring(0, label.offsetByCodePoints(0, LONGEST - 3)) + "...";
  }
}
