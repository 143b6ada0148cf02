package io.heliostream.app.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaning.Rain;
import io.heliostream.cleaning.SoilingEstimate;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The soiling filter on reflectances measured by Picotti and others (2023). Each mirror is a
 * section. At each round the filter predicts all of them, and is then shown a third of them.
 */
class MirrorSoilingTest {
  private static final double TYPICAL = CleaningSpec.TYPICAL_SOILING_PER_DAY;

  @ParameterizedTest
  @ValueSource(strings = {"mount_isa_20200901_20200908", "wodonga_20220220_20220226"})
  void itPredictsMirrorsBetterThanTheirLastReadingDoes(String name) throws IOException {
    List<Row> rounds;
    List<Row> weather;
    try (ReadableWorkbook book =
        new ReadableWorkbook(Needs.data("mirror-soiling/" + name + ".xlsx").toFile())) {
      rounds =
          book.findSheet("Reflectance_Average").orElseThrow().read().stream()
              .filter(MirrorSoilingTest::isDated)
              .toList();
      weather = book.findSheet("Weather").orElseThrow().read();
    }
    int mirrors =
        (int) rounds.get(0).stream().filter(cell -> cell != null && cell.getValue() != null).count()
            - 1;
    double[] held = new double[mirrors];
    double[] heldDay = new double[mirrors];
    Arrays.fill(held, 1);
    Arrays.fill(heldDay, number(rounds.get(0), 0));
    SoilingEstimate estimate = SoilingEstimate.unmeasured(mirrors, TYPICAL).measured(held);
    double filterError = 0;
    double heldError = 0;
    double typicalError = 0;
    for (int round = 1; round < rounds.size(); round++) {
      double before = number(rounds.get(round - 1), 0);
      double day = number(rounds.get(round), 0);
      estimate = estimate.soiled(day - before).rainedOn(Rain.wash(rainMm(weather, before, day)));
      double[] shown = new double[mirrors];
      for (int i = 0; i < mirrors; i++) {
        double cleanliness = number(rounds.get(round), i + 1) / number(rounds.get(0), i + 1);
        filterError += Math.abs(estimate.cleanliness()[i] - cleanliness);
        heldError += Math.abs(held[i] - cleanliness);
        typicalError += Math.abs(held[i] - TYPICAL * (day - heldDay[i]) - cleanliness);
        shown[i] = Double.NaN;
        if ((i + round) % 3 == 0) {
          shown[i] = cleanliness;
          held[i] = cleanliness;
          heldDay[i] = day;
        }
      }
      estimate = estimate.measured(shown);
    }
    double count = (rounds.size() - 1.0) * mirrors;
    System.out.printf(
        Locale.ROOT,
        "%s: mean error %.4f; last reading %.4f; less typical soiling %.4f; rate learnt %.4f%n",
        name,
        filterError / count,
        heldError / count,
        typicalError / count,
        estimate.meanRate());
    assertThat(filterError).isLessThan(heldError).isLessThan(typicalError);
  }

  /** From intensities in mm/h. Mount Isa has no such column, and had a dry week. */
  private static double rainMm(List<Row> weather, double fromDay, double toDay) {
    int column =
        weather.get(0).stream()
            .map(cell -> cell == null ? "" : cell.getText())
            .toList()
            .indexOf("RainIntensity");
    double rainMm = 0;
    for (int i = 2; column >= 0 && i < weather.size() && isDated(weather.get(i)); i++) {
      double day = number(weather.get(i), 0);
      if (day > fromDay && day <= toDay) {
        rainMm += number(weather.get(i), column) * 24 * (day - number(weather.get(i - 1), 0));
      }
    }
    return rainMm;
  }

  private static boolean isDated(Row row) {
    return row.hasCell(0)
        && row.getCell(0).getType() != CellType.STRING
        && row.getCell(0).getValue() != null;
  }

  private static double number(Row row, int column) {
    return Double.parseDouble(row.getCell(column).getRawValue());
  }
}
