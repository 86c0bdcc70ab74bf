package io.github.covermeans.io.table;

import static io.github.covermeans.io.Texts.labels;
import static io.github.covermeans.io.Texts.positions;
import static io.github.covermeans.io.Texts.refusal;
import static io.github.covermeans.io.Texts.scene;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.io.Scene;
import io.github.covermeans.io.SceneReader;
import io.github.covermeans.io.Texts;
import io.github.covermeans.model.Poi;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadingTest {
  private static final List<Point> CLEAN = List.of(Point.of(1204.5, -3.25), Point.of(7, 0.5));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1204.5,-3.25\n7,0.5\n",
        "X,Y\r\n1204.5,-3.25\r\n7,0.5",
        "x,y\r1204.5,-3.25\r7,0.5\r\u001a",
        "y;x\n-3,25;1204,5\n0,5;7\n",
        "x;y\n1.204,5;\u22123,25\n7;0,5\n",
        "x\ty\n1 204,5\t-3,25\n7\t0,5\n",
        "x|y\n1204.5|-3.25\n7|.5\n",
        "x,y\n\"1,204.5\",-3.25\n+7,5e-1\n",
        "x,y\n\"1204,5\",\"-3,25\"\n7,\"0,5\"\n",
        "  x     y\n  1204.5 \t -3.25\n7 0.5  \n",
        "\"x\", \"y\"\n\"1204.5\", \"-3.25\"\n7, 0.5\n",
        "\"x\" \"y\"\n\"1\" 1204.5 -3.25\n\"2\" 7 0.5\n",
        "#x,y\n1204.5,-3.25\n# a remark, with 1 comma\n#3,4\n7,0.5\n",
        "# made on 3 4\n# x y\n1204.5 -3.25\n7 0.5\n",
        "Survey of x and y, 2024\n\nsep=;\nx;y\n1204,5;-3,25\n;\n\n7;0,5\n",
        "Survey,,\n,,\n,x,y\n,1204.5,-3.25\n,7,0.5\n",
        "\"Big\" survey\nx,y\n1204.5,-3.25\n7,0.5\n",
        "```csv\nx,y\n1204.5,-3.25\n7,0.5\n```\n",
        "x,y\n1204.5,-3.25\n\ufeffx,y\n7,0.5\n",
        "note,x,y\n\"two\n1,2,3\nlines\",1204.5,-3.25\n\"a \"\"b\"\"\",7,0.5\n",
        "name,x,y\n#1,1204.5,-3.25\n5\" nail,7,0.5\n",
        "tags,x,y\na;b;1,1204.5,-3.25\nc;d;2,7,0.5\n",
        "x,y,\n1204.5,-3.25,unnamed\n7,0.5,\n",
        "x,y,2019,2020\n1204.5,-3.25,1,2\n7,0.5,3,4\n",
        "x,y,z\n1204.5,-3.25,\n7,0.5,\n",
        "x y name\n1204.5 -3.25 old mill\n7 0.5\n",
        "a,b\n1204.5,-3.25\n7,0.5\n",
        "1204.5,-3.25\n7,0.5\n",
        "1204.5, -3.25\n7, 0.5\n",
        "1204,5;-3,25\n7;0,5\n",
        "1204,5 -3,25\n7 0,5\n",
        "2\n1204.5 -3.25\n7 0.5\n",
        "points of the north field\n1204.5 -3.25\n7 0.5\n",
        "mill,1204.5,-3.25\nwell,7,0.5\n",
        "1204.5 -3.25 old mill\n7 0.5 well\n",
        "wkt\nPOINT (1204.5 -3.25)\npoint(7 0.5)\n"
      })
  void aTableAsPeopleSaveItReadsLikeACleanOne(String table) {
    assertThat(positions(scene(table))).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void theEncodingIsDetectedPlainOrGzipped(String encoding, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\ufeff" : "") + "name,x,y\nStraße €,1,2\n").getBytes(encoding);
    assertThat(labels(scene(bytes, SceneReader.builder()))).containsExactly("Straße €");
    assertThat(labels(scene(Texts.gzip(bytes), SceneReader.builder()))).containsExactly("Straße €");
  }

  @Test
  void aLegacyByteFarIntoTheFileIsReadWithANotice() {
    String table = "name,x,y\n" + "a,1,2\n".repeat(40_000) + "Süd,3,4";
    Scene scene = scene(table.getBytes(ISO_8859_1), SceneReader.builder());
    assertThat(scene.pois().label(40_000)).isEqualTo("Süd");
    assertThat(scene.notices()).singleElement().asString().contains("encoding(...)");
  }

  @Test
  void aNamedEncodingIsUsedAndHeldTo() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "name;Широта;Долгота\nмост;55,75;37,62\n".getBytes(cyrillic);
    assertThat(labels(scene(bytes, SceneReader.builder().encoding(cyrillic))))
        .containsExactly("мост");
    assertThat(refusal(() -> scene(bytes, SceneReader.builder().encoding(UTF_8))))
        .contains("encoding(...)");
  }

  @Test
  void aLabelIsTheIdElseTheNameElseTheRowNumber() {
    assertThat(labels(scene("Name,ID,x,y\nmill,7,1,2\nwell,,3,4\n"))).containsExactly("7", "2");
    assertThat(labels(scene("name,x,y\nSu\u0308d ,1,2\nSüd,3,4\n"))).containsExactly("Süd", "Süd");
    assertThat(labels(scene("x y name\n1 2 old mill\n"))).containsExactly("old mill");
    Scene gapped = scene("x,y\n1,2\n,4\n\n5,6\n", SceneReader.builder().skipInvalid(true));
    assertThat(labels(gapped)).containsExactly("1", "3");
    assertThat(gapped.skipped()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abc",
        "NaN",
        "Infinity",
        "1d",
        "0x1p3",
        "#N/A",
        "#DIV/0!",
        "1.2.3",
        "7.351.004",
        "1e",
        "-"
      })
  void aBadCellIsReportedWithLineColumnAndValue(String cell) {
    assertThat(refusal("x,y,note\n1,2,\"two\nlines\"\n\n" + cell + ",4,\n"))
        .startsWith("in, line 5, column \"x\": \"" + cell + "\"")
        .contains("skipInvalid(true)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y~1,5,2,5~3,5,4,5|line 2: \"1,5,2,5\" has 4 cells",
        "name,x,y~Mill Road,12,1,2~well,3,4|line 2",
        "id x y w~a 1 2 3~b 2 3|line 3",
        "1 2~3 4 5~6 7~8 9|line 2",
        "1,abc~3,4~5,6|line 1, column 2: \"abc\"",
        "x,y~1e200,2|beyond 1e150",
        "x,y~1e999,2|line 2",
        "x,y,name~1,2,\"mill~3,4,well|line 2: a quote",
        "x,y,name~1,2,a~1,2,\"mill~3,4,\"well\"~5,6,b|line 3: a quote",
        "name,x,y~a,1,2~b,3,5~Total,4,7|line 4: this row is the total",
        "x,y~1,2~page 1 of 2|line 3: \"page 1 of 2\" has 1 cell",
        "x,y|no PoIs",
        "~~|no PoIs",
        "just some words|no positions",
        "lat,lon~120,45|120.0 is no latitude",
        "lat,lon~5712000,412000|coordinates(PLANAR)"
      })
  void rowsAreNeverLostOrShiftedSilently(String table, String message) {
    assertThat(refusal(table.replace('~', '\n'))).contains(message);
  }

  @Test
  void aPoiCalledTotalIsKept() {
    assertThat(labels(scene("name,x,y\na,1,2\nb,3,5\nTotal,4,8\n"))).contains("Total");
  }

  @Test
  void aNumberThatReadsTwoWaysIsSettledByItsColumnOrByTheUser() {
    String table = "x\ty\n1,234\t5\n";
    assertThat(refusal(table)).contains("\"1,234\"", "decimal(',')");
    assertThat(positions(scene(table, SceneReader.builder().decimal(','))))
        .containsExactly(Point.of(1.234, 5));
    assertThat(positions(scene(table, SceneReader.builder().decimal('.'))))
        .containsExactly(Point.of(1234, 5));
    assertThat(positions(scene(table + "0,5\t1\n"))).startsWith(Point.of(1.234, 5));
    Scene grouped = scene("x;y;w\n0,5;1;1.234\n", SceneReader.builder().weight("w"));
    assertThat(grouped.pois().weight(0)).isEqualTo(1234);
    assertThat(grouped.notices()).singleElement().asString().contains("1.234", "decimal(...)");
    assertThat(
            scene("x,y,w\n1,2,\"8,287,238\"\n", SceneReader.builder().weight("w")).pois().weight(0))
        .isEqualTo(8_287_238);
  }

  @Test
  void numbersAreReadToTheLastBit() {
    RandomGenerator random = new Well19937c(5);
    List<Point> points =
        Stream.generate(
                () ->
                    Point.of(
                        Math.scalb(random.nextGaussian(), random.nextInt(800) - 400),
                        random.nextDouble()))
            .limit(2000)
            .toList();
    assertThat(
            positions(
                scene(
                    points.stream()
                        .map(p -> p.x() + " " + p.y())
                        .collect(Collectors.joining("\n")))))
        .isEqualTo(points);
  }

  @Test
  void aWeightIsNamedOrNumberedAndMustBeUsable() {
    assertThat(
            scene(
                    "x,y,Número de Plazas\n1,2,30\n",
                    SceneReader.builder().weight("numero de plazas"))
                .pois()
                .weight(0))
        .isEqualTo(30);
    assertThat(scene("1 2 30\n", SceneReader.builder().weight("3")).pois().get(0))
        .isEqualTo(Poi.of("1", Point.of(1, 2), 30));
    assertThat(refusal("x,y,w\n1,2,-1\n", SceneReader.builder().weight("w")))
        .contains("line 2", "\"w\"", "\"-1\" is negative");
    assertThat(refusal("x,y,w\n1,2,1\n", SceneReader.builder().weight("mass")))
        .contains("weight(...)", "\"mass\"", "\"w\"");
    assertThat(refusal("x,y,w\n1,2,\n", SceneReader.builder().weight("w").skipInvalid(true)))
        .contains("every row is invalid", "line 2");
  }

  @Test
  void aMessageCarriesNoControlCharacters() {
    assertThat(refusal("x,y\n1,2\n3,a\u001b[31m\u202eb\n")).contains("\"a?[31m?b\"");
  }

  @Test
  void missingFilesFoldersAndArchivesAreNamed(@TempDir Path folder) throws IOException {
    SceneReader reader = SceneReader.builder().build();
    assertThat(refusal(() -> reader.read(folder.resolve("gone.csv"))))
        .contains("gone.csv", "no such file");
    assertThat(refusal(() -> reader.read(folder))).contains("is a folder");
    assertThat(refusal("PK\3\4....")).contains("ZIP", "CSV");
    byte[] packed = Texts.gzip("x,y\n1,2\n".getBytes(UTF_8));
    assertThat(
            refusal(() -> scene(Arrays.copyOf(packed, packed.length - 5), SceneReader.builder())))
        .contains("gzip");
  }
}
