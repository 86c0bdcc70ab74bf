package io.github.covermeans.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir private Path folder;

  @Test
  void aFolderIsCreatedAndAnEarlierResultReplaced() throws IOException {
    Path nested = folder.resolve("a/b");
    OutputFolder output = OutputFolder.of(nested, List.of());
    output.check(List.of("file"));
    assertThat(folder).isEmptyDirectory();

    output.write(Map.of("file", out -> out.write("the first, and longer")));
    output.write(Map.of("file", out -> out.write("Straße")));

    assertThat(Files.readString(nested.resolve("file"))).isEqualTo("Straße");
    assertThat(nested.toFile().list()).containsExactly("file");
  }

  @Test
  void whenOneFileFailsNoneIsChangedAndNothingIsLeft() throws IOException {
    Files.writeString(folder.resolve("first"), "old");
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    files.put("first", out -> out.write("new"));
    files.put(
        "second",
        out -> {
          out.append("half").flush();
          throw new IOException("full");
        });

    assertThatIOException().isThrownBy(() -> OutputFolder.of(folder, List.of()).write(files));

    assertThat(folder.toFile().list()).containsExactly("first");
    assertThat(folder.resolve("first")).hasContent("old");
  }

  @Test
  void anInputIsNeverReplacedByWhateverPathItIsReached() throws IOException {
    Path input = Files.writeString(folder.resolve("agents.csv"), "mine");
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder);

    for (Path output : List.of(folder, link, folder.resolve("."))) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> OutputFolder.of(output, List.of(input)).write(Map.of("agents.csv", out -> {})))
          .withMessageContaining("would replace the input");
    }
    assertThat(input).hasContent("mine");
  }

  @Test
  void aFileOrFolderInTheWayIsNamedBeforeAnyWork() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    Files.createDirectory(folder.resolve("taken"));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> OutputFolder.of(file.resolve("below"), List.of()).check(List.of("x")))
        .withMessageContaining(file + " is not a folder");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OutputFolder.of(folder, List.of()).check(List.of("taken")))
        .withMessageContaining("taken is a folder");
  }
}
