package io.heliostream.app.simulate;

import io.heliostream.control.Strategy;
import io.heliostream.report.Chart;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the controllers' heat at equal delivered temperature. A field that runs cool loses less,
 * so heat at equal setpoint would only reward the controller that misses it.
 *
 * @param points every controller at every setpoint
 */
record SetpointSweep(List<SweepPoint> points, List<Gain> gains) {
  /**
   * The MPC's net heat over a rival's, less 1, at the temperature that the rival delivered under
   * the site file's setpoint. It is null where the MPC's sweep does not reach that temperature.
   */
  record Gain(
      Strategy over,
      double meanC,
      @Nullable Double atEqualMean,
      double exceededC,
      @Nullable Double atEqualExceeded) {}

  /** A sweep may be continued this far past its ends. */
  private static final double REACH_K = 1;

  /** {@code own} holds each controller under the site file's setpoint. */
  static SetpointSweep of(List<SweepPoint> own, List<SweepPoint> others) {
    List<SweepPoint> points =
        Stream.concat(own.stream(), others.stream())
            .sorted(
                Comparator.comparing(SweepPoint::controller).thenComparingDouble(SweepPoint::meanC))
            .toList();
    List<SweepPoint> mpc =
        points.stream().filter(point -> point.controller() == Strategy.MPC).toList();
    List<Gain> gains =
        own.stream()
            .filter(rival -> rival.controller() != Strategy.MPC && mpc.size() > 1)
            .map(
                rival ->
                    new Gain(
                        rival.controller(),
                        rival.meanC(),
                        gain(mpc, rival, SweepPoint::meanC),
                        rival.exceededC(),
                        gain(mpc, rival, SweepPoint::exceededC)))
            .toList();
    return new SetpointSweep(points, gains);
  }

  private static @Nullable Double gain(
      List<SweepPoint> mpc, SweepPoint rival, ToDoubleFunction<SweepPoint> level) {
    double atC = level.applyAsDouble(rival);
    for (int i = 1; i < mpc.size(); i++) {
      double fromC = level.applyAsDouble(mpc.get(i - 1));
      double toC = level.applyAsDouble(mpc.get(i));
      if (toC > fromC
          && atC >= fromC - (i == 1 ? REACH_K : 0)
          && atC <= toC + (i == mpc.size() - 1 ? REACH_K : 0)) {
        double fromMwh = mpc.get(i - 1).netHeatMwh();
        double heatMwh =
            fromMwh + (mpc.get(i).netHeatMwh() - fromMwh) * (atC - fromC) / (toC - fromC);
        return rival.netHeatMwh() > 0 ? heatMwh / rival.netHeatMwh() - 1 : null;
      }
    }
    return null;
  }

  String text() {
    return gains.isEmpty()
        ? ""
        : "\nThe MPC's gain in heat at equal delivered temperature, net of pump energy:\n"
            + gainTable().text();
  }

  void addTo(Report page) {
    page.heading("Heat at equal delivered temperature")
        .paragraph(
            "A field that runs cool loses less heat, so heat must be compared at the temperature really delivered. Each line is one controller at several setpoints, with the load unchanged; higher is better. Heat is net of pump energy.");
    if (!gains.isEmpty()) {
      page.table(gainTable());
    }
    if (gains.stream()
        .anyMatch(gain -> gain.atEqualMean() == null || gain.atEqualExceeded() == null)) {
      page.paragraph(
          "A dash means that no setpoint of the MPC delivered that temperature. Try others with `--setpoints`.");
    }
    page.chart(
            chart(
                "Net heat against mean outlet", "flow-weighted mean outlet, °C", SweepPoint::meanC))
        .chart(
            chart(
                "Net heat against the outlet that 95% of the heat exceeds",
                "outlet, °C", SweepPoint::exceededC));
    Table table =
        new Table("controller", "setpoint C", "mean C", "95% of heat over C", "net heat MWh");
    for (SweepPoint point : points) {
      Double setpointC = point.setpointC();
      table.row(
          ControllerResult.name(point.controller()),
          setpointC == null ? "-" : Numbers.fixed(setpointC, 1),
          Numbers.fixed(point.meanC(), 1),
          Numbers.fixed(point.exceededC(), 1),
          Numbers.fixed(point.netHeatMwh(), 2));
    }
    page.table(table);
  }

  private Table gainTable() {
    Table table = new Table("MPC over", "at mean C", "gain", "at 95% of heat over C", "gain");
    gains.forEach(
        gain ->
            table.row(
                ControllerResult.name(gain.over()),
                Numbers.fixed(gain.meanC(), 1),
                percent(gain.atEqualMean()),
                Numbers.fixed(gain.exceededC(), 1),
                percent(gain.atEqualExceeded())));
    return table;
  }

  private static String percent(@Nullable Double share) {
    return Numbers.percent(share == null ? Double.NaN : share, 1);
  }

  private Chart chart(String title, String xLabel, ToDoubleFunction<SweepPoint> level) {
    Chart chart = Chart.xy(title, xLabel, "net heat, MWh").half();
    for (Strategy controller : Strategy.values()) {
      List<SweepPoint> own =
          points.stream()
              .filter(
                  point ->
                      point.controller() == controller
                          && Double.isFinite(level.applyAsDouble(point)))
              .sorted(Comparator.comparingDouble(level))
              .toList();
      double[] x = own.stream().mapToDouble(level).toArray();
      double[] y = own.stream().mapToDouble(SweepPoint::netHeatMwh).toArray();
      if (!own.isEmpty()) {
        chart
            .line(ControllerResult.name(controller), x, y)
            .points(ControllerResult.name(controller), x, y);
      }
    }
    return chart;
  }
}
