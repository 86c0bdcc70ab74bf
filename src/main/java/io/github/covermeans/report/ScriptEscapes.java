package io.github.covermeans.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Escapes {@code <}, so that no text can end the script element that holds the JSON. */
final class ScriptEscapes extends CharacterEscapes {
  private static final long serialVersionUID = 1;

  /** Returns a generator with these escapes, which leaves the writer open. */
  static JsonGenerator generator(Writer out) throws IOException {
    return JsonFactory.builder()
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .build()
        .createGenerator(out)
        .setCharacterEscapes(new ScriptEscapes());
  }

  @Override
  public int[] getEscapeCodesForAscii() {
    int[] codes = standardAsciiEscapesForJSON();
    codes['<'] = ESCAPE_STANDARD;
    return codes;
  }

  /** Half a surrogate pair has no UTF-8 form. */
  @Override
  public @Nullable SerializableString getEscapeSequence(int character) {
    return Character.isSurrogate((char) character)
        ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) character))
        : null;
  }
}
