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
  public record Receipt(long session, long number) {
    /** Returns the number in a session's receipt, or 0 if there is none. */
    public static long numberFor(long session, List<Receipt> receipts) {
      for (Receipt receipt : receipts) {
        if (receipt.session == session) {
          return receipt.number;
        }
      }
      return 0;
    }
  }

  /**
   * Says that the author is leaving for a place: that of the lost agent of a session, or a post.
   */
  public record Errand(long session, Point place) {}

  /** Returns the number of the latest message read from a session, or 0 if there is no receipt. */
  public long receiptFor(long session) {
    return Receipt.numberFor(session, receipts);
  }
}
