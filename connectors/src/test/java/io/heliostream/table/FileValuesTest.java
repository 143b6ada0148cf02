package io.heliostream.table;

import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.FLOW_M3H;
import static io.heliostream.signal.Signal.OUTLET_C;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.testing.Fields;
import io.heliostream.unit.Unit;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileValuesTest extends Samples {
  private static final Purpose PLANT =
      new Purpose(List.of(), new Location(55.5, 12.1, 0, ZoneOffset.UTC), Fields.SOLROD);

  /** Rows half an hour apart, around a June noon. */
  private static String table(String headings, String... rows) {
    return "time;"
        + headings
        + "\n"
        + IntStream.range(0, rows.length)
            .mapToObj(
                i ->
                    Instant.parse("2023-06-15T10:00:00Z").plusSeconds(1800L * i)
                        + ";"
                        + rows[i]
                        + "\n")
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-999",
        "-999.0",
        "-7999",
        "-9999.9",
        "-99999",
        "NaN",
        "#N/A",
        "#DIV/0!",
        "Bad",
        "Bad Input",
        "I/O Timeout",
        "null",
        "---",
        "inf",
        "1e999"
      })
  void aMarkIsMissingAndCounted(String mark) {
    Result result = read(DEFAULT, table("outlet_c", "50.5", mark, ""));
    assertEquals(List.of(50.5, Double.NaN, Double.NaN), result.values(OUTLET_C));
    assertEquals(new Summary.Count(1, 1, 1), result.summary().count(OUTLET_C));
  }

  @Test
  void otherTextIsRefusedUntilItIsListed() {
    String text = table("outlet_c", "50", "Wartung", "888");
    assertRefused(DEFAULT, text, "line 3", "\"outlet_c\"", "\"Wartung\"", "file.missing");
    FileSettings listed =
        new FileSettings(
            null, null, null, null, null, null, List.of("wartung", "888"), Map.of(), false);
    assertEquals(List.of(50.0, Double.NaN, Double.NaN), read(listed, text).values(OUTLET_C));
  }

  @ParameterizedTest
  @ValueSource(strings = {"12d", "0x1F", "1.2.3", "5 F", "1 2"})
  void nearNumbersAreRefused(String cell) {
    assertRefused(DEFAULT, table("outlet_c", "50.5", cell), "line 3");
  }

  @Test
  void spikesAndNightOffsetsAreLeftForTheFilter() {
    Result result = read(DEFAULT, table("dni_wm2", "-3", "35994", "800"));
    assertEquals(List.of(-3.0, 35994.0, 800.0), result.values(DNI_WM2));
    assertEquals("", result.warnings());
  }

  @Test
  void aMarkBeforeThreeDigitsIsSettledOrRefused() {
    assertEquals(
        List.of(1012.0, 987.5), read(DEFAULT, table("dni_wm2", "1.012", "987,5")).values(DNI_WM2));
    assertEquals(
        List.of(1.012, 39.871),
        read(DEFAULT, table("outlet_c", "1,012", "39,871")).values(OUTLET_C));
    assertRefused(DEFAULT, table("dni_wm2", "1,012", "987"), "line 2", "file.decimal");
    assertRefused(DEFAULT, table("dni_wm2", "812.5", "987,5"), "line 3", "file.decimal");
  }

  @ParameterizedTest
  @CsvSource({
    "outlet_c,K,373.15,100",
    "outlet_c,°F,212,100",
    "flow_m3h,l/s,5,18",
    "flow_m3h,L/min,300,18",
    "flow_m3h,gpm,100,22.712",
    "dni_wm2,kW/m²,0.85,850",
    "ghi_wm2,Wh/m2,400,800",
    "cleanliness,%,97,0.97",
    "wind_ms,km/h,36,10",
    "rain_mm,mm/h,3,1.5",
    "energy_mwh,MW,50,25"
  })
  void convertsAUnitWhereverItIsDeclared(String key, String unit, String cell, double expected) {
    Signal signal = Signal.ofKey(key).orElseThrow();
    FileSettings map = Samples.headed(DEFAULT, Map.of(key, "X"));
    FileSettings declared =
        new FileSettings(
            null,
            null,
            null,
            null,
            null,
            null,
            List.of(),
            Map.of(key, new Column("X", Unit.named(signal, unit).orElseThrow())),
            false);
    for (Result result :
        List.of(
            read(declared, table("X", cell, cell)),
            read(map, table("X [" + unit + "]", cell, cell)),
            read(map, table("X\n;" + unit, cell, cell)))) {
      assertEquals(expected, result.values(signal).get(0), 1e-3);
    }
  }

  @Test
  void aMassFlowUsesTheDensityAtTheInlet() {
    var path = file(table("inlet_c;flow_m3h (kg/s)", "20;5", "80;5"));
    List<Double> flows = read(DEFAULT, PLANT, path).values(FLOW_M3H);
    assertEquals(5 * 3600, flows.get(0) * Fields.SOLROD.medium().densityKgm3(20), 1e-6);
    assertEquals(5 * 3600, flows.get(1) * Fields.SOLROD.medium().densityKgm3(80), 1e-6);
    assertRefused(() -> read(DEFAULT, path), "density");
  }

  @ParameterizedTest
  @CsvSource({
    "ambient_c,291,K",
    "outlet_c,360,K",
    "cleanliness,97,%",
    "irradiance_wm2,0.85,kW/m2",
    "pressure_hpa,101300,Pa"
  })
  void anImplausibleSizeNamesTheColumnAndItsLikelyUnit(String key, String cell, String unit) {
    assertRefused(
        () ->
            read(
                Samples.headed(DEFAULT, Map.of(key, "X")),
                PLANT,
                file(table("X", cell, cell, cell))),
        "column \"X\"",
        key,
        "in " + unit);
  }

  @Test
  void oneDimSensorAmongBrightOnesIsLeftForTheFilter() {
    assertSays(
        read(DEFAULT, PLANT, file(table("GHI;DHI", "700;0.4", "710;0.5", "720;0.4"))).warnings(),
        "\"DHI\"",
        "kW/m2");
  }

  @Test
  void aFlowTooLargeForTheFieldDrawsAWarning() {
    assertSays(
        read(DEFAULT, PLANT, file(table("flow_m3h", "21000", "21000", "21000"))).warnings(),
        "flow_m3h",
        "l/h");
  }

  @Test
  void aUnitOfAnotherQuantityIsRefused() {
    assertRefused(DEFAULT, table("flow_m3h [°C]", "5"), "not a known unit of flow_m3h");
    assertRefused(DEFAULT, table("flow_m3h\n;ft2/min", "5"), "ft2/min", "l/min");
  }

  @ParameterizedTest
  @CsvSource({"Good,Bad", "192,0", "0,2147483648", "true,false", "Good,Uncertain"})
  void aLongTableHonoursQuality(String good, String bad) {
    Result result =
        read(
            DEFAULT,
            table("tag;value;unit;quality", "outlet_c;0;K;" + bad, "outlet_c;373.15;K;" + good));
    assertEquals(List.of(Double.NaN, 100.0), result.values(OUTLET_C));
  }
}
