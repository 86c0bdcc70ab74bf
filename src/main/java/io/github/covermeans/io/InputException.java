package io.github.covermeans.io;

/**
 * A file or a value that cannot be read. The message is fit to show a user: it names the file,
 * line, column and value where there are such, and the way out.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Makes an exception with a message that is fit to show a user. */
  public InputException(String message) {
    super(message);
  }

  /** Makes an exception with such a message, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
