package io.github.covermeans.mqtt;

/** Why a message from the broker was dropped. */
public enum Drop {
  /** It is damaged, of another version, or no message at all. */
  MALFORMED,
  /** It is longer than {@link io.github.covermeans.fleet.Message#MAX_BYTES}. */
  OVERSIZED,
  /** It is of another fleet, or from an agent that has no place in this one. */
  FOREIGN,
  /** It was retained by the broker, repeated, overtaken, or left unread for too long. */
  STALE
}
