package io.heliostream.output;

import io.heliostream.outlook.Basis;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/**
 * The sections to clean tonight, and why.
 *
 * @param clean counted from 0
 * @param date the local day that follows the night
 * @param expectedGainMwh energy less alpha for each wash, beyond that of washing nothing tonight
 * @param alphaMwh the price of a wash: the site file's, or the one that fits the water budget
 * @param cleanliness the estimate for each section, before tonight's washing
 * @param expectedEnergyMwh with the next, for that day if the order is carried out
 * @param weather where that day's weather came from
 * @param unconfirmed the sections of the last order that no crew has confirmed
 * @param late whether this makes up for a time at which the service was not running
 */
public record CleaningOrder(
    Instant time,
    List<Integer> clean,
    LocalDate date,
    double waterM3,
    double expectedGainMwh,
    double alphaMwh,
    List<Alternative> alternatives,
    List<Double> cleanliness,
    double soilingPerDay,
    double expectedEnergyMwh,
    double expectedDumpedMwh,
    Basis weather,
    List<Integer> unconfirmed,
    boolean late,
    String message,
    SoilingBasis soilingBasis)
    implements Output {

  /** Where the soiling expected on the order's date came from. */
  public enum SoilingBasis {
    CONSTANT_RATE,
    DUST,
    SOILING_FORECAST
  }

  /** Orders that an earlier release stored have no basis. */
  public CleaningOrder {
    soilingBasis = Objects.requireNonNullElse(soilingBasis, SoilingBasis.CONSTANT_RATE);
  }

  /** An order that rests on a constant rate of soiling. */
  public CleaningOrder(
      Instant time,
      List<Integer> clean,
      LocalDate date,
      double waterM3,
      double expectedGainMwh,
      double alphaMwh,
      List<Alternative> alternatives,
      List<Double> cleanliness,
      double soilingPerDay,
      double expectedEnergyMwh,
      double expectedDumpedMwh,
      Basis weather,
      List<Integer> unconfirmed,
      boolean late,
      String message) {
    this(
        time,
        clean,
        date,
        waterM3,
        expectedGainMwh,
        alphaMwh,
        alternatives,
        cleanliness,
        soilingPerDay,
        expectedEnergyMwh,
        expectedDumpedMwh,
        weather,
        unconfirmed,
        late,
        message,
        SoilingBasis.CONSTANT_RATE);
  }

  /** Another choice for tonight, with its gain over washing nothing. */
  public record Alternative(List<Integer> clean, double waterM3, double gainMwh) {}
}
