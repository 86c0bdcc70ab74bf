package io.github.covermeans.io.record;

import io.github.covermeans.geo.EarthCoverage;
import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.InputException;
import io.github.covermeans.model.Agent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gathers the agents of a start file, and fits them to a scene. */
public final class StartCollector implements RowSink {
  /** An id that was written with an apostrophe before it, lest a spreadsheet run it. */
  private static final Pattern ESCAPED = Pattern.compile("'+[=+\\-@\t\r].*", Pattern.DOTALL);

  /** A radius or step limit is NaN where the file gives none. */
  private record Entry(long line, String id, Point position, double radius, double maxStep) {}

  private final SceneFrame scene;
  private final List<Entry> entries = new ArrayList<>();

  public StartCollector(SceneFrame scene) {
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
      entries.add(new Entry(row.line(), own, row.geometry().point(i, dimension), radius, maxStep));
    }
  }

  private double length(Row row, Field field) {
    String text = row.text(field);
    if (text.isEmpty()) {
      return Double.NaN;
    }
    try {
      int unit = text.length();
      while (unit > 0 && !Character.isDigit(text.charAt(unit - 1))) {
        unit--;
      }
      double number = row.style(field).parse(text.substring(0, unit));
      // Planar coordinates have no known unit, so a header can only be naming theirs.
      boolean bare = unit == text.length() && scene.isGeographic();
      String suffix = bare ? ColumnName.unit(row.column(field)) : text.substring(unit);
      double length = scene.length(Double.isFinite(number) ? number + suffix : text);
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
          scene.isGeographic()
              ? "metres, or a number with km, mi, ft or nmi"
              : "a number without a unit, since the PoIs are planar";
      throw new BadRow(Quoted.of(text) + " is not a length; give " + wanted).in(row.column(field));
    }
  }

  @Override
  public void clear() {
    entries.clear();
  }

  /** Returns the agents in the scene's plane, with their true radii. */
  public List<Agent> toAgents(Reading reading, OptionalDouble radius, double maxStep) {
    requireFit(reading);
    OptionalDouble usualRadius = radius.isPresent() ? radius : reading.fleetRadius();
    List<String> ids = ids(reading);
    List<Agent> given = new ArrayList<>();
    for (Entry entry : entries) {
      String id = ids.get(given.size());
      if (Double.isNaN(entry.radius()) && usualRadius.isEmpty()) {
        throw reading.error(
            entry.line(),
            "agent " + Quoted.of(id) + " has no radius; give --radius, or a column named radius");
      }
      try {
        Point position = scene.toPlane(entry.position());
        Agent agent =
            Agent.of(
                id,
                position,
                Double.isNaN(entry.radius()) ? usualRadius.getAsDouble() : entry.radius());
        scene.planeRadius(agent.sensingRadius());
        given.add(agent.withMaxStep(Double.isNaN(entry.maxStep()) ? maxStep : entry.maxStep()));
      } catch (IllegalArgumentException e) {
        throw reading.error(entry.line(), Quoted.inert(String.valueOf(e.getMessage())));
      }
    }
    return given;
  }

  private void requireFit(Reading reading) {
    if (reading.isGeographic() != scene.isGeographic()) {
      throw reading.error(
          reading.isGeographic()
              ? "it holds longitude and latitude, but "
                  + scene.file()
                  + " was read as planar; give --coordinates lonlat or latlon if that holds degrees too, or else a planar start"
              : "it is planar, but "
                  + scene.file()
                  + " is geographic; give the start as longitude and latitude");
    }
    if (reading.dimension() != scene.pois().dimension()) {
      throw reading.error(
          "its agents have "
              + reading.dimension()
              + " coordinates but the PoIs have "
              + scene.pois().dimension()
              + "; give both the same dimension, under a header such as id,x,y,radius");
    }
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
  public List<Agent> admit(List<Agent> given, Reading reading) {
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
