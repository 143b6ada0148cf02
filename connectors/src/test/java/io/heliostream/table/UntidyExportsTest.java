package io.heliostream.table;

import static io.heliostream.signal.Signal.AMBIENT_C;
import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.FLOW_M3H;
import static io.heliostream.signal.Signal.OUTLET_C;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.heliostream.event.Reading;
import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.Column;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports as loggers, historians and data services write them. In the tables, ~ ends a line. */
class UntidyExportsTest extends Samples {
  private static final double NONE = Double.NaN;
  private static final FileSettings MADRID = DEFAULT.withZone(ZoneId.of("Europe/Madrid"));

  /** The stamps and values of a signal, as in "05-15T10:00=800". */
  private static String shown(Result result, Signal signal) {
    return result.rows().stream()
        .filter(row -> row.frame().has(signal))
        .map(
            row ->
                Instant.ofEpochMilli(row.stampMs()).toString().substring(5, 16)
                    + "="
                    + Math.round(row.frame().get(signal)))
        .collect(Collectors.joining(" "));
  }

  private static String minutes(String header, int count, String cells) {
    return IntStream.range(0, count)
        .mapToObj(i -> "2023-05-15 10:" + (10 + i) + cells + "\n")
        .collect(Collectors.joining("", header + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        // A time for each tag
        "A Time;outlet_c;B Time;DNI~2023-05-15 08:00;1;2023-05-15 10:00;800~2023-05-15 08:01;1;2023-05-15 10:15;810~2023-05-15 08:02;1;;",
        "Time;outlet_c;Time;DNI~2023-05-15 08:00;1;2023-05-15 10:00;800~;;2023-05-15 10:15;810",
        "outlet_c;;;DNI;~2023-05-15 08:00;1;;2023-05-15 10:00;800~2023-05-15 08:01;1;;2023-05-15 10:15;810",
        ";outlet_c;;DNI~45061.25;1;45061.4166667;800~45061.26;1;45061.4270833;810",
        "outlet_c;Time;DNI;Time~1;2023-05-15 08:00;800;2023-05-15 10:00~1;2023-05-15 08:01;810;2023-05-15 10:15",
        "Date;Time;outlet_c;Date;Time;DNI~15.05.2023;08:00;1;15.05.2023;10:00;800~15.05.2023;08:01;1;15.05.2023;10:15;810",
        // A time that is not a tag's own
        "TIMESTAMP;RECORD;WS_Max;WS_TMx;DNI~2023-05-15 10:00;1;3;2023-05-15 09:52;800~2023-05-15 10:15;2;3;2023-05-15 10:07;810",
        "Time;End;DNI~2023-05-15 10:00;2023-05-15 10:15;800~2023-05-15 10:15;2023-05-15 10:30;810",
        "No;When;DNI~1;2023-05-15 10:00;800~2;2023-05-15 10:15;810",
        // Ranges
        "Date;Time;DNI~15/05/2023;10:00-10:15;800~15/05/2023;10:15-10:30;810",
        "Date;Time;DNI~15/05/2023;10.00-10.15;800~15/05/2023;10.15-10.30;810",
        "Time;DNI~15.05.2023 10:00 - 15.05.2023 10:15;800~15.05.2023 10:15 - 15.05.2023 10:30;810",
        "Time;DNI~2023-05-15 10:00:00-10:15:00;800~2023-05-15 10:15:00-10:30:00;810",
        "Time;DNI~2023-05-15T12:00+02:00/2023-05-15T12:15+02:00;800~2023-05-15T12:15+02:00/2023-05-15T12:30+02:00;810",
        "Time;DNI~2023-05-15T10:00:00Z/PT15M;800~2023-05-15T10:15:00Z/PT15M;810",
        "Time;DNI~2023-05-15 04:00-06:00;800~2023-05-15 04:15-06:00;810",
        "Date;Time;DNI~2023-05-15;03:00-07:00;800~2023-05-15;03:15-07:00;810",
        // Clocks and dates
        "Time;DNI~15.05.2023 10.00.00;800~15.05.2023 10.15.00;810",
        "Time;DNI~15.05.23 10.00;800~15.05.23 10.15;810",
        "Time;DNI~2023-05-15T10.00.00Z;800~2023-05-15T10.15.00Z;810",
        "Time;DNI~2023-05-15_10-00-00;800~2023-05-15_10-15-00;810",
        "Dato;Tid;DNI~15-05-2023;10.00;800~15-05-2023;10.15;810",
        "Dato;Tid;DNI~15.05.2023;10.00.00;800~15.05.2023;10.15.00;810",
        "Date;Heure;DNI~15/05/2023;10h00;800~15/05/2023;10h15;810",
        "Time;DNI~2023051510:00;800~2023051510:15;810",
        "Month;Day;Hour;Minute;DNI~5;15;10;0;800~5;15;10;15;810",
        "DOY;Time;DNI~135;10:00;800~135;10:15;810",
        "Time;DNI~15.05. 10:00;800~15.05. 10:15;810",
        "Date;Time;DNI~05/15;10:00;800~05/15;10:15;810",
        // Zones that the file states
        "# Time zone: UTC+2~time;DNI~2023-05-15 12:00;800~2023-05-15 12:15;810",
        "Timezone;America/Denver~time;DNI~2023-05-15 04:00;800~2023-05-15 04:15;810",
        "# UTC offset (h): 5.5~time;DNI~2023-05-15 15:30;800~2023-05-15 15:45;810",
        "All times are in GMT-07:00~time;DNI~2023-05-15 03:00;800~2023-05-15 03:15;810",
        "time;UTC offset;DNI~2023-05-15 12:00;+02:00;800~2023-05-15 11:15;+01:00;810",
        "Date;Time;Stamp;DNI~2023-05-15;12:00;2023-05-15T12:00+02:00;800~2023-05-15;12:15;2023-05-15T12:15+02:00;810",
        // Other tables, and notes
        "time;DNI~2023-05-15 10:00;800~2023-05-15 10:15;810~Day;Sum~2023-05-15;7",
        "time;DNI~2023-05-15 10:00;800~2023-05-15 10:15;810~time;DNI~2023-05-15;7",
        "time;DNI~2023-05-15 10:00;800~time;wind;gust~2023-05-15 10:05;3;4~time;DNI~2023-05-15 10:15;810",
        "time;DNI~2023-05-15 10:00;800~Note;sensor cleaned~2023-05-15 10:15;810",
        "time;DNI~2023-05-15 10:00;800~time;DNI;GHI~2023-05-15 10:15;810;700",
        // Qualities
        "time;DNI;Valid~2023-05-15 10:00;800;1~2023-05-15 10:05;0;0~2023-05-15 10:15;810;1",
        "time;GHI;GHI Quality;DNI;DNI Quality~2023-05-15 10:00;1;Bad;800;Good~2023-05-15 10:05;1;Good;0;Bad~2023-05-15 10:15;1;Bad;810;Good",
        "time;DNI~2023-05-15 10:00;800~2023-05-15 10:05;<5~2023-05-15 10:07;*790~2023-05-15 10:15;810",
        "# missing = 9999~time;DNI~2023-05-15 10:00;800~2023-05-15 10:05;9999~2023-05-15 10:15;810",
        "time;DNI~2023-05-15 10:00;800~2023-05-15 10:05;-9~2023-05-15 10:15;810",
        // Units
        "time;DNI~2023-05-15 10:00;800 W/m²~2023-05-15 10:15;0,81 kW/m²",
        "time;DNI kW/m2~2023-05-15 10:00;0.8~2023-05-15 10:15;0.81",
        "time;DNI~;Beam sensor~;kJ/m**2~2023-05-15 10:00;720~2023-05-15 10:15;729",
        "# 2. DNI. Beam irradiation (Wh/m2)~time;DNI~2023-05-15 10:00;200~2023-05-15 10:15;202.5",
        "time;DNI (kW/(m2))~2023-05-15 10:00;0.8~2023-05-15 10:15;0.81",
        "time;DNI [kW/m2];dni [kW/m2]~2023-05-15 10:00;0.8;1~time;dni [kW/m2]~2023-05-15 10:05;1~time;DNI [kW/m2]~2023-05-15 10:15;0.81",
        "s;kW/m2~time;DNI~2023-05-15 10:00;0.8~2023-05-15 10:15;0.81"
      })
  void eachGivesTheSameTwoValues(String text) {
    assertEquals(
        "05-15T10:00=800 05-15T10:15=810", shown(read(UTC, text.replace('~', '\n')), DNI_WM2));
  }

  @ParameterizedTest
  @CsvSource({
    "ghi_wm2,Wh m-2,100,6000",
    "ghi_wm2,W·m⁻²,100,100",
    "ghi_wm2,W/mÂ²,100,100",
    "ghi_wm2,kW/m\ufffd,0.5,500",
    "ghi_wm2,Btu/hr-ft2,100,315.459",
    "ghi_wm2,BTU/(h*ft^2),100,315.459",
    "ghi_wm2,mW/cm2,50,500",
    "ghi_wm2,MJ m-2,0.03,500",
    "ghi_wm2,ly/min,1,697.333",
    "flow_m3h,L/hour,2000,2",
    "flow_m3h,GPH,1000,3.785",
    "flow_m3h,m³/t,7,7",
    "flow_m3h,dm3 s-1,1,3.6",
    "flow_m3h,litres per minute,100,6",
    "flow_m3h,cfm,10,16.990",
    "flow_m3h,m3h,7,7",
    "outlet_c,Â°F,212,100",
    "outlet_c,ï¿½F,212,100",
    "outlet_c,?F,212,100",
    "outlet_c,ºF,212,100",
    "outlet_c,deg_F,212,100",
    "outlet_c,℉,212,100",
    "outlet_c,Grad C,100,100",
    "wind_ms,m s-1,3,3",
    "pressure_hpa,psi,14.5,999.740"
  })
  void unitsAreReadByTheirGrammar(String key, String unit, String cell, double expected) {
    Result result = read(UTC, minutes("time;" + key + " [" + unit + "]", 2, ";" + cell));
    assertEquals(expected, result.values(Signal.ofKey(key).orElseThrow()).get(0), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow_m3h [firkins]",
        "flow_m3h (bbl/d)",
        "flow_m3h [%]",
        "flow_m3h [litres]",
        "flow_m3h\n;Nm3/h"
      })
  void aUnitThatIsNotUnderstoodIsRefused(String heading) {
    assertRefused(UTC, minutes("time;" + heading, 2, ";5"), "not a known unit of flow_m3h");
  }

  @Test
  void aRemarkThatMayBeAUnitIsNamed() {
    assertSays(read(UTC, minutes("time;flow_m3h (scfm)", 2, ";5")).warnings(), "scfm", "m3/h");
    assertEquals("", read(UTC, minutes("time;flow_m3h [FT101]", 2, ";5")).warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2023-05-15 10:15;8",
        "2023-05-1",
        "5 10:15;800;20",
        "2023-05-15 10:15;802023-05-15 10:16;800;20",
        "2023-05-15 10:15;80.0.5;20",
        "\0\0\0\0\0\0\0\0",
        "2023-05-15 10:15;\"8"
      })
  void aTornLineIsLeftOutAndNamed(String torn) {
    Result result =
        read(
            UTC,
            minutes("time;DNI;ambient_c", 12, ";800;20").replace("2023-05-15 10:15;800;20", torn));
    assertEquals(Collections.nCopies(11, 800.0), result.values(DNI_WM2));
    assertSays(result.warnings(), "line 7");
  }

  @Test
  void aFileThatOmitsEmptyLastCellsIsNotTorn() {
    Result result = read(UTC, minutes("time;DNI;note", 12, ";800"));
    assertEquals(Collections.nCopies(12, 800.0), result.values(DNI_WM2));
  }

  @Test
  void rareWordsAreMissingAndNamed() {
    Result result = read(UTC, minutes("time;DNI", 12, ";800").replace("15;800", "15;Wartung"));
    assertEquals(new Summary.Count(11, 0, 1), result.summary().count(DNI_WM2));
    assertSays(result.warnings(), "Wartung", "line 7");
  }

  @Test
  void aMarkOfMinusNineSparesARealFrost() {
    String text =
        "#No data value -9\ntime;ambient_c\n1684144800;-8.5\n1684144860;-9\n1684144920;1\n1684144980;-9\n";
    assertEquals(List.of(-8.5, -9.0, 1.0, NONE), read(UTC, text).values(AMBIENT_C));
  }

  @Test
  void aWindowsZoneWithSummerTimeIsNoFixedOffset() {
    String text = "Time zone: (UTC+01:00) Brussels, Madrid\ntime;DNI\n2023-05-15 12:00;800\n";
    assertEquals("05-15T10:00=800", shown(read(MADRID, text), DNI_WM2));
  }

  @Test
  void aNamesakeIsNotReadInAnotherFileOrAsATag() {
    FileSettings map = headed(UTC, Map.of("dni_wm2", "Sensor 4"));
    Result files =
        read(
            map,
            file("time;sensor 4\n2023-05-15 09:00;300\n"),
            file("time;Sensor 4;sensor 4\n2023-05-15 10:00;800;300\n"));
    assertEquals("05-15T10:00=800", shown(files, DNI_WM2));
    Result tags =
        read(map, "time;tag;value\n2023-05-15 09:00;sensor 4;300\n2023-05-15 10:00;Sensor 4;800\n");
    assertEquals("05-15T10:00=800", shown(tags, DNI_WM2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Logger 7\n", "When,T,T\n", "Site,North\nWhen,T,T\n,C,W/m2\n"})
  void columnsAreNamedByPosition(String top) {
    Result result =
        read(
            headed(UTC, Map.of("time", "1", "dni_wm2", "3")),
            top + "2023-05-15 10:00,20,800\n2023-05-15 10:15,21,810\n");
    assertEquals("05-15T10:00=800 05-15T10:15=810", shown(result, DNI_WM2));
  }

  @Test
  void redundantSensorsReachThePlantOneByOneAndToolsAsTheirMedian() {
    Column three =
        Column.ofSensors(Stream.of("A", "B", "C").map(name -> new Column(name, null)).toList());
    FileSettings map =
        new FileSettings(
            null, null, null, null, null, null, List.of(), Map.of("outlet_c", three), false);
    Result result =
        read(map, "time;A;B [K];C;flow_m3h\n1684144800;90;364.15;20;-2.2\n1684144860;850;Bad;;5\n");
    assertEquals(List.of(90.0, NONE), result.values(OUTLET_C));
    Reading first = result.rows().get(0).reading();
    assertEquals(Map.of(OUTLET_C, Map.of(0, 90.0, 1, 91.0, 2, 20.0)), first.redundant());
    assertEquals(Map.of(FLOW_M3H, -2.2), first.values());
    assertEquals(
        Map.of(OUTLET_C, Map.of(0, 850.0, 1, NONE)), result.rows().get(1).reading().redundant());
    assertEquals(List.of(80.0), read(map, "time;outlet_c\n1684144800;80\n").values(OUTLET_C));
  }
}
