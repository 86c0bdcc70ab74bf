package io.github.covermeans.io.record;

import io.github.covermeans.io.Coordinates;
import io.github.covermeans.io.DateOrder;
import io.github.covermeans.io.SceneReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the user stated about a file; see {@link SceneReader.Builder}. Null leaves it to the file.
 *
 * @param names words a setting for a message, given its name and its value
 */
public record ReadSettings(
    List<String> columns,
    Map<Field, String> fields,
    @Nullable Coordinates coordinates,
    @Nullable Charset encoding,
    NumberStyle.Mark decimal,
    boolean skipInvalid,
    boolean threeDimensional,
    @Nullable String sheet,
    @Nullable String tick,
    @Nullable DateOrder dates,
    BinaryOperator<String> names) {}
