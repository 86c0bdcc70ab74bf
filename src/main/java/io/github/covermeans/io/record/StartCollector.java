package io.github.covermeans.io.record;

import io.github.covermeans.geo.EarthCoverage;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.InputException;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the agents of a start file or an earlier result, and fits them to any scene. */
public final class StartCollector implements RowSink {
  /** An id that was written with an apostrophe before it, lest a spreadsheet run it. */
  private static final Pattern ESCAPED = Pattern.compile("'+[=+\\-@\t\r].*", Pattern.DOTALL);

  /** A radius or step limit is NaN where the file gives none. */
  private record Entry(long line, String id, Point position, double radius, double maxStep) {}

  private final @Nullable SceneFrame scene;
  private final List<Entry> entries = new ArrayList<>();

  /** By the agent's index. A bad one is an error only for a caller who asks for capacities. */
  private final Map<Integer, Double> capacities = new LinkedHashMap<>();

  private @Nullable String firstBadCapacity;

  /** Takes null for a result that is read by itself. */
  public StartCollector(@Nullable SceneFrame scene) {
    this.scene = scene;
  }

  /** Returns the text that reads back as this id. */
  public static String escape(String id) {
    return ESCAPED.matcher("'" + id).matches() ? "'" + id : id;
  }

  @Override
  public void add(Row row, int dimension) {
    double radius = length(row, Field.RADIUS);
    double maxStep = length(row, Field.MAX_STEP);
    String text = row.text(Field.ID);
    String id = ESCAPED.matcher(text).matches() ? text.substring(1) : text;
    for (int i = 0; i < row.geometry().size(); i++) {
      String own = row.geometry().size() == 1 || id.isEmpty() ? id : id + "-" + (i + 1);
      takeCapacity(row);
      entries.add(new Entry(row.line(), own, row.geometry().point(i, dimension), radius, maxStep));
    }
  }

  private void takeCapacity(Row row) {
    String text = row.text(Field.CAPACITY);
    double capacity =
        text.matches("(?i)inf(inity)?")
            ? Double.POSITIVE_INFINITY
            : row.style(Field.CAPACITY).parse(text);
    if (capacity >= 0) {
      capacities.put(entries.size(), capacity);
    } else if (!text.isEmpty() && firstBadCapacity == null) {
      firstBadCapacity =
          "line "
              + row.line()
              + ", column "
              + Quoted.of(row.column(Field.CAPACITY))
              + ": "
              + Quoted.of(text)
              + " is not a capacity; give a weight of 0 or more, inf, or nothing";
    }
  }

  /** Returns the capacities by id, or the error that asking for them gives. */
  public Supplier<Map<String, Double>> capacities(List<Agent> agents, String file) {
    Map<String, Double> byId = new LinkedHashMap<>();
    capacities.forEach((index, capacity) -> byId.put(agents.get(index).id(), capacity));
    String problem = firstBadCapacity;
    return () -> {
      if (problem != null) {
        throw new InputException(file + ", " + problem);
      }
      return Collections.unmodifiableMap(byId);
    };
  }

  private double length(Row row, Field field) {
    boolean geographic = scene == null ? row.geometry().isGeographic() : scene.isGeographic();
    String text = row.text(field);
    if (text.isEmpty()) {
      return Double.NaN;
    }
    try {
      int unit = startOfUnit(text);
      double number = row.style(field).parse(text.substring(0, unit));
      // Planar coordinates have no known unit, so a header can only be naming theirs.
      boolean bare = unit == text.length() && geographic;
      String suffix = bare ? ColumnName.unit(row.column(field)) : text.substring(unit);
      double length = SceneFrame.parse(Double.isFinite(number) ? number + suffix : text);
      if (!geographic && SceneFrame.hasUnit(text)) {
        throw new InputException("a planar length has no unit");
      }
      if (length < 0 || (length == 0 && field == Field.RADIUS)) {
        throw new BadRow(
                Quoted.of(text)
                    + " is too small; give "
                    + (field == Field.RADIUS ? "more than 0" : "0 or more"))
            .in(row.column(field));
      }
      return length;
    } catch (InputException e) {
      String wanted =
          geographic
              ? "metres, or a number with km, mi, ft or nmi"
              : "a number without a unit, since the PoIs are planar";
      throw new BadRow(Quoted.of(text) + " is not a length; give " + wanted).in(row.column(field));
    }
  }

  private static int startOfUnit(String length) {
    int unit = length.length();
    while (unit > 0 && !Character.isDigit(length.charAt(unit - 1))) {
      unit--;
    }
    return unit;
  }

  @Override
  public void clear() {
    entries.clear();
    capacities.clear();
    firstBadCapacity = null;
  }

  /** Returns the agents in the scene's kind of coordinates, with their true radii. */
  public List<Agent> toAgents(Reading reading, OptionalDouble radius, double maxStep) {
    List<Point> written = entries.stream().map(Entry::position).toList();
    List<Point> positions = scene == null ? written : scene.fit(written, reading);
    Double fleetRadius = reading.figures().get("radius");
    OptionalDouble usualRadius =
        radius.isPresent() || fleetRadius == null ? radius : OptionalDouble.of(fleetRadius);
    List<String> ids = ids(reading);
    List<Agent> given = new ArrayList<>();
    for (Entry entry : entries) {
      String id = ids.get(given.size());
      if (Double.isNaN(entry.radius()) && usualRadius.isEmpty()) {
        throw reading.error(
            entry.line(),
            "agent "
                + Quoted.of(id)
                + " has no radius; give "
                + Setting.RADIUS
                + ", or a column named radius");
      }
      try {
        Point position = positions.get(given.size());
        Agent agent =
            Agent.of(
                id,
                position,
                Double.isNaN(entry.radius()) ? usualRadius.getAsDouble() : entry.radius());
        if (scene != null) {
          scene.planeRadius(agent.sensingRadius());
        }
        given.add(agent.withMaxStep(Double.isNaN(entry.maxStep()) ? maxStep : entry.maxStep()));
      } catch (IllegalArgumentException e) {
        throw reading.error(entry.line(), Quoted.inert(String.valueOf(e.getMessage())));
      }
    }
    return given;
  }

  /**
   * Keeps each id that is given, and numbers the rest. Names may repeat, and so may the 0 that GIS
   * exports put in every row; any other repeated id is a mistake that only the user can settle.
   */
  private List<String> ids(Reading reading) {
    boolean unset =
        entries.size() > 1 && entries.stream().allMatch(entry -> entry.id().equals("0"));
    boolean names = !ColumnName.key(reading.columns().getOrDefault("id", "")).equals("id");
    Map<String, Integer> owners = new HashMap<>();
    IntStream.range(0, unset ? 0 : entries.size())
        .forEach(i -> owners.putIfAbsent(entries.get(i).id(), i));
    Set<String> taken = new HashSet<>(owners.keySet());
    List<String> ids = new ArrayList<>();
    for (Entry entry : entries) {
      String id = unset ? "" : entry.id();
      int owner = owners.getOrDefault(id, ids.size());
      boolean repeated = !id.isEmpty() && owner != ids.size();
      if (repeated && !names) {
        throw reading.error(
            entry.line(),
            "the agent id "
                + Quoted.of(id)
                + " is a duplicate of line "
                + entries.get(owner).line()
                + "; give each agent its own id, or none");
      }
      if (repeated || unset) {
        reading.notice("ids repeat, so row numbers tell the agents apart");
      }
      if (repeated || id.isEmpty()) {
        id = (repeated ? id + "-" : "") + (ids.size() + 1);
        while (!taken.add(id)) {
          id += "_";
        }
      }
      ids.add(id);
    }
    return ids;
  }

  /** Returns the agents as a solver needs them: see {@link EarthCoverage#admit}. */
  public static List<Agent> admit(List<Agent> given, SceneFrame scene, Reading reading) {
    LocalPlane plane = scene.plane();
    if (plane == null || scene.moving()) {
      return given.stream()
          .map(agent -> agent.withSensingRadius(scene.planeRadius(agent.sensingRadius())))
          .toList();
    }
    List<Agent> agents = EarthCoverage.of(plane, scene.pois()).admit(given);
    List<String> shifted = new ArrayList<>();
    List<String> fixed = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      if (agents.get(i).maxStep() != given.get(i).maxStep()) {
        fixed.add(given.get(i).id());
      }
      if (agents.get(i).position().distance(given.get(i).position()) > LocalPlane.MARGIN) {
        shifted.add(given.get(i).id());
      }
    }
    String reason =
        "some PoIs are in range on the Earth but not in the local plane, so these agents ";
    if (!shifted.isEmpty()) {
      reading.notice(reason + "first shift toward them: " + Quoted.all(shifted));
    }
    if (!fixed.isEmpty()) {
      reading.warn(
          reason
              + "stay where they are: "
              + Quoted.all(fixed)
              + ". A slightly larger radius frees them");
    }
    return agents;
  }
}
