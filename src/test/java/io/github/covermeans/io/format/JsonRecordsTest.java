package io.github.covermeans.io.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records as services nest them. Each of {@code A}, {@code B} and {@code C} stands for one. */
class JsonRecordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'page':1,'hits':[A,B]},{'page':2,'hits':[C]}]",
        "{'page':1,'hits':[A,B]}\n{'page':2,'hits':[C]}\n{'page':3,'hits':[]}",
        "{'north':{'stops':[A]},'south':{'stops':[B,C]}}",
        "{'v':1,'stops':{'a':{'lat':1,'lon':2},'b':{'lat':3,'lon':4},'c':{'lat':5,'lon':6}}}",
        "{'lat':{'a':1,'b':3,'c':5},'lon':{'a':2,'b':4,'c':6}}",
        "{'columns':['name','lat','lon'],'index':[0,1,2],'data':[['a',1,2],['b',3,4],['c',5,6]]}",
        "{'meta':{'columns':[{'name':'lon'},{'name':'lat'},{'name':'name'}]},'data':[[2,1,'a'],[4,3,'b'],[6,5,'c']]}",
        "{'fields':[A,B,C]}",
        "{'name':'a','lat':1,'lon':2,'box':{'lat':{'min':0,'max':2},'lon':{'min':1,'max':3}}}\nB\nC",
        "{'spatialReference':{'wkid':4326},'features':[{'attributes':{'NAME':'a'},'geometry':{'x':2,'y':1}},"
            + "{'attributes':{'NAME':'b'},'geometry':{'x':4,'y':3}},{'attributes':{'NAME':'c'},'geometry':{'x':6,'y':5}}]}"
      })
  void everyRecordIsReadWithItsName(String json) {
    Scene scene = Texts.scene(json(json));

    assertThat(Texts.positions(scene))
        .containsExactly(Point.of(2, 1), Point.of(4, 3), Point.of(6, 5));
    assertThat(Texts.labels(scene)).containsExactly("a", "b", "c");
    assertThat(scene.plane()).isPresent();
    assertThat(scene.warnings()).isEmpty();
  }

  @Test
  void whatMayBeMisreadIsWarnedOf() {
    assertThat(warning("[{'lat':1,'lon':2,'stops':[B,C]}]")).contains("further positions");
    assertThat(warning("{'lines':[{'lat':1,'lon':2,'stops':[B]}]}")).contains("further positions");
    assertThat(
            warning(
                "{'spatialReference':{'wkid':102100},'features':[{'attributes':{},'geometry':{'x':9e5,'y':6e6}}]}"))
        .contains("Web Mercator");
    assertThat(
            warning(
                "{'type':'Feature','properties':A,'geometry':{'type':'Point','coordinates':[1,2]}}"))
        .contains("the other way round");
    assertThat(warning("{'version':1,'elements':[{'type':'way'},{'type':'node','lat':1,'lon':2}]}"))
        .contains("corners of ways");
  }

  @Test
  void aWeightThatSeveralPointsEachGetIsNoticed() {
    String feature =
        "{'type':'Feature','properties':{'n':3},'geometry':{'type':'MultiPoint','coordinates':[[1,2],[1,3]]}}";

    Scene scene = Texts.scene(json(feature), SceneReader.builder().weight("n"));

    assertThat(scene.pois().totalWeight()).isEqualTo(6);
    assertThat(scene.notices()).singleElement().asString().contains("whole weight");
  }

  @Test
  void topoJsonAndJsonBehindACommentAreNamed() {
    assertThat(Texts.refusal(json("{'type':'Topology','transform':{'translate':[2.5,48.5]}}")))
        .contains("TopoJSON");
    assertThat(Texts.refusal(json("```json\n[A,B]\n```\n"))).contains("code fence");
    assertThat(Texts.refusal(json("/* two\n * stops */\n[\nA,\nB]\n"))).contains("comment");
  }

  private static String warning(String json) {
    return String.join("\n", Texts.scene(json(json)).warnings());
  }

  private static String json(String text) {
    return text.replaceAll("\\bA\\b", "{'name':'a','lat':1,'lon':2}")
        .replaceAll("\\bB\\b", "{'name':'b','lat':3,'lon':4}")
        .replaceAll("\\bC\\b", "{'name':'c','lat':5,'lon':6}")
        .replace('\'', '"');
  }
}
