package io.github.covermeans.io.json;

import io.github.covermeans.io.record.JsonTree;
import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.table.RecordTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the records with positions that lie within a JSON object. */
final class NestedRecords {
  /** Two positions in an object are as likely the start and the end of one trip. */
  private static final int FEWEST_KEYED = 3;

  private NestedRecords() {}

  static boolean hasPosition(Object record, Reading reading) {
    return record instanceof Map && RecordTable.hasPosition(JsonTree.flattened(record), reading);
  }

  /** Returns those in the object's lists, as in a page of results. */
  static List<Object> listed(Object value, Reading reading) {
    List<Object> records = new ArrayList<>();
    if (value instanceof Map<?, ?> object) {
      for (Object member : object.values()) {
        if (member instanceof List<?> list
            && !list.isEmpty()
            && hasPosition(list.get(0), reading)) {
          records.addAll(list);
        } else if (member instanceof Map) {
          records.addAll(listed(member, reading));
        }
      }
    }
    return records;
  }

  /** Returns those of an object of objects, which has a member for each record or each column. */
  static List<Object> keyed(Map<?, ?> object, Reading reading) {
    if (hasPosition(JsonTree.scalars(object), reading)) {
      return List.of();
    }
    if (object.size() >= FEWEST_KEYED
        && object.values().stream()
            .limit(FEWEST_KEYED)
            .allMatch(member -> hasPosition(member, reading))) {
      return named(object);
    }
    if (object.values().stream().allMatch(Map.class::isInstance)) {
      Map<String, Map<String, String>> rows = new LinkedHashMap<>();
      object.forEach(
          (column, cells) ->
              JsonTree.scalars(cells)
                  .forEach(
                      (row, cell) ->
                          rows.computeIfAbsent(row, key -> new LinkedHashMap<>())
                              .put(column.toString(), cell)));
      if (rows.size() > 1
          && rows.values().stream().limit(2).allMatch(row -> hasPosition(row, reading))) {
        return named(rows);
      }
    }
    return object.values().stream()
        .map(member -> member instanceof Map<?, ?> inner ? keyed(inner, reading) : List.of())
        .filter(records -> !records.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Object> named(Map<?, ?> byName) {
    List<Object> records = new ArrayList<>();
    byName.forEach(
        (name, record) -> {
          Map<String, String> cells = JsonTree.flattened(record);
          cells.putIfAbsent("name", name.toString());
          records.add(cells);
        });
    return records;
  }
}
