package io.github.covermeans.io.table;

import io.github.covermeans.io.record.ColumnName;
import io.github.covermeans.io.record.Quoted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a table's columns; there may be none. */
final class Header {
  static final Header NONE = new Header(List.of());

  /** More pairs than this are surely ambiguous. */
  private static final int MOST_PAIRS = 32;

  private static final Pattern DEGREES = Pattern.compile("(.+?)(?:d|deg|degrees?|grad)");
  private static final List<String> MINUTES = List.of("m", "min", "minute", "minutes", "minuten");
  private static final List<String> SECONDS =
      List.of("s", "sec", "second", "seconds", "sek", "sekunden");

  private final Map<Integer, List<Integer>> fractions = new HashMap<>();
  private final List<String> names;
  private final List<String> keys;
  private final List<ColumnName> meanings;

  Header(List<String> names) {
    this.names = names;
    this.keys = names.stream().map(ColumnName::key).toList();
    this.meanings = new ArrayList<>(names.stream().map(ColumnName::of).toList());
    IntStream.range(0, names.size())
        .filter(column -> meanings.get(column).isAngle())
        .limit(2 * MOST_PAIRS)
        .forEach(column -> fractions.put(column, findFractions(keys.get(column))));
    fractions.values().stream()
        .flatMap(List::stream)
        .forEach(column -> meanings.set(column, ColumnName.NONE));
  }

  /** "lat_min" is the minutes beside "lat_deg", unless there is a "lat_max" too. */
  private List<Integer> findFractions(String key) {
    Matcher degrees = DEGREES.matcher(key);
    if (!degrees.matches() || find(degrees.group(1) + "max").length > 0) {
      return List.of();
    }
    return Stream.of(MINUTES, SECONDS)
        .map(words -> words.stream().flatMapToInt(w -> IntStream.of(find(degrees.group(1) + w))))
        .map(IntStream::findFirst)
        .takeWhile(OptionalInt::isPresent)
        .map(OptionalInt::getAsInt)
        .toList();
  }

  /** Returns the columns of the minutes and seconds that go with a column of degrees. */
  List<Integer> fractionsOf(int column) {
    return fractions.getOrDefault(column, List.of());
  }

  List<String> names() {
    return names;
  }

  /** Returns the number of columns up to the last that has a name. */
  int width() {
    return IntStream.range(0, names.size()).filter(i -> !names.get(i).isEmpty()).max().orElse(-1)
        + 1;
  }

  boolean isAbsent() {
    return names.isEmpty();
  }

  /** Returns a column's name or, if it has none, its number. */
  String name(int column) {
    return column < names.size() && !names.get(column).isEmpty()
        ? names.get(column)
        : Integer.toString(column + 1);
  }

  ColumnName meaning(int column) {
    return column < names.size() ? meanings.get(column) : ColumnName.NONE;
  }

  /** Returns the columns that have this name: as written, or failing that in any spelling. */
  int[] find(String name) {
    int[] exact =
        IntStream.range(0, names.size()).filter(i -> names.get(i).equals(name.strip())).toArray();
    String key = ColumnName.key(name);
    return exact.length > 0 || key.isEmpty()
        ? exact
        : IntStream.range(0, names.size()).filter(i -> keys.get(i).equals(key)).toArray();
  }

  /** Returns each x with its y, and each longitude with its latitude. */
  List<List<Integer>> pairs() {
    int[] axes =
        IntStream.range(0, names.size())
            .filter(i -> meanings.get(i).axis() != ColumnName.Axis.NONE)
            .toArray();
    return Arrays.stream(axes)
        .boxed()
        .flatMap(
            first ->
                Arrays.stream(axes)
                    .filter(second -> meanings.get(first).pairsWith(meanings.get(second)))
                    .mapToObj(second -> List.of(first, second)))
        .limit(MOST_PAIRS)
        .toList();
  }

  /** Returns the end of a sentence that tells the user what there is to choose from. */
  String describe() {
    return isAbsent()
        ? "the file has no header, so give numbers from 1"
        : "the columns are " + Quoted.all(names.subList(0, width()));
  }
}
