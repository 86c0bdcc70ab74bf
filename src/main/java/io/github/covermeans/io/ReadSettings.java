package io.github.covermeans.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user said about a file; see {@link SceneReader.Builder}. Null leaves it to the file. */
record ReadSettings(
    List<String> columns,
    Map<Field, String> fields,
    @Nullable Coordinates coordinates,
    @Nullable Charset encoding,
    NumberStyle.Mark decimal,
    boolean skipInvalid,
    boolean threeDimensional,
    @Nullable String tick,
    @Nullable DateOrder dates) {}
