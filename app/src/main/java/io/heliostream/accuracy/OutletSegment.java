package io.heliostream.accuracy;

import io.heliostream.prediction.Forecast;
import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Trace;
import java.time.LocalDate;
import java.util.List;

/** Readings with no long gap, and their forecasts. Days that lie months apart each need a chart. */
final class OutletSegment {
  private static final List<Integer> PLOTTED_MINUTES = List.of(10, 60);

  private final LocalDate firstDay;
  private final Trace measured = new Trace();
  private final List<Plot> plots = PLOTTED_MINUTES.stream().map(Plot::new).toList();

  private record Plot(int minutes, Trace mean, Trace low, Trace high) {
    Plot(int minutes) {
      this(minutes, new Trace(), new Trace(), new Trace());
    }
  }

  OutletSegment(LocalDate firstDay) {
    this.firstDay = firstDay;
  }

  void read(long timeMs, double outletC) {
    measured.add(timeMs, outletC);
  }

  void predicted(Forecast forecast) {
    for (Plot plot : plots) {
      Forecast.Horizon horizon = forecast.horizons().get(Forecast.MINUTES.indexOf(plot.minutes()));
      long dueMs = forecast.timeMs() + 60_000L * plot.minutes();
      plot.mean().add(dueMs, horizon.outletC());
      plot.low().add(dueMs, horizon.outletC() - Forecast.BAND_SD * horizon.sdK());
      plot.high().add(dueMs, horizon.outletC() + Forecast.BAND_SD * horizon.sdK());
    }
  }

  void addTo(Report report, boolean sideBySide) {
    for (Plot plot : plots) {
      Chart chart =
          Chart.overTime("Outlet from " + firstDay + ", " + plot.minutes() + " minutes ahead", "°C")
              .band("90% band", plot.low(), plot.high())
              .line("Predicted", plot.mean())
              .line("Measured", measured);
      report.chart(sideBySide ? chart.half() : chart);
    }
  }
}
