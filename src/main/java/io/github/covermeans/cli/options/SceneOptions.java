package io.github.covermeans.cli.options;

import io.github.covermeans.cli.terminal.Terminal;
import io.github.covermeans.io.Scene;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** All that describes a scene: the PoI file, how to read it, the rule and the question. */
public final class SceneOptions {
  @Parameters(
      paramLabel = "POIS",
      description = "CSV, GeoJSON, GPX, KML or TSPLIB, plain or gzipped; - is standard input.")
  public String file;

  @Mixin public RuleOptions rule;
  @Mixin public QuestionOptions question;
  @Mixin public ReadOptions reading;

  /** Refuses contradictory options. Call it before reading, which may take long. */
  public void check() {
    question.check(rule.hasRadius());
  }

  /** Reads the PoIs, and passes on the reader's notices and warnings. */
  public Scene read(Terminal terminal) {
    Scene scene = reading.read(file);
    terminal.pass(scene.notices(), scene.warnings());
    return scene;
  }

  /** Returns the files that results must not replace. */
  public List<String> inputs() {
    return Stream.of(file, question.start, question.fixed).filter(Objects::nonNull).toList();
  }

  /** Returns a PoI file's name without its folder, which a published report should not tell. */
  public static String title(String file) {
    return file.equals("-") ? "standard input" : String.valueOf(Path.of(file).getFileName());
  }

  /**
   * Reads or plans the start, and warns of broken assumptions.
   *
   * @param mustCover false to accept any start file, as for PoIs that move
   */
  public Setup start(Scene scene, Terminal terminal, boolean mustCover) {
    return new StartChooser(this, scene, terminal).choose(mustCover);
  }
}
