package io.heliostream.app.shadow;

import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.output.Alert;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Forecast;
import io.heliostream.settings.PlantSettings;
import io.heliostream.shadow.FittedRange;
import io.heliostream.shadow.ModelEvidence;
import io.heliostream.shadow.ShadowPlant;
import io.heliostream.signal.Frame;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.twin.DeliveryTemperatures;
import io.heliostream.twin.Score;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Runs recorded days in closed loop on several plants, each drawn from the model's uncertainty. The
 * controller always has the fitted model itself, so it is never judged on the model that it uses.
 */
final class ShadowStudy {
  static final int PAIRS = 6;
  private static final int MOST_SHOWN = 14;

  /** A value under Heliostream, with its 90% band. */
  record Band(double value, double low, double high) {
    static Band of(double[] draws) {
      DescriptiveStatistics statistics = new DescriptiveStatistics(draws);
      double median = statistics.getPercentile(50);
      double halfWidth = Forecast.BAND_SD * statistics.getStandardDeviation();
      return new Band(median, median - halfWidth, median + halfWidth);
    }
  }

  /** One measure under both controllers. */
  record Comparison(double plant, Band heliostream) {}

  /** A day to plot, with a trace for each drawn plant. */
  record ShownDay(RecordedDay day, List<DayTrace> traces) {}

  /** A day's scores: the plant's own, and one for each drawn plant. */
  record DayScores(LocalDate date, double setpointC, Score plant, List<Score> heliostream) {}

  private final PlantSettings settings;
  private final FieldSpec field;
  private final FieldModel model;
  private final FittedRange range;
  private final List<FieldModel> plants;
  private final DeliveryTemperatures recorded = new DeliveryTemperatures();
  private final List<DeliveryTemperatures> deliveries;
  private final List<DayScores> days = new ArrayList<>();
  private final List<ShownDay> shown = new ArrayList<>();
  private final List<Alert> sensorAlarms = new ArrayList<>();
  private long cycles;
  private long flowsOutside;
  private long outletsOutside;

  ShadowStudy(PlantSettings settings, FieldSpec field, ModelEvidence evidence) {
    this.settings = settings;
    this.field = field;
    model = settings.predictor().startingModel(field);
    range = evidence.range();
    plants = evidence.draw(model.thermal(), PAIRS).stream().map(model::withThermal).toList();
    deliveries = plants.stream().map(plant -> new DeliveryTemperatures()).toList();
  }

  void run(RecordedDay day, ControlSpec control) {
    List<DayTrace> traces =
        plants.parallelStream()
            .map(
                plant ->
                    DayTrace.closedLoop(
                        day,
                        new ShadowPlant(plant, field, settings.location(), day.frames()),
                        settings,
                        control))
            .toList();
    double[] effectiveWm2 = day.frames().stream().mapToDouble(this::effectiveWm2).toArray();
    DayTrace first = traces.get(0);
    days.add(
        new DayScores(
            day.date(),
            first.setpointC()[day.frames().size() - 1],
            DayTrace.recorded(day, first).score(day, effectiveWm2, field, control, recorded),
            IntStream.range(0, traces.size())
                .mapToObj(
                    i -> traces.get(i).score(day, effectiveWm2, field, control, deliveries.get(i)))
                .toList()));
    sensorAlarms.addAll(first.doubts());
    for (DayTrace trace : traces) {
      for (int i = 0; i < day.frames().size(); i++) {
        if (day.isPumping(i, control) && control.isPumping(trace.flowM3h()[i])) {
          cycles++;
          flowsOutside += range.holdsFlow(trace.flowM3h()[i]) ? 0 : 1;
          outletsOutside += range.holdsOutlet(trace.outletC()[i]) ? 0 : 1;
        }
      }
    }
    if (shown.size() < MOST_SHOWN) {
      shown.add(new ShownDay(day, traces));
    }
  }

  /** By the datasheet, so that which hours are scored depends on no fit. */
  private double effectiveWm2(Frame frame) {
    SunPosition sun = Sun.position(settings.location(), frame.timeMs());
    double aperture = field.type() == FieldType.TROUGH ? field.cosIncidence(sun) : 1;
    return frame.get(field.type().sunSignal())
        * aperture
        * field.beamModifier(sun)
        * field.sunlitShare(sun);
  }

  Comparison compare(ShadowMetric measure) {
    return new Comparison(
        measure.of(Score.over(days.stream().map(DayScores::plant).toList()), recorded, dates()),
        Band.of(
            IntStream.range(0, plants.size())
                .mapToDouble(
                    i ->
                        measure.of(
                            Score.over(days.stream().map(day -> day.heliostream().get(i)).toList()),
                            deliveries.get(i),
                            dates()))
                .toArray()));
  }

  long dates() {
    return days.stream().map(DayScores::date).distinct().count();
  }

  List<DayScores> days() {
    return days;
  }

  List<ShownDay> shown() {
    return shown;
  }

  /** On the first of the drawn plants. */
  List<Alert> sensorAlarms() {
    return sensorAlarms;
  }

  FittedRange range() {
    return range;
  }

  /** The share of the time in which the commanded flow was outside the fitted range. */
  double flowOutsideShare() {
    return flowsOutside / (double) Math.max(1, cycles);
  }

  double outletOutsideShare() {
    return outletsOutside / (double) Math.max(1, cycles);
  }
}
