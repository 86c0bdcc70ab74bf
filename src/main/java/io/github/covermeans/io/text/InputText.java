package io.github.covermeans.io.text;

import io.github.covermeans.io.record.Reading;
import io.github.covermeans.io.record.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.regex.Pattern;

/** The characters of a file, with a look at their beginning. Closing it leaves the source open. */
public final class InputText extends Reader {
  private static final int HEAD = 1 << 17;

  /** Rows may be long, so the head grows up to this size until it has a few of them. */
  private static final int LONGEST_HEAD = 1 << 22;

  private static final int FEWEST_LINES = 20;

  /** Some GPS loggers fill their cells to a fixed width with NUL. */
  private static final Pattern PADDING = Pattern.compile("\\x00{1,32}+(?=[,\\r\\n]|\\z)");

  private final Reader rest;
  private final String head;
  private final boolean whole;
  private int served;

  private InputText(Reader source) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[HEAD];
    int lines = 0;
    int count = 0;
    while (count >= 0 && text.length() < (lines < FEWEST_LINES ? LONGEST_HEAD : HEAD)) {
      count = source.read(chunk);
      for (int i = 0; i < count; i++) {
        lines += chunk[i] == '\n' || chunk[i] == '\r' ? 1 : 0;
      }
      text.append(chunk, 0, Math.max(count, 0));
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\ufeff') {
      start++;
    }
    this.rest = source;
    this.head = text.substring(start);
    this.whole = count < 0;
  }

  public static InputText open(InputStream in, Reading reading) throws IOException {
    InputText text = new InputText(Encodings.decode(in, reading));
    String start = text.head.substring(0, Math.min(text.head.length(), 4096));
    long controls = PADDING.matcher(start).replaceAll("").chars().filter(c -> c < '\t').count();
    if (controls > 2 + start.length() / 100) {
      throw reading.error(
          "this is not text; give CSV, GeoJSON, GPX, KML or TSPLIB, or name its "
              + Setting.ENCODING);
    }
    return text;
  }

  /** Returns the first hundred thousand characters or more. */
  public String head() {
    return head;
  }

  /** Returns whether the head is all that there is. */
  public boolean isWhole() {
    return whole;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (served == head.length()) {
      return whole ? -1 : rest.read(buffer, offset, length);
    }
    int count = Math.min(length, head.length() - served);
    head.getChars(served, served + count, buffer, offset);
    served += count;
    return count;
  }

  @Override
  public void close() {}
}
