package io.heliostream.twin;

import org.jspecify.annotations.Nullable;

/**
 * How the twin differs from its site file.
 *
 * @param seed for sensor noise, the return temperature and uneven soiling
 * @param sections how many parts of the field are cleaned separately
 * @param soilingPerDay the cleanliness that an average section loses in a day
 * @param capacityFactor the true heat capacity over the site file's
 * @param gainFactor the true optical efficiency over the site file's
 * @param volumeFactor the true fluid volume over the site file's
 * @param rowSensors whether readings carry the hottest row
 * @param cloudSpeedMs how fast clouds cross the field; infinite for one sky over all of it
 * @param nowcasts null if it sends none
 * @param afternoonShade the share of the light that something in the west takes from the field, but
 *     not from its sensor, when the sun is due west
 */
public record TwinSpec(
    long seed,
    int sections,
    double soilingPerDay,
    double capacityFactor,
    double gainFactor,
    double volumeFactor,
    boolean rowSensors,
    double cloudSpeedMs,
    @Nullable NowcastQuality nowcasts,
    double afternoonShade) {
  /** With one sky over the whole field. */
  public TwinSpec(
      long seed,
      int sections,
      double soilingPerDay,
      double capacityFactor,
      double gainFactor,
      double volumeFactor,
      boolean rowSensors) {
    this(
        seed,
        sections,
        soilingPerDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        rowSensors,
        Double.POSITIVE_INFINITY,
        null,
        0);
  }

  public TwinSpec withNowcasts(@Nullable NowcastQuality quality) {
    return new TwinSpec(
        seed,
        sections,
        soilingPerDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        rowSensors,
        cloudSpeedMs,
        quality,
        afternoonShade);
  }

  public TwinSpec withAfternoonShade(double share) {
    return new TwinSpec(
        seed,
        sections,
        soilingPerDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        rowSensors,
        cloudSpeedMs,
        nowcasts,
        share);
  }

  public TwinSpec withCloudSpeed(double speedMs) {
    return new TwinSpec(
        seed,
        sections,
        soilingPerDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        rowSensors,
        speedMs,
        nowcasts,
        afternoonShade);
  }

  /** A field that stays clean, matches its site file and has no row sensors. */
  public static TwinSpec of(long seed) {
    return new TwinSpec(seed, 1, 0, 1, 1, 1, false);
  }

  public TwinSpec withSeed(long other) {
    return new TwinSpec(
        other,
        sections,
        soilingPerDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        rowSensors,
        cloudSpeedMs,
        nowcasts,
        afternoonShade);
  }

  public TwinSpec withSoiling(int count, double perDay) {
    return new TwinSpec(
        seed,
        count,
        perDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        rowSensors,
        cloudSpeedMs,
        nowcasts,
        afternoonShade);
  }

  public TwinSpec withMismatch(double capacity, double gain, double volume) {
    return new TwinSpec(
        seed,
        sections,
        soilingPerDay,
        capacity,
        gain,
        volume,
        rowSensors,
        cloudSpeedMs,
        nowcasts,
        afternoonShade);
  }

  public TwinSpec withRowSensors() {
    return new TwinSpec(
        seed,
        sections,
        soilingPerDay,
        capacityFactor,
        gainFactor,
        volumeFactor,
        true,
        cloudSpeedMs,
        nowcasts,
        afternoonShade);
  }
}
