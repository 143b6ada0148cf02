package io.heliostream.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.input.BadInputException;
import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class PlantFilesTest {
  private static final Location SEVILLE = new Location(37.4, -6, 0, ZoneId.of("Europe/Madrid"));

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  @Command
  static final class Reading {
    @Mixin final ResultOptions result = new ResultOptions();
  }

  private Plant plant(String keys) throws IOException {
    return SiteFile.read(
            Files.writeString(
                folder.resolve("site.yaml"),
                "plants:\n- id: a\n  location: {latitude: 37.4, longitude: -6, elevation_m: 0, zone: Europe/Madrid}\n"
                    + keys.indent(2)))
        .plant(null);
  }

  private Frame first(String keys, String text) throws IOException {
    Reading command = new Reading();
    new CommandLine(command).setErr(new PrintWriter(err));
    try (Table table =
        PlantFiles.read(
            plant(keys),
            List.of(Files.writeString(folder.resolve("data.csv"), text)),
            command.result)) {
      table.summary().warnings().forEach(warning -> assertTrue(err.toString().contains(warning)));
      return table.iterator().next().frame();
    }
  }

  @Test
  void everyKeyReachesTheReader() throws IOException {
    Frame frame =
        first(
            """
        file: {zone: "+01:00", stamp: end, date_order: month-first, decimal: comma, encoding: utf-8, missing: [Wartung]}
        columns: {date: Tag, time: Uhr, dni_wm2: Direkt, outlet_c: {name: Aus, unit: K}}
        """,
            "Tag;Uhr;Direkt;Aus\n06/05/2023;12:00;1.012;373,15\n06/05/2023;12:10;Wartung;374\n");
    assertEquals("2023-06-05T10:55:00Z {outlet_c=100.0, dni_wm2=1012.0}", frame.toString());
    assertTrue(err.toString().contains("dni_wm2 is missing in 1 of 2 cells."), err::toString);
  }

  @Test
  void aWrongUnitListsTheRightOnes() {
    String message =
        String.valueOf(
            assertThrows(
                    BadInputException.class,
                    () -> plant("columns: {flow_m3h: {name: Q, unit: litres}}"))
                .getMessage());
    assertTrue(message.contains("columns.flow_m3h.unit") && message.contains("l/min"), message);
  }

  @Test
  void aWrongZoneIsNoticedFromTheSun() throws IOException {
    StringBuilder text = new StringBuilder("time,ghi_wm2\n");
    for (int i = 0; i < 3 * 144; i++) {
      Instant time = Instant.parse("2023-06-05T00:00:00Z").plusSeconds(600L * i);
      text.append(LocalDateTime.ofInstant(time, SEVILLE.zone()))
          .append(',')
          .append(1000 * Math.max(0, Sun.position(SEVILLE, time.toEpochMilli()).up()))
          .append('\n');
    }
    first("file: {zone: Europe/Madrid}", text.toString());
    assertEquals("", err.toString());
    first("file: {zone: UTC}", text.toString());
    assertTrue(err.toString().contains("file.zone"), err::toString);
  }

  @Test
  void aWeatherFileOfAnotherPlaceIsNamed() throws IOException {
    first(
        "",
        "Latitude,Longitude,Time Zone,Elevation\n38.4,-6,1,0\nYear,Month,Day,Hour,Minute,DNI\n2020,1,1,0,30,0\n");
    assertTrue(err.toString().contains("111 km"), err::toString);
  }
}
