package io.github.covermeans.io.record;

import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static io.github.covermeans.io.Texts.stream;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geo.LocalPlane;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Coordinates;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.StartFile;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartReadingTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Scene PLANAR = scene("x,y\n0,0\n");
  private static final Scene EARTH = scene("lat,lon\n45,7\n");

  private static StartFile start(String text, Scene scene, SceneReader.Builder options) {
    return options.build().readStart(stream(text), "start", scene, OptionalDouble.of(10), NONE);
  }

  private static List<Agent> agents(String text, Scene scene) {
    return start(text, scene, SceneReader.builder()).given();
  }

  private static List<String> ids(String text) {
    return agents(text, PLANAR).stream().map(Agent::id).toList();
  }

  @Test
  void aRowsOwnRadiusAndStepLimitOverrideTheDefaults() {
    assertThat(agents("ID;x;y;Radius;max step\na;1;2;2,5;0\nb;3;4;;\nc;5;6;inf;1e-3\n", PLANAR))
        .containsExactly(
            Agent.of("a", Point.of(1, 2), 2.5).withMaxStep(0),
            Agent.of("b", Point.of(3, 4), 10),
            Agent.of("c", Point.of(5, 6), NONE).withMaxStep(0.001));
    assertThat(refusal(() -> agents("x,y,radius\n1,2,0\n", PLANAR)))
        .contains("line 2", "\"radius\"", "\"0\"");
    assertThat(
            refusal(
                () ->
                    SceneReader.builder()
                        .build()
                        .readStart(
                            stream("x,y\n1,2\n"), "start", PLANAR, OptionalDouble.empty(), NONE)))
        .contains("line 2", "a radius");
  }

  @Test
  void lengthsCarryUnitsOnlyOnTheEarth() {
    StartFile start =
        start("lon;lat;radius;max_step\n7;45;2,5 km;500ft\n", EARTH, SceneReader.builder());
    assertThat(start.given())
        .containsExactly(
            Agent.of("1", Point.of(0, 0), 2500)
                .withPosition(start.given().get(0).position())
                .withMaxStep(152.4));
    assertThat(start.agents().get(0).sensingRadius()).isEqualTo(2500 - LocalPlane.MARGIN);
    assertThat(refusal(() -> agents("x,y,radius\n1,2,3km\n", PLANAR)))
        .contains("\"3km\"", "without a unit");
  }

  @Test
  void missingIdsAndRepeatedNamesAreNumbered() {
    assertThat(ids("id,x,y\n2,0,0\n,0,0\n,0,0\n")).containsExactly("2", "2_", "3");
    assertThat(ids("name,x,y\npump,0,0\npump,0,0\n")).containsExactly("pump", "pump-2");
    assertThat(ids("Id,x,y\n0,0,0\n0,1,1\n")).containsExactly("1", "2");
    assertThat(ids("1 5 5\n2 6 6\n")).containsExactly("1", "2");
    assertThat(refusal(() -> ids("id,x,y\na,0,0\na,1,1\n"))).contains("line 3", "\"a\"", "line 2");
  }

  @Test
  void anIdLosesOnlyTheApostropheThatGuardedIt() {
    assertThat(ids("id,x,y\n'=1+1,0,0\n''@a,0,0\n's-Hertogenbosch,0,0\n'-3,0,0\n#4,0,0\n"))
        .containsExactly("=1+1", "'@a", "'s-Hertogenbosch", "-3", "#4");
  }

  @Test
  void theOptionsOfThePoisFileDoNotBreakAStart() {
    SceneReader.Builder options =
        SceneReader.builder().columns("v", "u").weight("count").encoding(UTF_16LE);
    for (String text :
        List.of("id,x,y\né,1,2", "id,u,v,w\né,2,1,9", "é,1,2", "id,x,y,v,u\né,1,2,8,9")) {
      assertThat(start(text, PLANAR, options).given())
          .containsExactly(Agent.of("é", Point.of(1, 2), 10));
    }
    assertThat(
            start("7 1 2 9", PLANAR, SceneReader.builder().columns("2", "3"))
                .given()
                .get(0)
                .position())
        .isEqualTo(Point.of(1, 2));
    assertThat(
            start("1 2", PLANAR, SceneReader.builder().columns("2", "3")).given().get(0).position())
        .isEqualTo(Point.of(1, 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X,Y\n45.5,7.25",
        "45.5 7.25",
        "longitude,latitude\n7.25,45.5",
        "{\"type\":\"Point\",\"coordinates\":[7.25,45.5]}"
      })
  void latitudeFirstAppliesOnlyToAStartThatDoesNotSayItsOrder(String text) {
    Agent agent =
        start(text, EARTH, SceneReader.builder().coordinates(Coordinates.LATLON)).given().get(0);
    assertThat(EARTH.toFile(agent.position())).isEqualTo(Point.of(7.25, 45.5));
  }

  @Test
  void aStartMustBeOfTheScenesKindAndDimension() {
    assertThat(agents("lon,lat,x,y\n7,45,1,2\n", PLANAR).get(0).position())
        .isEqualTo(Point.of(1, 2));
    assertThat(refusal(() -> agents("lon,lat\n7,45\n", PLANAR))).contains("planar", "coordinates(");
    assertThat(refusal(() -> agents("x,y\n396500,4991600\n", EARTH))).contains("no longitude");
    assertThat(refusal(() -> agents("x,y,z\n1,2,3\n", PLANAR))).contains("3 coordinates", "have 2");
    assertThat(refusal(() -> agents("x,y\n1,2\n", scene("1 2 3"))))
        .contains("2 coordinates", "have 3");
  }

  @Test
  void aResultStartsItsAgentsWhereTheyEnded() {
    String result =
        """
        {"geographic": false, "radius": 4.0, "history": [{"positions": [[9, 9]]}],
         "agents": [{"id": "'=a", "start": [0, 0], "position": [1, 2]},
                    {"id": "b", "position": [3, 4], "radius": null, "maxStep": 0.5},
                    {"id": "failed", "position": null}]}
        """;
    StartFile start =
        SceneReader.builder()
            .build()
            .readStart(stream(result), "result", PLANAR, OptionalDouble.empty(), NONE);
    assertThat(start.given())
        .containsExactly(
            Agent.of("'=a", Point.of(1, 2), 4),
            Agent.of("b", Point.of(3, 4), NONE).withMaxStep(0.5));
    assertThat(start.notices()).singleElement().asString().contains("failed");
    assertThat(refusal(() -> agents(result, EARTH))).contains("planar");
  }

  @Test
  void aLengthIsInTheUnitThatItsColumnNamesUnlessItHasItsOwn() {
    List<Agent> agents = agents("lat,lon,Radius (km),max_step_ft\n45,7,0.2,10\n45,7,30m,\n", EARTH);

    assertThat(agents).extracting(Agent::sensingRadius).containsExactly(200.0, 30.0);
    assertThat(agents.get(0).maxStep()).isEqualTo(3.048);
    assertThat(agents("x,y,radius_km\n1,2,3\n", PLANAR).get(0).sensingRadius()).isEqualTo(3);
  }

  @Test
  void aColumnThatMayBeTheRadiusIsNotIgnoredSilently() {
    assertThat(start("x,y,camera range\n1,2,3\n", PLANAR, SceneReader.builder()).notices())
        .singleElement()
        .asString()
        .contains("\"camera range\" is ignored");
  }

  @ParameterizedTest
  @ValueSource(strings = {"radiuskm", "RADIUSKM", "sensingradiuskm"})
  void aUnitMayBeRunTogetherWithTheName(String name) {
    assertThat(agents("lat,lon," + name + "\n45,7,0.2\n", EARTH).get(0).sensingRadius())
        .isEqualTo(200);
  }
}
