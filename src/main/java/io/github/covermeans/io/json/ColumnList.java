package io.github.covermeans.io.json;

import io.github.covermeans.io.record.JsonTree;
import io.github.covermeans.io.record.ReadLimits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names for rows that are bare lists, as Socrata, CKAN, ERDDAP and pandas write them. */
final class ColumnList {
  private static final Set<String> MEMBERS = Set.of("columns", "columnNames", "fields");

  private final List<String> names = new ArrayList<>();

  /** Returns whether a member of this name lists columns, and if so forgets the earlier ones. */
  boolean beginsAt(String member) {
    if (MEMBERS.contains(member)) {
      names.clear();
    }
    return MEMBERS.contains(member);
  }

  /** Takes a name, or an object that describes a column. */
  void add(Object column) {
    Map<String, String> fields = JsonTree.scalars(column);
    if (names.size() < ReadLimits.COLUMNS) {
      names.add(
          column instanceof String name
              ? name
              : fields.getOrDefault("name", fields.getOrDefault("id", "")));
    }
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  /** Returns a list with a cell for each column as a record, and any other value as it is. */
  Object named(Object row) {
    List<String> cells = JsonTree.cells(row);
    if (cells.isEmpty() || cells.size() != names.size()) {
      return row;
    }
    Map<String, String> record = new LinkedHashMap<>();
    for (int column = 0; column < cells.size(); column++) {
      record.putIfAbsent(names.get(column), cells.get(column));
    }
    return record;
  }
}
