package io.heliostream.format;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.heliostream.signal.Signal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Records as JSON: snake_case names, kebab-case enums, ISO 8601 times, maps in key order, no nulls.
 * Doubles survive exactly. Every stored value starts with its format version, "v".
 */
public final class StoredJson {
  /** The version of messages, which stays while they only gain fields and words. */
  public static final int VERSION = 1;

  /**
   * The version of logs and states, and the latest that this release reads. A release that stores a
   * new type, word or setting must raise it, so that an earlier one stops and does not misread
   * them.
   */
  public static final int LATEST_VERSION = 2;

  private static final byte[] PREFIX = ("{\"v\":" + VERSION + ",").getBytes(StandardCharsets.UTF_8);
  private static final int DIGIT = PREFIX.length - 2;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .build())
          .addModule(new JavaTimeModule())
          .addModule(FrameJson.module())
          .addModule(FluidJson.module())
          .addMixIn(Signal.class, SignalByKey.class)
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .disable(
              SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
              SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(MapperFeature.USE_GETTERS_AS_SETTERS)
          .build();

  @com.fasterxml.jackson.databind.annotation.EnumNaming(
      EnumNamingStrategies.SnakeCaseStrategy.class)
  private interface SignalByKey {}

  private StoredJson() {}

  /** The mapper itself, for files and command output that have no version prefix. */
  public static ObjectMapper mapper() {
    return MAPPER;
  }

  /** A record that earlier releases must refuse. */
  public static byte[] writeLatest(Object record) {
    byte[] stored = write(record);
    stored[DIGIT] = '0' + LATEST_VERSION;
    return stored;
  }

  /** A stored output as subscribers get it, with the version of messages. */
  public static byte[] asMessage(byte[] stored) {
    if (leadingVersion(stored) <= VERSION) {
      return stored;
    }
    byte[] message = stored.clone();
    message[DIGIT] = PREFIX[DIGIT];
    return message;
  }

  /** The version that a value starts with, or 0 if it does not start as ours do. */
  public static int leadingVersion(byte[] stored) {
    boolean ours =
        stored.length > PREFIX.length
            && Arrays.equals(stored, 0, DIGIT, PREFIX, 0, DIGIT)
            && stored[DIGIT + 1] == ','
            && Character.isDigit(stored[DIGIT]);
    return ours ? stored[DIGIT] - '0' : 0;
  }

  /** A record, with the version of messages in front. */
  public static byte[] write(Object record) {
    try {
      byte[] body = MAPPER.writeValueAsBytes(record);
      byte[] stored = Arrays.copyOf(PREFIX, PREFIX.length + body.length - 1);
      System.arraycopy(body, 1, stored, PREFIX.length, body.length - 1);
      return stored;
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> T read(byte[] stored, Class<T> type) {
    return type.cast(read(stored, MAPPER.constructType(type)));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws NewerFormatException when a later release wrote it
   * @throws UncheckedIOException when it is not ours
   */
  public static Object read(byte[] stored, JavaType type) {
    try {
      int version = leadingVersion(stored);
      if (version == 0) {
        JsonNode marked = MAPPER.readTree(stored).path("v");
        version = marked.isInt() ? marked.intValue() : 0;
      }
      if (version > LATEST_VERSION) {
        throw new NewerFormatException(version);
      }
      if (version < VERSION) {
        throw new IOException("the value has no format version");
      }
      return MAPPER.readValue(stored, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A short name for a record's content. */
  public static String digest(Object record) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(write(record)), 0, 12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** The word for an enum constant in messages and files. */
  public static String word(Enum<?> constant) {
    return constant instanceof Signal signal
        ? signal.key()
        : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
