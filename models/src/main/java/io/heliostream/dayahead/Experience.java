package io.heliostream.dayahead;

import io.heliostream.production.Exposure;
import io.heliostream.production.PlantModel;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * The day-ahead plan's learnt corrections: the field's deviation from its datasheet, and the
 * forecast error.
 *
 * @param gain the optical gain over the datasheet's; it takes in the dirt on the collectors
 * @param inletC with the next, the temperatures at which heat was delivered
 * @param evidenceKwhm2 the fading sum of heat on which the three rest; 0 before the first day
 * @param hourSpread with the next, how far one standard deviation moves a forecast toward a clear
 *     or an overcast sky, for single hours and for whole days
 * @param climateSpread the same where there is no forecast
 */
public record Experience(
    double gain,
    double inletC,
    double outletC,
    double evidenceKwhm2,
    double hourSpread,
    double daySpread,
    double climateSpread) {

  public static final Experience NONE = new Experience(1, 0, 0, 0, 0.5, 0.3, 0.6);

  private static final long HOUR_MS = 3_600_000;
  private static final double KEPT_PER_DAY = 0.8;

  /** A day with less heat than this says more about start-up than about the optics. */
  private static final double LEAST_KWHM2 = 0.3;

  private static final double LEAST_GAIN = 0.3;
  private static final double MOST_GAIN = 1.5;
  private static final int BISECTIONS = 12;

  /** The band runs from the 10th to the 90th percentile. */
  private static final double EXPECTED_MISSES = 0.2;

  private static final double ADAPTATION = 0.3;
  private static final double LEAST_SPREAD = 0.05;
  private static final double MOST_SPREAD = 1.5;

  /** The field without its power block, at the temperatures it has been seen to work at. */
  public PlantModel heatModel(PlantModel datasheet) {
    boolean seen = evidenceKwhm2 > 0;
    return new PlantModel(
        datasheet.location(),
        datasheet.field(),
        null,
        seen ? inletC : datasheet.inletC(),
        seen ? outletC : datasheet.outletC());
  }

  /** After a day of measured hours, oldest first. The sun is the measured one, not the forecast. */
  public Experience afterMeasuring(PlantModel datasheet, List<MeasuredHour> hours) {
    double heatMwh = hours.stream().mapToDouble(MeasuredHour::heatMw).sum();
    double heatKwhm2 = 1000 * heatMwh / datasheet.field().apertureM2();
    if (heatKwhm2 < LEAST_KWHM2) {
      return this;
    }
    double evidence = KEPT_PER_DAY * evidenceKwhm2 + heatKwhm2;
    double weight = heatKwhm2 / evidence;
    double dayInletC = hours.stream().mapToDouble(MeasuredHour::inletMwC).sum() / heatMwh;
    double dayOutletC = hours.stream().mapToDouble(MeasuredHour::outletMwC).sum() / heatMwh;
    PlantModel plant =
        new PlantModel(datasheet.location(), datasheet.field(), null, dayInletC, dayOutletC);
    return new Experience(
        gain + weight * (gainGiving(heatMwh, plant, hours) - gain),
        inletC + weight * (dayInletC - inletC),
        outletC + weight * (dayOutletC - outletC),
        evidence,
        hourSpread,
        daySpread,
        climateSpread);
  }

  /**
   * After a forecast day was checked. A miss widens the band and a hit narrows it, by steps that
   * balance when four in five hit.
   *
   * @param hourMisses the share of the sunlit hours that fell outside their band
   */
  public Experience afterReview(double hourMisses, boolean dayMissed) {
    return new Experience(
        gain,
        inletC,
        outletC,
        evidenceKwhm2,
        adapted(hourSpread, hourMisses),
        adapted(daySpread, dayMissed ? 1 : 0),
        climateSpread);
  }

  /** The same for a day that was planned without a forecast. */
  public Experience afterClimateReview(boolean dayMissed) {
    return new Experience(
        gain,
        inletC,
        outletC,
        evidenceKwhm2,
        hourSpread,
        daySpread,
        adapted(climateSpread, dayMissed ? 1 : 0));
  }

  private static double adapted(double spread, double misses) {
    double next = spread * Math.exp(ADAPTATION * (misses - EXPECTED_MISSES));
    return Math.max(LEAST_SPREAD, Math.min(MOST_SPREAD, next));
  }

  private static double gainGiving(double heatMwh, PlantModel plant, List<MeasuredHour> hours) {
    List<Frame> weather = new ArrayList<>();
    for (MeasuredHour hour : hours) {
      weather.add(
          Frame.empty(hour.startMs() + HOUR_MS / 2)
              .with(plant.field().type().sunSignal(), hour.sunWm2())
              .with(Signal.AMBIENT_C, hour.ambientC()));
    }
    Exposure exposure = plant.expose(weather, 1);
    double low = LEAST_GAIN;
    double high = MOST_GAIN;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (exposure.run(middle, HeatForecast.startOf(plant, weather.get(0))).totalMwh() < heatMwh) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}
