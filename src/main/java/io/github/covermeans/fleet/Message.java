package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Controller} broadcasts at each step. Lengths are in the unit of the coordinates.
 *
 * <p>A message names no PoI. In the plane it takes 50 bytes plus the two names; release adds 42,
 * and 40 for each of at most 32 neighbours. Any message may be lost, late, repeated or overtaken.
 *
 * <p>Immutable and thread-safe. Encoding and decoding take time linear in the size.
 */
public final class Message {
  /** No encoded message is longer than this many bytes. */
  public static final int MAX_BYTES = 4096;

  private final String fleet;
  private final Agent sender;
  private final long session;
  private final long number;
  private final boolean atRest;
  private final @Nullable Offer offer;

  Message(
      String fleet,
      Agent sender,
      long session,
      long number,
      boolean atRest,
      @Nullable Offer offer) {
    this.fleet = fleet;
    this.sender = sender;
    this.session = session;
    this.number = number;
    this.atRest = atRest;
    this.offer = offer;
  }

  /**
   * Decodes what {@link #toBytes} gave.
   *
   * @throws IllegalArgumentException if the bytes are too many, damaged, of another version of the
   *     encoding, or no message at all; it throws nothing else, whatever they hold
   */
  public static Message fromBytes(byte[] bytes) {
    return MessageDecoder.decode(bytes);
  }

  /** Returns this message in version 1 of the encoding, which {@code docs/fleet.md} lays out. */
  public byte[] toBytes() {
    return MessageEncoder.encode(this);
  }

  /** Returns the name of the sender's fleet. */
  public String fleet() {
    return fleet;
  }

  /**
   * Returns the sender's id, its sensing radius, and where it expects to be at its next step. Its
   * step limit is not sent.
   */
  public Agent sender() {
    return sender;
  }

  /** Returns the random number that tells this run of the sender from those before a restart. */
  public long session() {
    return session;
  }

  /** Returns the sender's step that made this message, counted from 1 in each session. */
  public long number() {
    return number;
  }

  /** Returns whether the sender was at rest, as {@link Decision#isAtRest} defines it. */
  public boolean isAtRest() {
    return atRest;
  }

  Point position() {
    return sender.position();
  }

  /** Returns null if the sender follows the paper's rule. */
  @Nullable Offer offer() {
    return offer;
  }

  Offer.@Nullable Errand errand() {
    return offer == null ? null : offer.errand();
  }

  /** Tells whether the sender takes PoIs over: it uses release, and is not leaving. */
  boolean accepts() {
    return offer != null && offer.errand() == null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message that
        && fleet.equals(that.fleet)
        && sender.equals(that.sender)
        && session == that.session
        && number == that.number
        && atRest == that.atRest
        && Objects.equals(offer, that.offer);
  }

  @Override
  public int hashCode() {
    return Objects.hash(session, number);
  }

  @Override
  public String toString() {
    return "message " + number + " of " + sender;
  }
}
