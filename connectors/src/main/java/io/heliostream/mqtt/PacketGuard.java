package io.heliostream.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The broker's packets, with the two kinds mended that would stop Paho. It drops the connection
 * over a topic name with, say, an emoji, and it allocates whatever length a packet claims. A
 * persistent session would get that packet again on every connection, and nothing behind it.
 */
final class PacketGuard extends InputStream {
  /** Above the limit on a payload, so that what is cut here is still refused as too large. */
  static final int LONGEST_PACKET_BYTES = 2 << 20;

  private static final int LONGEST_SPARKPLUG_BYTES = Message.LARGEST_SPARKPLUG_BYTES + (1 << 17);
  private static final String SPARKPLUG = "spBv1.0/";
  private static final int PUBLISH = 3;
  private static final int LONGEST_HEADER_BYTES = 5;
  private static final int MORE_DIGITS = 0x80;
  private static final int DIGIT_MASK = 0x7f;
  private static final int DIGIT_BITS = 7;
  private static final char FIRST_CHAR_REFUSED = 0xfdd0;

  private final DataInputStream broker;
  private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);
  private int cutBytes;

  PacketGuard(InputStream broker) {
    this.broker = new DataInputStream(new BufferedInputStream(broker, 1 << 16));
  }

  /** Whether Paho can send and receive a text. */
  static boolean canCarry(String text) {
    return text.chars()
        .noneMatch(
            c ->
                Character.isISOControl(c)
                    || Character.isSurrogate((char) c)
                    || c >= FIRST_CHAR_REFUSED);
  }

  @Override
  public int read() throws IOException {
    return hasPacket() ? packet.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    return hasPacket() ? packet.read(into, offset, length) : -1;
  }

  private boolean hasPacket() throws IOException {
    if (packet.available() > 0) {
      return true;
    }
    // Skipped only now, so that the message is acknowledged even if the rest never comes.
    broker.skipNBytes(cutBytes);
    cutBytes = 0;
    int first = broker.read();
    if (first < 0) {
      return false;
    }
    int length = readLength();
    boolean large = length > LONGEST_PACKET_BYTES && first >> 4 == PUBLISH && isSparkplug();
    int kept = Math.min(length, large ? LONGEST_SPARKPLUG_BYTES : LONGEST_PACKET_BYTES);
    cutBytes = length - kept;
    byte[] bytes = new byte[LONGEST_HEADER_BYTES + kept];
    bytes[0] = (byte) first;
    int bodyAt = writeLength(kept, bytes);
    broker.readFully(bytes, bodyAt, kept);
    if (first >> 4 == PUBLISH && kept >= Short.BYTES) {
      int topicBytes = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort(bodyAt));
      repairTopic(bytes, bodyAt + Short.BYTES, Math.min(topicBytes, kept - Short.BYTES));
    }
    packet = new ByteArrayInputStream(bytes, 0, bodyAt + kept);
    return true;
  }

  /** Looks ahead at the start of a packet's topic. */
  private boolean isSparkplug() throws IOException {
    byte[] start = new byte[Short.BYTES + SPARKPLUG.length()];
    broker.mark(start.length);
    broker.readFully(start);
    broker.reset();
    return new String(start, StandardCharsets.ISO_8859_1).endsWith(SPARKPLUG);
  }

  /** MQTT 3.1.1, section 2.2.3: up to four digits of seven bits, the lowest first. */
  private int readLength() throws IOException {
    int length = 0;
    for (int place = 0; place < LONGEST_HEADER_BYTES - 1; place++) {
      int digit = broker.readUnsignedByte();
      length |= (digit & DIGIT_MASK) << (DIGIT_BITS * place);
      if (digit < MORE_DIGITS) {
        return length;
      }
    }
    throw new IOException("what answers there does not speak MQTT");
  }

  /** Returns where the packet's body starts. */
  private static int writeLength(int length, byte[] header) {
    int at = 1;
    int rest = length;
    for (; rest >= MORE_DIGITS; rest >>= DIGIT_BITS) {
      header[at++] = (byte) (rest | MORE_DIGITS);
    }
    header[at] = (byte) rest;
    return at + 1;
  }

  private static void repairTopic(byte[] bytes, int from, int length) {
    if (canCarry(new String(bytes, from, length, StandardCharsets.UTF_8))) {
      return;
    }
    for (int i = from; i < from + length; i++) {
      if (bytes[i] < ' ' || bytes[i] > '~') {
        bytes[i] = '?';
      }
    }
  }
}
