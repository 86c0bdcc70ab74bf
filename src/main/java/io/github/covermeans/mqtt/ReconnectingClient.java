package io.github.covermeans.mqtt;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a connection and its subscriptions up, from a thread of its own. HiveMQ's automatic
 * reconnection would queue messages through an outage, and send them when they are no longer true.
 * Thread-safe.
 */
final class ReconnectingClient implements AutoCloseable {
  /** Well below the silence after which an agent counts as dead, so that all return in time. */
  private static final long RETRY_MILLIS = 500;

  private static final long CLOSE_MILLIS = 2000;

  private final Broker broker;
  private final Consumer<Packet> receiver;
  private final Thread thread;
  private final CompletableFuture<Boolean> reached = new CompletableFuture<>();
  private volatile ConnectionFailure lastFailure = ConnectionFailure.NO_REPLY;
  private Set<String> filters;
  private @Nullable Connection current;

  /** Takes a receiver that is called from the network's thread. */
  ReconnectingClient(Broker broker, Set<String> filters, Consumer<Packet> receiver) {
    this.broker = broker;
    this.filters = filters;
    this.receiver = receiver;
    // Made here, so that a missing client library is the caller's error and not a timeout.
    Connection first = new Connection(broker, receiver);
    thread = Connection.daemon(() -> stayConnected(first));
  }

  /** Returns once the subscriptions stand. If it throws, the client is closed. */
  void open() throws IOException {
    thread.start();
    String failure;
    try {
      if (reached.get(broker.timeout().toMillis(), MILLISECONDS)) {
        return;
      }
      failure = "cannot use the broker at " + broker;
    } catch (TimeoutException | ExecutionException e) {
      failure =
          "no broker answered at "
              + broker
              + " within "
              + ConnectionFailure.seconds(broker.timeout());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      close();
      throw new InterruptedIOException("interrupted while connecting to " + broker);
    }
    close();
    throw new IOException(failure + ": " + lastFailure.reason() + "; " + lastFailure.advice());
  }

  private void stayConnected(Connection first) {
    try {
      for (Connection next = first; ; next = new Connection(broker, receiver)) {
        lastFailure = ConnectionFailure.of(serve(next), broker);
        if (lastFailure.permanent() && reached.complete(false)) {
          return;
        }
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // The client was closed.
    }
  }

  /** Returns why the connection failed or ended. */
  private Throwable serve(Connection connection) throws InterruptedException {
    try {
      connection.open(filters()).get();
      use(connection);
      reached.complete(true);
      return connection.lost().get();
    } catch (ExecutionException e) {
      return e;
    } finally {
      boolean wasUp = use(null);
      CompletableFuture<?> closed = connection.close();
      if (wasUp) {
        closed
            .handle((done, failure) -> true)
            .completeOnTimeout(false, CLOSE_MILLIS, MILLISECONDS)
            .join();
      }
    }
  }

  private synchronized Set<String> filters() {
    return filters;
  }

  /** Sets the connection that carries messages, and tells whether there was one. */
  private synchronized boolean use(@Nullable Connection connection) {
    boolean wasUp = current != null;
    current = connection;
    listen(filters);
    return wasUp;
  }

  /** Makes these the only subscriptions, now and after any outage. */
  @SuppressWarnings("FutureReturnValueIgnored") // A refusal ends the connection.
  synchronized void listen(Set<String> filters) {
    this.filters = filters;
    if (current != null) {
      current.listen(filters);
    }
  }

  synchronized boolean publish(String topic, byte[] payload) {
    return current != null && current.publish(topic, payload);
  }

  synchronized boolean isUp() {
    return current != null;
  }

  /** Waits for the last message to leave, for two seconds at most. */
  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join(2 * CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
