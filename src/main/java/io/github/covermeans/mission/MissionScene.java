package io.github.covermeans.mission;

import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Polygon;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.Tracks;
import io.github.covermeans.mission.output.Words;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.plan.Area;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a mission covers, in the plane in which it is solved.
 *
 * @param pois for an area, its corners; for tracks, all their positions
 * @param plane null if the user's coordinates are lengths already
 * @param file what the reader found, if the scene comes from one
 */
record MissionScene(
    PoiSet pois,
    @Nullable LocalPlane plane,
    @Nullable Area area,
    @Nullable Tracks tracks,
    @Nullable Scene file) {

  static MissionScene of(PoiSet pois) {
    return new MissionScene(pois, null, null, null, null);
  }

  static MissionScene of(Scene file, @Nullable Tracks tracks) {
    Area area = file.area().isEmpty() ? null : Area.of(file.area());
    return new MissionScene(file.pois(), file.plane().orElse(null), area, tracks, file);
  }

  static MissionScene onEarth(PoiSet places) {
    LocalPlane plane = planeAround(places);
    return new MissionScene(toPlane(plane, places), plane, null, null, null);
  }

  static MissionScene ofArea(List<Polygon> polygons) {
    Area area = Area.of(polygons);
    return new MissionScene(corners(polygons), null, area, null, null);
  }

  static MissionScene ofAreaOnEarth(List<Polygon> polygons) {
    LocalPlane plane = planeAround(ofArea(polygons).pois);
    List<Polygon> projected = polygons.stream().map(plane::toPlane).toList();
    return new MissionScene(corners(projected), plane, Area.of(projected), null, null);
  }

  private static PoiSet corners(List<Polygon> polygons) {
    PoiSet.Builder corners = PoiSet.builder();
    polygons.forEach(polygon -> polygon.outer().forEach(corner -> corners.add(corner, 1)));
    return corners.build();
  }

  private static LocalPlane planeAround(PoiSet places) {
    return LocalPlane.around(
        IntStream.range(0, places.size()).mapToDouble(i -> places.position(i).x()).toArray(),
        IntStream.range(0, places.size()).mapToDouble(i -> places.position(i).y()).toArray());
  }

  static PoiSet toPlane(LocalPlane plane, PoiSet places) {
    PoiSet.Builder pois = PoiSet.builder();
    for (Poi place : places) {
      pois.add(Poi.of(place.label(), plane.toPlane(place.position()), place.weight()));
    }
    return pois.build();
  }

  Point toPlane(Point position) {
    return plane == null ? position : plane.toPlane(position);
  }

  Point fromPlane(Point position) {
    return plane == null ? position : plane.toEarth(position);
  }

  List<Agent> fromPlane(List<Agent> agents) {
    return agents.stream().map(agent -> agent.withPosition(fromPlane(agent.position()))).toList();
  }

  /** Returns the radius to solve with, which on the Earth leaves room for rounding to degrees. */
  double planeRadius(double trueRadius) {
    return plane == null ? trueRadius : LocalPlane.planeRadius(trueRadius);
  }

  double trueRadius(double planeRadius) {
    return plane == null ? planeRadius : LocalPlane.trueRadius(planeRadius);
  }

  String title() {
    return file == null ? "Coverage" : Words.title(file);
  }

  /** Returns what the reader had to say, as a report shows it. */
  Stream<String> remarks() {
    return file == null
        ? Stream.empty()
        : Stream.concat(
                file.notices().stream().map(notice -> "Note: " + notice),
                file.warnings().stream().map(warning -> "Warning: " + warning))
            .map(remark -> remark.replace(file.name(), title()));
  }

  /** Returns the files that results must not replace. */
  List<Path> inputs() {
    return file == null ? List.of() : file.source().stream().toList();
  }

  void requireStill() {
    if (tracks != null) {
      throw new IllegalArgumentException(
          "these PoIs move, so only a simulation can follow them; to cover all their positions at"
              + " once, make the mission of the tracks' scene");
    }
  }
}
