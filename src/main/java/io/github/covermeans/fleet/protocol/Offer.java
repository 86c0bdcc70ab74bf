package io.github.covermeans.fleet.protocol;

import io.github.covermeans.geometry.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a message that only release needs: a claim, and receipts for the messages that its
 * author had read when it made the claim.
 */
public record Offer(Claim claim, List<Receipt> receipts, @Nullable Errand errand) {

  /** The number of the latest message read from one session of one neighbour. */
  public record Receipt(long session, long number) {}

  /** Says that the author is leaving to replace the lost agent of that session, at that place. */
  public record Errand(long session, Point place) {}

  /** Returns the number of the latest message read from a session, or 0 if there is no receipt. */
  public long receiptFor(long session) {
    for (Receipt receipt : receipts) {
      if (receipt.session == session) {
        return receipt.number;
      }
    }
    return 0;
  }
}
