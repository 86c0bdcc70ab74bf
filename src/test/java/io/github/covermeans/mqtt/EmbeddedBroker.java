package io.github.covermeans.mqtt;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * An MQTT 5 port on loopback, with nothing installed. Moquette does the routing, but speaks only
 * MQTT 3.1.1, so this port stands before it and translates. A test can also cut or stall it.
 */
public final class EmbeddedBroker implements AutoCloseable {
  public static final String USER = "rover";
  public static final String PASSWORD = "s3cret pass-wörd";
  static final String UNREADABLE_FLEET = "unreadable";
  private static final int MAX_PACKET_BYTES = 1_000_000;

  /** What the port does to the packets that pass. */
  interface Rewriting {
    default Object toBroker(Object packet) {
      return packet;
    }

    default Object toClient(Object packet) {
      return packet;
    }
  }

  private final EventLoopGroup loop = new NioEventLoopGroup(1);
  private final ChannelGroup clients = new DefaultChannelGroup(loop.next());
  private final SslContext tls;
  private final int port;
  private volatile boolean away;

  public EmbeddedBroker() {
    this(null);
  }

  EmbeddedBroker(SslContext tls) {
    this(tls, Moquette.PORT, Translation::new);
  }

  /** Stands before another broker, and changes packets on their way to imitate a third. */
  EmbeddedBroker(int behind, Rewriting rewriting) {
    this(null, behind, () -> rewriting);
  }

  private EmbeddedBroker(SslContext tls, int behind, Supplier<Rewriting> forEachClient) {
    this.tls = tls;
    Channel listener =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.AUTO_READ, false)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel client) {
                    admit(client, behind, forEachClient.get());
                  }
                })
            .bind("127.0.0.1", 0)
            .syncUninterruptibly()
            .channel();
    port = ((InetSocketAddress) listener.localAddress()).getPort();
  }

  private void admit(Channel client, int behind, Rewriting rewriting) {
    if (away) {
      client.close();
      return;
    }
    clients.add(client);
    if (tls != null) {
      client.pipeline().addLast(tls.newHandler(client.alloc()));
    }
    var connecting =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .handler(new ChannelInboundHandlerAdapter())
            .connect("127.0.0.1", behind);
    relay(client, connecting.channel(), rewriting::toBroker);
    relay(connecting.channel(), client, rewriting::toClient);
    connecting.addListener(done -> client.config().setAutoRead(true));
  }

  private static void relay(Channel from, Channel to, UnaryOperator<Object> translation) {
    from.closeFuture().addListener(closed -> to.close());
    from.pipeline()
        .addLast(
            new MqttDecoder(MAX_PACKET_BYTES),
            MqttEncoder.INSTANCE,
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelRead(ChannelHandlerContext context, Object packet) {
                to.writeAndFlush(translation.apply(packet));
              }

              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                context.close();
              }
            });
  }

  public int port() {
    return port;
  }

  public String address() {
    return "mqtt://127.0.0.1:" + port;
  }

  Broker broker() {
    return Broker.at(address()).withTimeout(Await.PATIENCE);
  }

  int clients() {
    return clients.size();
  }

  /** Drops all clients, and admits none until {@link #comeBack}. */
  void goAway() {
    away = true;
    loop.submit(() -> clients.close()).syncUninterruptibly();
  }

  /** Ends every connection with a DISCONNECT packet. */
  void throwOut(int reasonCode, String reason) {
    MqttProperties words = new MqttProperties();
    words.add(new MqttProperties.StringProperty(MqttPropertyType.REASON_STRING.value(), reason));
    var packet = MqttMessageBuilders.disconnect().reasonCode((byte) reasonCode).properties(words);
    clients.writeAndFlush(packet.build());
  }

  /** Keeps the connections open, but reads nothing from them until {@link #comeBack}. */
  void hang() {
    loop.submit(() -> clients.forEach(c -> c.config().setAutoRead(false))).syncUninterruptibly();
  }

  void comeBack() {
    loop.submit(() -> clients.forEach(c -> c.config().setAutoRead(true))).syncUninterruptibly();
    away = false;
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
  }
}
