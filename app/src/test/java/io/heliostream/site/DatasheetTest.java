package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.RowLayout;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.PredictorState;
import io.heliostream.predictionjob.StartingPoint;
import io.heliostream.production.Carry;
import io.heliostream.production.PlantModel;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Datasheets as they are printed, from the site file to the models that use them. */
class DatasheetTest {
  private static final String PLATE = "type: flat-plate, tilt_deg: 30, azimuth_deg: 180, ";
  private static final Location GRAZ = new Location(47.05, 15.44, 0, ZoneOffset.UTC);
  private static final long WINTER_NOON_MS = Instant.parse("2023-01-20T11:10:00Z").toEpochMilli();

  /** Arcon-Sunmark HTHEATstore 35/10, Solar Keymark SP SC0843-14. */
  private static final String ARCON_TABLE =
      "{10: 1, 20: 0.99, 30: 0.97, 40: 0.94, 50: 0.9, 60: 0.82, 70: 0.65, 80: 0.32, 90: 0}";

  @TempDir Path directory;

  /** The Keymark datasheet of the Chappee SOL 200 LH prints these, per gross square metre. */
  @ParameterizedTest
  @CsvSource({"0, 729", "10, 692", "30, 608", "50, 511", "70, 400", "83, 321"})
  void aGrossDatasheetGivesItsPrintedPowerWhateverTheAperture(double aboveK, double printedWm2)
      throws IOException {
    for (String aperture : List.of("", "aperture_m2: 187, ")) {
      FieldSpec field =
          field(
              PLATE
                  + aperture
                  + "gross_m2: 202, collector: {area: gross, eta0: 0.739, kd: 0.91, a1_wm2k: 3.51,"
                  + " a2_wm2k2: 0.017}");
      double absorbedWm2 =
          field.collector().eta0() * (850 + 150 * field.collector().diffuseModifier());
      assertThat((absorbedWm2 - field.collector().lossWm2(aboveK)) * field.apertureM2() / 202)
          .isCloseTo(printedWm2, within(0.5));
    }
  }

  @Test
  void aTableIsLinearBetweenItsAnglesAndStandsInForKd() throws IOException {
    FieldSpec field = field(PLATE + "aperture_m2: 480, collector: {iam: " + ARCON_TABLE + "}");
    assertThat(field.beamModifier(SunPosition.of(85, 180))).isCloseTo(0.86, within(1e-9));
    assertThat(field.collector().diffuseModifier()).isCloseTo(0.845, within(0.012));
    FieldSpec lone = field(PLATE + "aperture_m2: 480, collector: {iam: {50: 0.9}}");
    assertThat(lone.beamModifier(SunPosition.of(55, 180))).isCloseTo(0.95, within(1e-9));
    assertThat(lone.beamModifier(SunPosition.of(40, 0))).isCloseTo(0.45, within(1e-9));
  }

  @Test
  void tubesTakeEachPlaneAtItsProjectedAngle() throws IOException {
    String tubes =
        "aperture_m2: 90, collector: {iam: {transversal: {45: 1.4}, longitudinal: {45: 0.9}}}";
    assertThat(field(PLATE + tubes).beamModifier(SunPosition.of(75, 180)))
        .isCloseTo(0.9, within(1e-9));
    FieldSpec level = field(PLATE.replace("30", "0") + tubes);
    assertThat(level.beamModifier(SunPosition.of(45, 90))).isCloseTo(1.4, within(1e-9));
    // Along a cube's diagonal both projections are 45 degrees.
    assertThat(level.beamModifier(SunPosition.of(54.7356, 135))).isCloseTo(1.26, within(1e-5));
  }

  @Test
  void aFresnelTableIsAgainstDniAndATroughIgnoresTheTransversalPlane() throws IOException {
    String rest =
        ", aperture_m2: 900, collector: {iam: {transversal: {60: 0.7}, longitudinal: {60: 0.4}}}";
    FieldSpec fresnel = field("type: linear-fresnel" + rest);
    SunPosition east = SunPosition.of(60, 90);
    SunPosition south = SunPosition.of(60, 180);
    assertThat(fresnel.beamModifier(east)).isCloseTo(0.7, within(1e-6));
    assertThat(fresnel.beamModifier(south) * fresnel.cosIncidence(south))
        .isCloseTo(0.4, within(1e-6));
    assertThat(fresnel.sunlitShare(SunPosition.of(85, 90), 3)).isEqualTo(1);
    assertThat(field("type: trough" + rest).beamModifier(east)).isCloseTo(1, within(1e-6));
  }

  /** Bany and Appelbaum's formula, worked for the Arcon South array in Graz. */
  @ParameterizedTest
  @CsvSource({"30, 180, 0.2122", "30, 225, 0.0771", "40, 225, 0", "45.1, 180, 0"})
  void backRowsAreShadedAndTheFrontRowIsNot(double elevationDeg, double azimuthDeg, double shaded)
      throws IOException {
    FieldSpec field =
        field(PLATE + "aperture_m2: 480, rows: {count: 4, pitch_m: 3.1, width_m: 2.272}");
    SunPosition sun = SunPosition.of(90 - elevationDeg, azimuthDeg);
    RowLayout rows = Objects.requireNonNull(field.rows());
    assertThat(rows.shadedShare(sun.up(), field.cosIncidence(sun))).isCloseTo(shaded, within(1e-4));
    assertThat(field.sunlitShare(sun)).isCloseTo(1 - 0.75 * shaded, within(1e-4));
  }

  @Test
  void predictorTwinAndYieldAllUseTheTableTheRowsAndA8() throws IOException {
    FieldSpec field =
        field(
            "type: trough, aperture_m2: 1000, rows: {count: 2, pitch_m: 6, width_m: 5}, collector:"
                + " {eta0: 0.7, a1_wm2k: 0.1, a8_wm2k4: 4e-9, iam: {0: 0.8, 90: 0.8}}");
    long timeMs = Instant.parse("2023-03-21T07:00:00Z").toEpochMilli();
    SunPosition sun = Sun.position(GRAZ, timeMs);
    double cos = Math.sqrt(1 - sun.north() * sun.north());
    double effectiveWm2 = 900 * cos * 0.8 * (0.5 + 0.5 * 1.2 * sun.up() / cos);
    double netWm2 = 0.7 * effectiveWm2 - 0.1 * 323 - 4e-9 * Math.pow(323, 4);
    Frame weather = Frame.empty(timeMs).with(Signal.DNI_WM2, 900).with(Signal.AMBIENT_C, 20);

    Predictor predictor = new Predictor(FieldModel.fromDatasheet(field), field, GRAZ);
    Frame reading =
        weather.with(Signal.INLET_C, 293).with(Signal.OUTLET_C, 393).with(Signal.FLOW_M3H, 8);
    double flowM3h =
        predictor
            .rollout(predictor.observe(PredictorState.EMPTY, reading))
            .steadyFlowM3h(393, 900, 293, 1);
    assertThat(field.medium().heatW(flowM3h, 293, 393) / 1000)
        .isCloseTo(netWm2, withinPercentage(0.2));

    ControlSpec control = ControlSpec.of(Authority.ADVISORY, 393, 405, 3, 15, 10);
    Twin twin = new Twin(GRAZ, field, control, TwinSpec.of(1), timeMs - 10_000);
    twin.advance(weather);
    assertThat(twin.truth().effectiveWm2()).isCloseTo(effectiveWm2, within(1e-6));

    double[] heatMwh =
        PlantModel.of(GRAZ, field, null)
            .expose(List.of(weather), 1)
            .run(1, new Carry(0, 0, 0))
            .stepsMwh();
    assertThat(1000 * heatMwh[0]).isCloseTo(netWm2, within(1e-6));
  }

  @Test
  void kdScalesWhatThePredictorAbsorbsUnderAnOvercastSky() throws IOException {
    Frame dull =
        Frame.empty(WINTER_NOON_MS).with(Signal.IRRADIANCE_WM2, 40).with(Signal.OUTLET_C, 30);
    FieldSpec field = field(PLATE + "aperture_m2: 480, collector: {eta0: 0.5, kd: 1.4}");
    Predictor predictor = new Predictor(FieldModel.fromDatasheet(field), field, GRAZ);
    assertThat(predictor.absorbedWm2(predictor.observe(PredictorState.EMPTY, dull)))
        .isCloseTo(40 * 0.5 * 1.4, withinPercentage(6));
  }

  @Test
  void everyKeySurvivesTheLog() throws IOException {
    for (String fluid :
        List.of(
            "ethylene-glycol-37.5",
            "syltherm-800",
            "{table: [[100, 977, 3957], [0, 1042, 3642]], freezes_c: -20}")) {
      FieldSpec field =
          field(
              PLATE
                  + "gross_m2: 515.66, rows: {count: 4, pitch_m: 3.1, width_m: 2.272}, fluid: "
                  + fluid
                  + ", collector: {area: gross, kd: 0.93, a8_wm2k4: 1e-8, iam: {transversal: "
                  + ARCON_TABLE
                  + ", longitudinal: {50: 0.9}}}");
      assertThat(StoredJson.read(StoredJson.write(field), FieldSpec.class)).isEqualTo(field);
    }
  }

  /**
   * Promoted models hold only while this digest does. The values are those of the first release.
   */
  @ParameterizedTest
  @CsvSource({
    "water, e975fadf9bdd504887ebb82c",
    "propylene-glycol-30, 83d1856ed6b5b144cb0ffcc8",
    "therminol-vp1, b634c0db7a8427fecef4c437"
  })
  void anOldSiteFileKeepsItsPromotedModels(String fluid, String basis) throws IOException {
    FieldSpec field =
        field("type: trough, aperture_m2: 500, collector: {capacity_jm2k: 1000}, fluid: " + fluid);
    StartingPoint start = StartingPoint.of(PlantSettings.builder("a", GRAZ).field(field).build());
    assertThat(Objects.requireNonNull(start).basis()).isEqualTo(basis);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aperture_m2: 9, fluid: helisol | or the maker's data as",
        "aperture_m2: 9, fluid: propylene-glycol-75 | percentage by mass up to 60",
        "aperture_m2: 9, fluid: {table: [[0, 990, 3.6], [9, 980, 3.7]], freezes_c: 0} | not kJ",
        "aperture_m2: 9, fluid: {table: [[0, 1.04, 3600], [9, 1, 3700]], freezes_c: 0} | in kg/m3",
        "aperture_m2: 9, fluid: {table: [[0, 990, 3600], [0, 980, 3700]], freezes_c: 0} | repeats",
        "aperture_m2: 9, fluid: {table: [[0, 990, 3600], [9, 980]], freezes_c: 0} | three numbers",
        "aperture_m2: 9, fluid: {table: [[0, 990, 3600]], freezes_c: 0} | from 2 to 500 rows",
        "aperture_m2: 9, fluid: {table: [[0, 990, 3600], [9, 980, 3700]]} | freezes_c",
        "aperture_m2: 9, collector: {area: gross} | needs gross_m2",
        "gross_m2: 9 | needs aperture_m2 beside gross_m2",
        "aperture_m2: 9, gross_m2: 8 | from one to four times aperture_m2",
        "aperture_m2: 9, gross_m2: 18, collector: {area: gross, eta0: 0.7} | which is more than 1",
        "aperture_m2: 9, collector: {b0: 0.1, iam: {50: 0.9}} | and iam both give",
        "aperture_m2: 9, collector: {iam: {50: 90}} | from 0 to 2",
        "aperture_m2: 9, collector: {iam: {95: 0}} | is not an angle",
        "aperture_m2: 9, collector: {iam: {50: 0.9, 50.0: 0.8}} | given twice",
        "aperture_m2: 9, collector: {iam: {transversal: {50: 1}}} | needs a value for longitudinal",
        "aperture_m2: 9, collector: {iam: {transverse: {50: 1}}} | Did you mean transversal",
        "aperture_m2: 9, rows: {count: 4, pitch_m: 3.1, width_m: 5.973} | would overlap"
      })
  void aMistakeIsRefusedWithItsCure(String keys, String advice) {
    assertThatThrownBy(() -> field(PLATE + keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("site.yaml:4", advice);
  }

  private FieldSpec field(String keys) throws IOException {
    String site =
        """
        plants:
          - id: graz
            location: {latitude: 47.05, longitude: 15.44, zone: UTC}
            field: {KEYS}
        """;
    Path path = Files.writeString(directory.resolve("site.yaml"), site.replace("KEYS", keys));
    return SiteFile.read(path).plant(null).field();
  }
}
