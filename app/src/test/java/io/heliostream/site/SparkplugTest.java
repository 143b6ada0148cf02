package io.heliostream.site;

import static io.heliostream.site.Edge.metric;
import static io.heliostream.site.Edge.session;
import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.control.Authority;
import io.heliostream.gateway.Gateways;
import io.heliostream.mqtt.Message;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.PropertyDataType;
import org.eclipse.tahu.message.model.PropertySet;
import org.eclipse.tahu.message.model.PropertyValue;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.eclipse.tahu.message.model.Template;
import org.eclipse.tahu.protobuf.SparkplugBProto;
import org.eclipse.tahu.util.CompressionAlgorithm;
import org.eclipse.tahu.util.PayloadUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkplugTest {
  @TempDir Path folder;
  private Scada scada;

  @BeforeEach
  void beBorn() {
    scada =
        new Scada(
            folder,
            "{format: sparkplug, topic: G/N/D, tags: {outlet_c: Field/Outlet, ambient_c: {path: Air, scale: 0.1}}}");
    assertThat(birth(7, 1, 2)).containsExactly("2000 {ambient_c=-5.5, outlet_c=94.2}");
  }

  /** Each message comes a second after the last. */
  private List<String> send(String type, long seq, Metric... metrics) {
    scada.nowMs += 1000;
    return scada.send(Edge.message(type, Edge.payload(seq, scada.nowMs, metrics)));
  }

  private List<String> birth(long session, long outletAlias, long airAlias) {
    send("NBIRTH", 0, session(session));
    Metric outlet = metric("Field/Outlet", outletAlias, MetricDataType.Float, 94.2f);
    outlet.setTimestamp(Date.from(Instant.ofEpochMilli(Scada.NOW_MS - 3_600_000)));
    return send(
        "DBIRTH",
        1,
        outlet,
        metric("Air", airAlias, MetricDataType.Int16, (short) -55),
        metric("Note", 9L, MetricDataType.String, "x"));
  }

  private static Metric aliased(long alias, float value) {
    return metric(null, alias, MetricDataType.Float, value);
  }

  @Test
  void dataMayCarryTheAliasAloneAndTakesItsTypeFromTheBirth() {
    assertThat(
            send(
                "DDATA",
                2,
                aliased(1, 95),
                metric(null, 2L, MetricDataType.Int16, (short) -60),
                metric(null, 9L, MetricDataType.String, "y")))
        .containsExactly("3000 {ambient_c=-6.0, outlet_c=95.0}");
  }

  @Test
  void theSequenceWrapsAndRunsThroughOtherDevicesButNotCommands() {
    for (int seq = 2; seq < 300; seq++) {
      Message other = Edge.message("DDATA", Edge.payload(seq % 256, scada.nowMs, aliased(50, 1)));
      assertThat(scada.send(new Message(other.topic() + "2", other.payload(), 0, false))).isEmpty();
    }
    assertThat(send("DCMD", 0, aliased(1, 1))).isEmpty();
    assertThat(send("DDATA", 300 % 256, aliased(1, 95))).containsExactly("4000 {outlet_c=95.0}");
    assertThat(scada.published).isEmpty();
  }

  @Test
  void aGapAsksForARebirthOnceAndOldAliasesAreNotTrusted() throws Exception {
    assertThat(send("DDATA", 5, aliased(1, 20)))
        .singleElement()
        .asString()
        .contains("sequence number 5 where 2 was due");
    assertThat(send("DDATA", 6, aliased(1, 21))).isEmpty();
    assertThat(scada.published).extracting(Message::topic).containsExactly("spBv1.0/G/NCMD/N");
    assertThat(Edge.commanded(scada.published.get(0)))
        .containsExactly("Node Control/Rebirth:Boolean=true");
    birth(7, 2, 1);
    assertThat(send("DDATA", 2, aliased(2, 96))).containsExactly("7000 {outlet_c=96.0}");
  }

  @Test
  void ifNoRebirthComesTheValuesEndAndItIsAskedForAgain() {
    send("DDATA", 5, aliased(1, 20));
    scada.nowMs += 5000;
    assertThat(send("DDATA", 6, aliased(1, 21)).get(0))
        .isEqualTo("2001 {ambient_c=NaN, outlet_c=NaN}");
    assertThat(scada.published).hasSize(2);
  }

  @Test
  void anUnknownAliasAsksForARebirth() {
    assertThat(send("DDATA", 2, aliased(77, 20))).singleElement().asString().contains("alias 77");
    assertThat(scada.published).hasSize(1);
  }

  @Test
  void aMessageDeliveredTwiceIsNoGap() {
    Message data = Edge.message("DDATA", Edge.payload(2, scada.nowMs + 1, aliased(1, 95)));
    assertThat(scada.send(data)).hasSize(1);
    assertThat(scada.send(data)).isEmpty();
    assertThat(scada.published).isEmpty();
  }

  @Test
  void aDeathEndsTheValuesAndABirthRestoresThem() {
    assertThat(send("DDEATH", 2)).containsExactly("2001 {ambient_c=NaN, outlet_c=NaN}");
    assertThat(birth(8, 1, 2)).containsExactly("5000 {ambient_c=-5.5, outlet_c=94.2}");
    assertThat(send("NDEATH", 0, session(7))).as("the will of an earlier connection").isEmpty();
    assertThat(send("NDEATH", 0, session(8))).containsExactly("5001 {ambient_c=NaN, outlet_c=NaN}");
  }

  @Test
  void historicalValuesAreLeftOutAndBadOrNullOnesEndTheValue() throws Exception {
    Metric old = aliased(1, 30);
    old.setHistorical(true);
    assertThat(send("DDATA", 2, old)).isEmpty();
    assertThat(send("DDATA", 3, withQuality(192))).containsExactly("4000 {outlet_c=95.0}");
    assertThat(send("DDATA", 4, withQuality(500), metric(null, 2L, MetricDataType.Int16, null)))
        .containsExactly("5000 {ambient_c=NaN, outlet_c=NaN}");
  }

  private static Metric withQuality(int quality) throws Exception {
    Metric metric = aliased(1, 95);
    metric.setProperties(
        new PropertySet.PropertySetBuilder()
            .addProperty("Quality", new PropertyValue<>(PropertyDataType.Int32, quality))
            .createPropertySet());
    return metric;
  }

  @Test
  void aTemplatesMembersGoByTheirPathAndAMetricThatIsNotBornIsNamed() {
    Template field =
        new Template.TemplateBuilder()
            .templateRef("Loop")
            .definition(false)
            .addMetric(metric("Outlet", null, MetricDataType.Double, 91.0))
            .createTemplate();
    assertThat(send("DBIRTH", 2, metric("Field", 1L, MetricDataType.Template, field)))
        .containsExactly(
            "MALFORMED ambient_c: The birth has no metric Air. Check the tag's path.",
            "2001 {ambient_c=NaN}",
            "3000 {outlet_c=91.0}");
  }

  @ParameterizedTest
  @EnumSource(CompressionAlgorithm.class)
  void compressedPayloadsAreRead(CompressionAlgorithm algorithm) throws Exception {
    SparkplugBPayload compressed =
        PayloadUtil.compress(
            Edge.payload(2, Scada.NOW_MS + 3000, aliased(1, 95)), algorithm, false);
    assertThat(scada.send(Edge.message("DDATA", compressed)))
        .containsExactly("3000 {outlet_c=95.0}");
  }

  @Test
  void aPayloadThatInflatesTooFarIsRefused() throws Exception {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(body)) {
      out.write(new byte[33 << 20]);
    }
    SparkplugBPayload wrapper =
        new SparkplugBPayload.SparkplugBPayloadBuilder(2L)
            .setUuid(PayloadUtil.UUID_COMPRESSED)
            .setBody(body.toByteArray())
            .createPayload();
    assertThat(scada.send(Edge.message("DDATA", wrapper)))
        .singleElement()
        .asString()
        .startsWith("TOO_LARGE");
  }

  @Test
  void aNewConnectionAsksForBirthsAndRefusesRetainedOnes() {
    scada = new Scada(folder, "{format: sparkplug, topic: spBv1.0/G/NDATA/N, tags: {outlet_c: T}}");
    scada.decoders.forEach(decoder -> decoder.onSubscribed(scada.nowMs, scada));
    assertThat(scada.published).hasSize(1);
    Message birth =
        Edge.message(
            "NBIRTH", Edge.payload(0, scada.nowMs, metric("T", null, MetricDataType.Double, 90.0)));
    assertThat(scada.send(birth.asRetained())).singleElement().asString().startsWith("RETAINED");
    assertThat(scada.send(birth)).containsExactly("0 {outlet_c=90.0}");
  }

  private static Metric stamped(Metric metric, long timeMs) {
    metric.setTimestamp(Date.from(Instant.ofEpochMilli(timeMs)));
    return metric;
  }

  @Test
  void aChangeStampedJustBeforeTheBirthReplacesItsValueButAnOlderOneDoesNot() {
    Metric born =
        stamped(metric("Field/Outlet", 1L, MetricDataType.Float, 21f), scada.nowMs + 1000);
    send("DBIRTH", 2, born, metric("Air", 2L, MetricDataType.Int16, (short) 0));
    assertThat(send("DDATA", 3, stamped(aliased(1, 8), scada.nowMs - 2000)))
        .containsExactly("3001 {outlet_c=8.0}");
    assertThat(send("DDATA", 4, stamped(aliased(1, 9), scada.nowMs - 2000)))
        .containsExactly("3002 {outlet_c=9.0}");
    assertThat(send("DDATA", 5, stamped(aliased(1, 7), Scada.NOW_MS)))
        .as("it keeps its stamp, and so is late")
        .containsExactly("0 {outlet_c=7.0}");
  }

  private static Metric[] manyTags(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> metric("Area/".repeat(20) + i, 100L + i, MetricDataType.Double, 1.0))
        .toArray(Metric[]::new);
  }

  @Test
  void birthsMayHaveTensOfThousandsOfTags() {
    SparkplugBPayload large = Edge.payload(2, scada.nowMs + 1, manyTags(30_000));
    Message other = Edge.message("DBIRTH", large);
    assertThat(other.payload().length).isGreaterThan(3 << 20);
    assertThat(scada.send(new Message(other.topic() + "2", other.payload(), 0, false))).isEmpty();
    assertThat(send("DDATA", 3, aliased(1, 95))).containsExactly("3000 {outlet_c=95.0}");

    Metric[] tags = manyTags(30_000);
    tags[0] = metric("Air", 2L, MetricDataType.Int16, (short) 10);
    tags[1] = metric("Manual", 3L, MetricDataType.Bytes, new byte[5 << 20]);
    tags[29_999] = metric("Field/Outlet", 1L, MetricDataType.Float, 90f);
    assertThat(send("DBIRTH", 4, tags)).containsExactly("4000 {ambient_c=1.0, outlet_c=90.0}");
    assertThat(scada.published).isEmpty();
  }

  @Test
  void aBirthOverTheLimitCostsOnlyItsDeviceAndIsNotAskedForAgain() {
    byte[] huge = new byte[Message.LARGEST_SPARKPLUG_BYTES + 1];
    assertThat(scada.send(new Message("spBv1.0/G/NBIRTH/N", huge, 0, false))).isEmpty();
    assertThat(scada.send(new Message("spBv1.0/G/DBIRTH/N/Other", huge, 0, false))).isEmpty();
    assertThat(
            send(
                "DBIRTH",
                2,
                metric("Field/Outlet", 1L, MetricDataType.Float, 90f),
                metric("Air", 2L, MetricDataType.Int16, (short) 0)))
        .containsExactly("3000 {ambient_c=0.0, outlet_c=90.0}");

    List<String> said = scada.send(new Message("spBv1.0/G/DBIRTH/N/D", huge, 0, false));
    assertThat(said.get(0)).isEqualTo("3001 {ambient_c=NaN, outlet_c=NaN}");
    assertThat(said.get(1)).contains("TOO_LARGE", "32 MiB", "to a smaller device");
    for (int seq = 4; seq < 20; seq++) {
      assertThat(send("DDATA", seq, aliased(1, 95))).isEmpty();
    }
    assertThat(scada.published).isEmpty();
  }

  @Test
  void aNodeThatDoesNotAnswerIsAskedLessAndLessOften() {
    List<Long> askedS = new ArrayList<>();
    for (int second = 0; second < 200; second++) {
      send("DDATA", (5 + second) % 256, aliased(1, 20));
      if (scada.published.size() > askedS.size()) {
        askedS.add((long) second);
      }
    }
    assertThat(askedS).containsExactly(0L, 5L, 15L, 35L, 75L, 135L, 195L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aUInt32IsReadFromEitherFieldAndWrittenToTheOneThatTheBirthUsed(boolean inIntField)
      throws Exception {
    scada =
        new Scada(
            folder,
            "{format: sparkplug, topic: G/N, tags: {flow_m3h: {path: U, scale: 1e-8}},"
                + " write: {output: advice, tags: {flow_m3h: {path: U, scale: 1e-8, type: uint32}}}}");
    SparkplugBProto.Payload.Builder payload = SparkplugBProto.Payload.newBuilder();
    SparkplugBProto.Payload.Metric.Builder metric =
        payload.addMetricsBuilder().setName("U").setDatatype(SparkplugBProto.DataType.UInt32_VALUE);
    if (inIntField) {
      metric.setIntValue((int) 3_000_000_000L);
    } else {
      metric.setLongValue(3_000_000_000L);
    }
    Message birth = new Message("spBv1.0/G/NBIRTH/N", payload.build().toByteArray(), 0, false);
    assertThat(scada.send(birth)).containsExactly("0 {flow_m3h=30.0}");

    Gateways gateways = scada.site.gateways();
    gateways.birthListener().receive(birth);
    SparkplugBProto.Payload.Metric written =
        SparkplugBProto.Payload.parseFrom(
                gateways
                    .writes("p", WriteBackTest.command(21.6, Authority.ADVISORY))
                    .get(0)
                    .payload())
            .getMetrics(0);
    assertThat(written.hasIntValue()).isEqualTo(inIntField);
    assertThat(inIntField ? Integer.toUnsignedLong(written.getIntValue()) : written.getLongValue())
        .isEqualTo(2_160_000_000L);
  }
}
