package io.heliostream.app.powercheck;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.percent;
import static io.heliostream.report.Numbers.significant;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.IncidenceTable;
import io.heliostream.field.RowLayout;
import io.heliostream.powercheck.Formula;
import io.heliostream.powercheck.Interval;
import io.heliostream.powercheck.OperatingPoint;
import io.heliostream.powercheck.PowerCheckSpec;
import io.heliostream.powercheck.PowerPair;
import io.heliostream.powercheck.PowerRatio;
import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A power check as a page to print and send. */
final class PowerCheckReport {
  private final PowerCheckResult found;
  private final PowerCheckText text;
  private final PowerRatio ratio;
  private final FieldSpec field;

  /** The standard states power per square metre of gross area. */
  private final double areaM2;

  private final String perArea;

  PowerCheckReport(PowerCheckResult found, PowerCheckText text) {
    this.found = found;
    this.text = text;
    ratio = found.ratio();
    field = found.check().field();
    areaM2 = Objects.requireNonNullElse(field.grossM2(), field.apertureM2());
    perArea = field.grossM2() == null ? "aperture" : "gross area";
  }

  Report page(Location location, List<String> warnings) {
    Boolean met = ratio.met();
    Report report =
        new Report("Power check: " + found.plant(), text.period())
            .figure("Verdict", met == null ? "None" : met ? "Met" : "Not met", "")
            .figure("Measured over estimated", text.shownRatio(), "")
            .figure("Measured", significant(ratio.measuredW() / 1000, 4), "kW")
            .figure(
                "Estimated, with safety factor", significant(ratio.estimatedW() / 1000, 4), "kW")
            .figure(
                "Valid intervals",
                String.valueOf(ratio.pairs().size()),
                PowerRatio.LEAST_INTERVALS + " needed")
            .paragraph(text.verdict() + " " + PowerCheckText.BASIS);
    text.notes().forEach(report::warning);
    warnings.forEach(report::warning);
    if (!ratio.pairs().isEmpty()) {
      report.chart(scatter()).chart(overTime());
    }
    report
        .heading("What the restrictions removed")
        .paragraph(
            "The data covers "
                + found.hours().size()
                + " clock hours. An hour that breaks several restrictions is removed by the first."
                + (found.window() == null
                    ? ""
                    : " The extended windows meet the same restrictions, and can use parts of these hours."))
        .table(text.restrictions());
    addLeftOut(report);
    report.heading("Settings").table(settings(location));
    return ratio.pairs().isEmpty()
        ? report
        : report
            .heading("Valid intervals")
            .paragraph(
                "Irradiance is in the collector plane. Power is per square metre of "
                    + perArea
                    + ", and the estimate includes the safety factor.")
            .table(intervals());
  }

  private Chart scatter() {
    double[] estimated = column(pair -> ratio.safetyFactor() * pair.estimatedW() / areaM2);
    double[] ends = {
      Arrays.stream(estimated).min().orElseThrow(), Arrays.stream(estimated).max().orElseThrow()
    };
    return Chart.xy(
            "Measured against estimated power",
            "Estimated with the safety factor, W/m²",
            "Measured, W/m²")
        .points("Intervals", estimated, column(pair -> pair.measuredW() / areaM2))
        .line("100%", ends, ends)
        .line(
            "With no safety factor",
            ends,
            Arrays.stream(ends).map(end -> end / ratio.safetyFactor()).toArray())
        .dashed()
        .half();
  }

  private Chart overTime() {
    long[] endsMs = ratio.pairs().stream().mapToLong(PowerPair::endMs).toArray();
    double[] measured = column(PowerPair::measuredW);
    double[] estimated = column(pair -> ratio.safetyFactor() * pair.estimatedW());
    double[] each = new double[measured.length];
    Arrays.setAll(each, i -> 100 * measured[i] / estimated[i]);
    Arrays.parallelPrefix(measured, Double::sum);
    Arrays.parallelPrefix(estimated, Double::sum);
    double[] soFar = new double[measured.length];
    Arrays.setAll(soFar, i -> 100 * measured[i] / estimated[i]);
    return Chart.overTime("Power ratio over time", "Measured over estimated, %")
        .points("Intervals", endsMs, each)
        .line("All intervals so far", endsMs, soFar)
        .level("100%", 100)
        .half();
  }

  private void addLeftOut(Report report) {
    Table table = new Table("Hour ending, UTC", "Reason", "Signals missing or failed");
    for (PowerCheckResult.LeftOut hour : found.leftOut()) {
      table.row(
          PowerCheckText.time(hour.end().toEpochMilli()),
          PowerCheckText.reason(hour.reason()),
          hour.signals().stream().map(Signal::key).collect(Collectors.joining(", ")));
    }
    report.heading("Sunny hours that were left out");
    if (table.isEmpty()) {
      report.paragraph("None was left out for the state of the plant or its data.");
    } else {
      report
          .paragraph(
              "In these hours the field was not working at full power, or its power cannot be known. They say nothing"
                  + " about the collectors. SunPeek has no test for the pump, the focus or a failed sensor, and may count them.")
          .table(table);
    }
  }

  private Table settings(Location location) {
    PowerCheckSpec spec = found.check().spec();
    Collector collector = field.collector();
    double scale = field.apertureM2() / areaM2;
    double fluidC = found.mean(OperatingPoint::fluidC);
    RowLayout rows = field.rows();
    return new Table("Setting", "Value")
        .row("Formula " + ratio.formula().number(), equation())
        .row(
            "Safety factor",
            fixed(spec.safetyFactor(), 2)
                + " = pipes "
                + spec.pipes()
                + " × uncertainty "
                + spec.uncertainty()
                + " × others "
                + spec.others())
        .row("Ratio with no safety factor", percent(ratio.ratio() * spec.safetyFactor(), 1))
        .row(
            "Slope through the origin",
            percent(ratio.slope(), 1)
                + ", and "
                + percent(ratio.slope() * spec.safetyFactor(), 1)
                + " with no safety factor")
        .row(
            "Location",
            "latitude "
                + location.latitudeDeg()
                + ", longitude "
                + location.longitudeDeg()
                + ", "
                + location.zone())
        .row(
            "Area",
            fixed(areaM2, 2) + " m² of " + perArea + ", to which the collector's values refer")
        .row(
            "Mounting",
            field.type() == FieldType.TROUGH
                ? "tracking about a level axis at azimuth " + field.azimuthDeg() + "°"
                : "tilt " + field.tiltDeg() + "°, azimuth " + field.azimuthDeg() + "°")
        .row(
            "Rows",
            rows == null
                ? "not described"
                : rows.count()
                    + ", pitch "
                    + rows.pitchM()
                    + " m, width "
                    + rows.widthM()
                    + " m, ground slope "
                    + spec.groundSlopeDeg()
                    + "°")
        .row("Minimum sun elevation", spec.minElevationDeg() + "°")
        .row("η0,b", fixed(scale * Formula.beamEfficiency(field), 4))
        .row("Kb", beamModifier(collector))
        .row("Kd", fixed(Formula.diffuseModifier(field), 3))
        .row("a1", significant(scale * collector.a1Wm2k(), 4) + " W/(m² K)")
        .row("a2", significant(scale * collector.a2Wm2k2(), 3) + " W/(m² K²)")
        .row("a5", fixed(scale * collector.capacityJm2k(), 0) + " J/(m² K)")
        .row(
            "a8",
            significant(scale * Objects.requireNonNullElse(collector.a8Wm2k4(), 0.0), 3)
                + " W/(m² K⁴)")
        .row(
            "Fluid",
            field.medium().key()
                + (Double.isNaN(fluidC)
                    ? ""
                    : ": "
                        + fixed(field.medium().densityKgm3(fluidC), 0)
                        + " kg/m³ and "
                        + fixed(field.medium().heatCapacityJkgk(fluidC), 0)
                        + " J/(kg K) at the mean of "
                        + fixed(fluidC, 1)
                        + " °C"))
        .row(
            "Measured power",
            "flow × density at the inlet × heat capacity at Tm × (outlet − inlet)")
        .row(
            "Symbols",
            "G, Gb, Gd: global, beam and diffuse irradiance. Tm: the mean of inlet and outlet. ΔT: Tm minus the air temperature");
  }

  private String equation() {
    return switch (ratio.formula()) {
      case GLOBAL -> "η0,b (0.85 Kb + 0.15 Kd) G − a1 ΔT − a2 ΔT² − a5 dTm/dt";
      case BEAM_AND_DIFFUSE -> "η0,b (Kb Gb + Kd Gd) − a1 ΔT − a2 ΔT² − a5 dTm/dt";
      case BEAM -> "η0,b Kb Gb − a1 ΔT − a5 dTm/dt − a8 ΔT⁴";
    };
  }

  private static String beamModifier(Collector collector) {
    IncidenceTable table = collector.iam();
    if (table == null) {
      return "1 − " + collector.b0() + " (1 / cos θ − 1)";
    }
    return table.transversal() == null
        ? points(table.longitudinal())
        : "longitudinal "
            + points(table.longitudinal())
            + "; transversal "
            + points(table.transversal());
  }

  private static String points(List<IncidenceTable.Point> plane) {
    return plane.stream()
        .map(point -> point.modifier() + " at " + fixed(point.angleDeg(), 0) + "°")
        .collect(Collectors.joining(", "));
  }

  private Table intervals() {
    boolean global = ratio.formula() == Formula.GLOBAL;
    Table table =
        new Table(
            "End, UTC",
            global ? "G W/m²" : "Gb W/m²",
            "Gd W/m²",
            "Kb",
            "Air °C",
            "Wind m/s",
            "Tm °C",
            "dTm/dt K/h",
            "Measured W/m²",
            "Estimated W/m²",
            "Ratio");
    for (int i = 0; i < found.valid().size(); i++) {
      Interval interval = found.valid().get(i);
      OperatingPoint mean = interval.mean();
      double estimatedW = ratio.safetyFactor() * ratio.pairs().get(i).estimatedW();
      table.row(
          PowerCheckText.time(interval.endMs()),
          fixed(ratio.formula().irradianceWm2(mean), 0),
          fixed(ratio.formula() == Formula.BEAM_AND_DIFFUSE ? mean.diffuseWm2() : Double.NaN, 0),
          fixed(mean.beamModifier(), 3),
          fixed(mean.ambientC(), 1),
          fixed(interval.windMs(), 1),
          fixed(mean.fluidC(), 1),
          fixed(3600 * interval.warmingKs(), 1),
          fixed(mean.powerW() / areaM2, 1),
          fixed(estimatedW / areaM2, 1),
          percent(mean.powerW() / estimatedW, 1));
    }
    return table;
  }

  private double[] column(ToDoubleFunction<PowerPair> value) {
    return ratio.pairs().stream().mapToDouble(value).toArray();
  }
}
