package io.heliostream.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * MQTT over a WebSocket, as a pair of byte streams. This is the JDK's WebSocket and not Paho's,
 * since the {@link PacketGuard} must see the packets after the frames have been taken off.
 */
final class WebSocketStream implements WebSocket.Listener {
  private static final ByteBuffer END = ByteBuffer.allocate(0);

  /** A client has a thread and cannot be closed, so connections share one. */
  private static final Map<Optional<SSLContext>, HttpClient> CLIENTS = new ConcurrentHashMap<>();

  private final BlockingQueue<ByteBuffer> received = new LinkedBlockingQueue<>();
  private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();

  void connect(MqttSettings settings, Duration timeout) throws IOException {
    HttpClient client =
        CLIENTS.computeIfAbsent(
            Optional.ofNullable(settings.tls()),
            tls ->
                tls.map(HttpClient.newBuilder()::sslContext)
                    .orElseGet(HttpClient::newBuilder)
                    .build());
    WebSocket socket =
        outcome(
            client
                .newWebSocketBuilder()
                .subprotocols("mqtt")
                .connectTimeout(timeout)
                .buildAsync(settings.url(), this));
    if (!opened.complete(socket)) {
      socket.abort();
    }
  }

  /** Ends the connection at once, whichever thread is waiting on it. */
  void cut() {
    if (!opened.completeExceptionally(new IOException("the connection was closed"))
        && !opened.isCompletedExceptionally()) {
      opened.join().abort();
    }
    received.add(END);
  }

  /** More is asked for only when this has been read, so the broker feels the back-pressure. */
  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
    received.add(ByteBuffer.allocate(data.remaining()).put(data).flip());
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
    received.add(END);
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    received.add(END);
  }

  InputStream input() {
    return new InputStream() {
      private @Nullable ByteBuffer part;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      @SuppressWarnings("ReferenceEquality") // An empty frame equals END, and is not the end.
      public int read(byte[] into, int offset, int length) throws IOException {
        while (part != END && (part == null || !part.hasRemaining())) {
          if (part != null) {
            outcome(opened).request(1);
          }
          part = take();
        }
        if (part == END) {
          return -1;
        }
        int count = Math.min(length, part.remaining());
        part.get(into, offset, count);
        return count;
      }
    };
  }

  /** Paho buffers what it writes, so each write is one packet or a large part of one. */
  OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        outcome(outcome(opened).sendBinary(ByteBuffer.wrap(bytes, offset, length), true));
      }
    };
  }

  private ByteBuffer take() throws InterruptedIOException {
    try {
      return received.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private static WebSocket outcome(CompletableFuture<WebSocket> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof WebSocketHandshakeException refusal) {
        throw new IOException(
            "it answers HTTP "
                + refusal.getResponse().statusCode()
                + " in place of a WebSocket. Check the path in mqtt.url, which is often /mqtt");
      }
      if (e.getCause() instanceof ConnectException) {
        throw new IOException("nothing answers there");
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }
}
