package io.github.covermeans.fleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.covermeans.geometry.Point;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes a message as bytes. */
public final class MessageEncoder {
  private final ByteBuffer out = ByteBuffer.allocate(WireFormat.MAX_BYTES);

  private MessageEncoder() {}

  public static byte[] encode(Broadcast message) {
    return new MessageEncoder().write(message);
  }

  private byte[] write(Broadcast message) {
    Offer offer = message.offer();
    int flags =
        (message.position().dimension() == 3 ? WireFormat.IN_SPACE : 0)
            | (message.isAtRest() ? WireFormat.AT_REST : 0)
            | (offer != null ? WireFormat.HAS_OFFER : 0)
            | (message.errand() != null ? WireFormat.HAS_ERRAND : 0);
    out.putShort(WireFormat.MAGIC).put((byte) WireFormat.VERSION).put((byte) flags);
    name(message.fleet());
    name(message.sender().id());
    out.putLong(message.session()).putLong(message.number());
    point(message.position()).putDouble(message.sender().sensingRadius());
    if (offer != null) {
      offer(offer);
    }
    out.putInt(WireFormat.checksum(out.array(), out.position()));
    return Arrays.copyOf(out.array(), out.position());
  }

  private void offer(Offer offer) {
    Claim claim = offer.claim();
    point(claim.origin());
    point(claim.target()).putDouble(claim.reach());
    out.put((byte) claim.competitors().size());
    for (Claim.Competitor competitor : claim.competitors()) {
      point(competitor.position()).putDouble(competitor.radius());
    }
    out.put((byte) offer.receipts().size());
    for (Offer.Receipt receipt : offer.receipts()) {
      out.putLong(receipt.session()).putLong(receipt.number());
    }
    Offer.Errand errand = offer.errand();
    if (errand != null) {
      out.putLong(errand.session());
      point(errand.place());
    }
  }

  private void name(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    out.put((byte) bytes.length).put(bytes);
  }

  private ByteBuffer point(Point point) {
    for (double coordinate : point.toArray()) {
      out.putDouble(coordinate);
    }
    return out;
  }
}
