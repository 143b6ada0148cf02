package io.heliostream.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTimesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2023-05-05T10:11:12Z",
        "2023-05-05T10:11:12.5Z",
        "2023-05-05T10:11:12.034Z",
        "2023-05-05T10:11:12.999999999Z",
        "2024-02-29T23:59:59.120000Z"
      })
  void aTimeInUtcIsWhatJavasParserMakesOfIt(String time) throws BadPayloadException {
    assertThat(PayloadTimes.parseMs(TextNode.valueOf(time), "time"))
        .isEqualTo(Instant.parse(time).toEpochMilli());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2023-02-29T10:00:00Z",
        "2023-13-01T10:00:00Z",
        "2023-05-05T25:00:00Z",
        "2023-05-05T10:60:00Z"
      })
  void aTimeThatDoesNotExistIsRefused(String time) {
    assertThatThrownBy(() -> PayloadTimes.parseMs(TextNode.valueOf(time), "time"))
        .isInstanceOf(BadPayloadException.class)
        .hasMessageContaining(time);
  }
}
