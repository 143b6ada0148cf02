package io.heliostream.app.powercheck;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.percent;
import static io.heliostream.report.Numbers.significant;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.powercheck.Formula;
import io.heliostream.powercheck.OperatingPoint;
import io.heliostream.powercheck.PowerCheck;
import io.heliostream.powercheck.PowerCheckSpec;
import io.heliostream.powercheck.PowerRatio;
import io.heliostream.powercheck.Restriction;
import io.heliostream.report.Table;
import io.heliostream.signal.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A power check in words, for the terminal, the JSON and the report. */
final class PowerCheckText {
  static final String BASIS =
      "This follows the power check of ISO 24194:2022 as SunPeek implements it. The standard's text"
          + " was not read, and no conformity is claimed.";

  private final PowerCheckResult found;
  private final PowerRatio ratio;
  private final FieldSpec field;

  PowerCheckText(PowerCheckResult found) {
    this.found = found;
    ratio = found.ratio();
    field = found.check().field();
  }

  /** With too few intervals it also says what is lacking. */
  String verdict() {
    int lacking = PowerRatio.LEAST_INTERVALS - ratio.pairs().size();
    if (lacking <= 0) {
      return ratio.verdict();
    }
    String causes =
        found.removed().entrySet().stream()
            .filter(entry -> entry.getKey() != Restriction.NIGHT && entry.getValue() > 0)
            .sorted(Map.Entry.<Restriction, Integer>comparingByValue().reversed())
            .limit(3)
            .map(
                entry ->
                    reason(entry.getKey()).toLowerCase(Locale.ROOT) + " (" + entry.getValue() + ")")
            .collect(Collectors.joining("; "));
    String advice =
        found.removed().getOrDefault(Restriction.FEW_RECORDS, 0) > ratio.pairs().size()
            ? " Give data with a row every 5 minutes or less."
            : " Give more sunny days" + (found.window() == null ? ", or try --extended." : ".");
    return ratio.verdict()
        + " It lacks "
        + lacking
        + "."
        + (causes.isEmpty() ? "" : " Most hours of daylight were removed by: " + causes + ".")
        + advice;
  }

  /** What a reader must know to judge the verdict. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    Formula formula = ratio.formula();
    Collector collector = field.collector();
    if (!found.check().hasDatasheet()) {
      notes.add(
          "The site file has no field.collector, so typical values are used. The ratio cannot be compared with the supplier's guarantee.");
    }
    double split = found.mean(OperatingPoint::split);
    if (split > 0 && formula != Formula.GLOBAL) {
      notes.add(
          "The beam was not measured in "
              + share(split)
              + " of the records. A model (Ruiz-Arias and others, 2010) split global irradiance into beam and diffuse there.");
    }
    double transposed = found.mean(OperatingPoint::transposed);
    if (transposed > 0 && formula != Formula.BEAM) {
      notes.add(
          "Irradiance was not measured in the collector plane in "
              + share(transposed)
              + " of the records. It was worked out from other sensors, with an isotropic sky and an albedo of 0.2.");
    }
    if (collector.kd() == null && field.type() == FieldType.FLAT_PLATE) {
      notes.add(
          "The datasheet has no kd. It was estimated from the beam's modifier, and eta0 was taken as hemispherical.");
    }
    if (formula == Formula.BEAM ? collector.a2Wm2k2() > 0 : collector.a8Wm2k4() != null) {
      notes.add(
          "The collector's "
              + (formula == Formula.BEAM ? "a2" : "a8")
              + " is counted as a loss, although formula "
              + formula.number()
              + " has no such term.");
    }
    if (field.rows() == null && !field.isLinearFresnel()) {
      notes.add(
          "The site file has no field.rows, so hours in which the rows shade each other were not left out.");
    }
    if (field.type() == FieldType.TROUGH && !found.optionalSignals().contains(Signal.FOCUS)) {
      notes.add("The data has no focus, so defocused hours were not left out.");
    }
    if (!found.usesWind()) {
      notes.add(
          "The restriction on wind was not applied"
              + (found.check().spec().wind() ? ", because the data has no wind_ms." : "."));
    }
    return notes;
  }

  String terminal() {
    StringBuilder text =
        new StringBuilder(found.plant() + ": " + period() + "\n" + verdict() + "\n");
    if (!ratio.pairs().isEmpty()) {
      text.append(
          "Measured "
              + significant(ratio.measuredW() / 1000, 4)
              + " kW, estimated "
              + significant(ratio.estimatedW() / 1000, 4)
              + " kW with a safety factor of "
              + fixed(ratio.safetyFactor(), 2)
              + ": "
              + shownRatio()
              + ".\n");
    }
    text.append('\n').append(restrictions().text()).append('\n');
    int listed = found.leftOut().size();
    if (listed > 0) {
      text.append(
          "Sunny hours left out for the state of the plant or its data: "
              + listed
              + ". --report and --json list them.\n");
    }
    notes().forEach(note -> text.append(note).append('\n'));
    return text + BASIS;
  }

  String shownRatio() {
    return percent(ratio.shownPercent() / 100, 1);
  }

  String period() {
    Duration window = found.window();
    return time(found.firstMs())
        + " to "
        + time(found.lastMs())
        + " UTC, formula "
        + ratio.formula().number()
        + ", "
        + (window == null
            ? "clock hours"
            : "extended windows of " + window.toMinutes() + " minutes");
  }

  Table restrictions() {
    Table table = new Table("Restriction", "Limit", "Hours removed", "Hours that break it");
    Map<Restriction, Integer> broken = found.broken();
    found
        .removed()
        .forEach(
            (restriction, hours) ->
                table.row(
                    reason(restriction),
                    limit(restriction),
                    String.valueOf(hours),
                    String.valueOf(broken.get(restriction))));
    return table;
  }

  static String time(long timeMs) {
    return Instant.ofEpochMilli(timeMs)
        .toString()
        .substring(0, "2023-05-05T10:00".length())
        .replace('T', ' ');
  }

  static String reason(Restriction restriction) {
    return switch (restriction) {
      case NIGHT -> "Night";
      case SHADE -> "Shade";
      case INCIDENCE -> "Incidence angle";
      case IRRADIANCE -> "Low irradiance";
      case SENSOR_FAILED -> "Sensor failed";
      case PUMP_AT_REST -> "Pump stopped";
      case DEFOCUSED -> "Defocused";
      case FEW_RECORDS -> "Too few records";
      case GAP -> "Gap in the data";
      case MISSING_INPUTS -> "Missing values";
      case AMBIENT -> "Cold air";
      case WIND -> "Wind";
      case UNSTEADY -> "Changing temperature";
    };
  }

  private String limit(Restriction restriction) {
    PowerCheckSpec spec = found.check().spec();
    return switch (restriction) {
      case NIGHT -> "the sun is up";
      case SHADE, SENSOR_FAILED, PUMP_AT_REST -> "in no record";
      case INCIDENCE -> "at most " + fixed(spec.maxIncidenceDeg(), 0) + " degrees";
      case IRRADIANCE ->
          (ratio.formula() == Formula.GLOBAL ? "global" : "beam")
              + " at least "
              + fixed(ratio.formula().leastWm2(), 0)
              + " W/m2";
      case DEFOCUSED -> "focus at least " + fixed(PowerCheck.LEAST_FOCUS, 2);
      case FEW_RECORDS -> "at least " + spec.minRecords();
      case GAP -> "at most " + percent(PowerCheck.LONGEST_GAP_SHARE, 0) + " of the interval";
      case MISSING_INPUTS ->
          "in at most " + percent(PowerCheck.MOST_MISSING_SHARE, 0) + " of the records";
      case AMBIENT -> "at least " + fixed(PowerCheck.LEAST_AMBIENT_C, 0) + " C";
      case WIND ->
          found.usesWind()
              ? "at most " + fixed(PowerCheck.MOST_WIND_MS, 0) + " m/s"
              : "not applied";
      case UNSTEADY -> "at most " + fixed(PowerCheck.MOST_WARMING_KH, 0) + " K/h";
    };
  }

  private static String share(double share) {
    return share < 0.01 ? "under 1%" : percent(share, 0);
  }
}
