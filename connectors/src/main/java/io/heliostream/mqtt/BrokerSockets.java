package io.heliostream.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * The socket of one connection. Paho takes it for plain TCP, so that TLS and WebSocket lie below
 * the {@link PacketGuard}, and so that both kinds get TCP_NODELAY, without which a message can wait
 * 40 ms.
 */
final class BrokerSockets extends SocketFactory {
  private final MqttSettings settings;
  private final Socket wire = new Socket();
  private final WebSocketStream webSocket = new WebSocketStream();

  BrokerSockets(MqttSettings settings) {
    this.settings = settings;
  }

  /** Otherwise the system goes on sending what a closed socket holds, for a minute or more. */
  void discardUnsent() {
    try {
      wire.setSoLinger(true, 0);
    } catch (IOException e) {
      // It is closed already.
    }
  }

  /** Ends the connection at once, whichever thread is waiting on it. */
  void cut() {
    webSocket.cut();
    try {
      wire.close();
    } catch (IOException e) {
      // It is closed all the same.
    }
  }

  @Override
  public Socket createSocket() {
    return new Guarded();
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw onlyUnconnected();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw onlyUnconnected();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw onlyUnconnected();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw onlyUnconnected();
  }

  private static UnsupportedOperationException onlyUnconnected() {
    return new UnsupportedOperationException("Paho connects its sockets itself");
  }

  /** Verifies the broker's certificate, and that it is for the host in the URL. */
  private Socket handshake(int timeoutMs) throws IOException {
    SSLContext tls = settings.tls();
    SSLSocketFactory factory =
        tls != null ? tls.getSocketFactory() : (SSLSocketFactory) SSLSocketFactory.getDefault();
    SSLSocket secure =
        (SSLSocket)
            factory.createSocket(wire, settings.url().getHost(), settings.url().getPort(), true);
    SSLParameters parameters = secure.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    secure.setSSLParameters(parameters);
    secure.setSoTimeout(timeoutMs);
    secure.startHandshake();
    secure.setSoTimeout(0);
    return secure;
  }

  /** Reads on it never time out: the keep-alive finds a broker that has gone silent. */
  private final class Guarded extends Socket {
    private Socket channel = wire;

    @Override
    public void connect(SocketAddress address, int timeoutMs) throws IOException {
      InetSocketAddress broker = (InetSocketAddress) address;
      if (broker.isUnresolved()) {
        throw new UnknownHostException("the host name is unknown");
      }
      if (settings.isWebSocket()) {
        webSocket.connect(settings, Duration.ofMillis(timeoutMs));
        return;
      }
      wire.setTcpNoDelay(true);
      // An embedded broker that listens on every address is reached on loopback.
      wire.connect(
          broker.getAddress().isAnyLocalAddress()
              ? new InetSocketAddress(InetAddress.getLoopbackAddress(), broker.getPort())
              : broker,
          timeoutMs);
      if (settings.isEncrypted()) {
        channel = handshake(timeoutMs);
      }
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new PacketGuard(settings.isWebSocket() ? webSocket.input() : channel.getInputStream());
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return settings.isWebSocket() ? webSocket.output() : channel.getOutputStream();
    }

    @Override
    public synchronized void close() throws IOException {
      cut();
      super.close();
    }
  }
}
