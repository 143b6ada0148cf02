package io.heliostream.table;

import static io.heliostream.signal.Signal.AMBIENT_C;
import static io.heliostream.signal.Signal.CLOUD_COVER;
import static io.heliostream.signal.Signal.DHI_WM2;
import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.GHI_WM2;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.signal.Frame;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.testing.Needs;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeatherFormatsTest extends Samples {

  @Test
  void samMonthsOfDifferentYearsBecomeOneYear() {
    Result result =
        read(
            DEFAULT,
            """
        Source,Latitude,Longitude,Time Zone,Elevation,Local Time Zone
        NSRDB,35,-117,0,500,-8
        Year,Month,Day,Hour,Minute,DNI,Temperature
        2008,2,28,23,30,700,12
        2008,2,29,0,30,600,11
        1999,3,1,0,30,500,10
        """);
    assertEquals(List.of("1990-02-28T23:30:00Z", "1990-03-01T00:30:00Z"), result.times());
    assertEquals(List.of(12.0, 10.0), result.values(AMBIENT_C));
    assertTrue(result.summary().typicalYear());
    assertEquals(new Location(35, -117, 500, ZoneOffset.UTC), result.summary().site());
  }

  @Test
  void samHoursWithoutMinutesAreMeansAndRealYearsKeepTheirDates() {
    Result result =
        read(
            DEFAULT,
            "lat,lon,tz,elev\n-31,137,9.5,160\nYear,Month,Day,Hour,Beam\n2017,12,31,23,0\n2018,1,1,0,0\n");
    assertEquals(List.of("2017-12-31T14:00:00Z", "2017-12-31T15:00:00Z"), result.times());
    assertFalse(result.summary().typicalYear());
  }

  @Test
  void aLoggersSettingsLeaveAWeatherFileAloneUnlessToldOtherwise() {
    String text =
        "lat,lon,tz,elev\n37,-5,1,160\nYear,Month,Day,Hour,Minute,DNI\n2018,1,1,12,0,800.5\n";
    Result kept = read(UTC, text);
    assertEquals(List.of("2018-01-01T11:00:00Z"), kept.times());
    assertSays(kept.warnings(), "file.override_header");
    FileSettings overriding =
        new FileSettings(ZoneOffset.UTC, null, null, null, null, null, List.of(), Map.of(), true);
    assertEquals(List.of("2018-01-01T12:00:00Z"), read(overriding, text).times());
  }

  @Test
  void tmy3StampsEndTheHour() {
    Result result =
        read(
            DEFAULT,
            """
        700000,"SOMEWHERE, AP",CA,-8,35,-117,500
        Date (MM/DD/YYYY),Time (HH:MM),ETRN (W/m^2),DNI (W/m^2),DNI source,TotCld (tenths)
        01/02/1988,23:00,0,0,1,5
        01/02/1988,24:00,0,-9900,1,10
        """);
    assertEquals(List.of("1988-01-03T06:30:00Z", "1988-01-03T07:30:00Z"), result.times());
    assertEquals(List.of(0.5, 1.0), result.values(CLOUD_COVER));
    assertEquals(List.of(0.0, Double.NaN), result.values(DNI_WM2));
  }

  @Test
  void epwHasItsOwnMarksAndUnits() {
    String rest = ",60,?,20.5,5,40,99999,0,0,300,600,9999,100,0,0,0,0,180,3,99,99\n";
    Result result =
        read(
            DEFAULT,
            "LOCATION,Town,-,ESP,IWEC,1,37.4,-5.9,1.0,31\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n2005,6,1,12"
                + rest
                + "2005,6,1,13"
                + rest);
    assertEquals(
        "2005-06-01T10:30:00Z {ghi_wm2=600.0, dhi_wm2=100.0, ambient_c=20.5, wind_ms=3.0, humidity_pct=40.0, pressure_hpa=999.99}",
        result.frames().get(0).toString());
  }

  @Test
  void pvgisHasAPreambleAnOffsetAndALegend() {
    Result result =
        read(
            DEFAULT,
            """
        Latitude (decimal degrees): 45.000
        Longitude (decimal degrees): 8.000
        Elevation (m): 250.0
        Irradiance Time Offset (h): 0.25
        month,year
        1,2018
        time(UTC),T2m,G(h),Gb(n),Gd(h),SP
        20180101:1000,4.5,165.0,47.5,149.0,99500.0

        T2m: 2-m air temperature (degree Celsius)
        PVGIS (c) European Union, 2001-2024
        """);
    assertEquals(
        "[2018-01-01T10:15:00Z {dni_wm2=47.5, ghi_wm2=165.0, dhi_wm2=149.0, ambient_c=4.5, pressure_hpa=995.0}]",
        result.frames().toString());
    assertEquals(new Location(45, 8, 250, ZoneOffset.UTC), result.summary().site());
    assertEquals("", result.warnings());
  }

  @Test
  void surfradFlagsMarkBadValuesAndDaysMayBeJoined() {
    String top = " Station\n 36.62 116.02 1007 m version 1\n";
    String values = " 20.0 50.0 500.0 1 60.0 0 800.0 0 90.0 2" + " 0.0 0".repeat(15) + " 900.0 0\n";
    Result result =
        read(DEFAULT, top + " 2024 48 2 17 20 0" + values + top + " 2024 48 2 17 20 1" + values);
    assertEquals(List.of("2024-02-17T19:59:30Z", "2024-02-17T20:00:30Z"), result.times());
    Frame frame = result.frames().get(0);
    assertEquals(
        List.of(Double.NaN, 800.0, 90.0),
        List.of(frame.get(GHI_WM2), frame.get(DNI_WM2), frame.get(DHI_WM2)));
    assertEquals(-116.02, Objects.requireNonNull(result.summary().site()).longitudeDeg());
  }

  /**
   * Global = direct * cos(zenith) + diffuse holds only if columns, zone and stamps are all right.
   */
  @ParameterizedTest
  @CsvSource({
    "nsrdb-california/135867_38.93_-122.3_2004.csv,17520,3", "typical-years/723815TYA.CSV,8760,5",
    "typical-years/daggett_ca_34.865371_-116.783023_psmv3_60_tmy.csv,8760,3",
        "station-formats/dra24048.dat,1440,15"
  })
  void publishedFilesAgreeWithTheSun(String name, int rows, double toleranceWm2) {
    Result result = read(DEFAULT, Needs.data(name));
    assertEquals(rows, result.rows().size());
    assertEquals("", result.warnings());
    assertEquals(
        0, closureWm2(result, Objects.requireNonNull(result.summary().site())), toleranceWm2);
  }

  @Test
  void aMidcDayIsReadThroughColumns() {
    Result result =
        read(
            Samples.headed(
                DEFAULT,
                Map.of(
                    "dni_wm2",
                    "Direct Normal",
                    "dhi_wm2",
                    "Diffuse Horiz",
                    "ghi_wm2",
                    "Global Horiz (platform)")),
            Needs.data("station-formats/midc_raw_20181018.txt"));
    assertEquals("2018-10-18T07:00:00Z", result.times().get(0));
    assertEquals(0, closureWm2(result, new Location(32.23, -110.96, 786, ZoneOffset.UTC)), 15);
  }

  private static double closureWm2(Result result, Location site) {
    return result.frames().stream()
        .filter(frame -> frame.get(GHI_WM2) > 50)
        .mapToDouble(
            frame ->
                frame.get(GHI_WM2)
                    - frame.get(DHI_WM2)
                    - frame.get(DNI_WM2) * Sun.position(site, frame.timeMs()).up())
        .filter(Double::isFinite)
        .map(Math::abs)
        .average()
        .orElseThrow();
  }
}
