package io.github.covermeans.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Ports on loopback. */
public final class Ports {
  private Ports() {}

  /** Returns one that was open a moment ago, and is closed now. */
  public static int free() throws IOException {
    try (ServerSocket socket = silent()) {
      return socket.getLocalPort();
    }
  }

  /** Opens one that takes connections and never answers. */
  static ServerSocket silent() throws IOException {
    return new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"));
  }
}
