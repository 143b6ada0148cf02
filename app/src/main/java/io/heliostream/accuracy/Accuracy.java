package io.heliostream.accuracy;

import io.heliostream.field.FieldSpec;
import io.heliostream.output.Prediction;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Forecast;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.scoring.Score;
import io.heliostream.scoring.Scorecard;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Collects readings and forecasts as they go by, and then reports how good the forecasts were. */
public final class Accuracy {
  private static final long LONGEST_GAP_MS = 36 * 3_600_000L;
  private static final int MOST_STRETCHES = 12;

  private final Scorecard scorecard;
  private final boolean inputsKnown;
  private final ZoneId zone;
  private final List<OutletSegment> stretches = new ArrayList<>();
  private long lastMs;

  /**
   * Starts with nothing scored.
   *
   * @param model whose ISO 9806 parameters are the baseline
   * @param inputsKnown whether the forecasts are given the inputs that really followed
   */
  public Accuracy(FieldSpec field, Location location, FieldModel model, boolean inputsKnown) {
    this.scorecard = new Scorecard(field, location, model.baseline(), inputsKnown);
    this.inputsKnown = inputsKnown;
    this.zone = location.zone();
  }

  /** Takes each frame in time order, before the forecast that is made from it. */
  public void read(Frame frame) {
    scorecard.read(frame);
    double outletC = Signal.OUTLET_C.screened(frame.get(Signal.OUTLET_C));
    if (!Double.isNaN(outletC)) {
      if (stretches.isEmpty()
          || (frame.timeMs() - lastMs > LONGEST_GAP_MS && stretches.size() < MOST_STRETCHES)) {
        stretches.add(
            new OutletSegment(LocalDate.ofInstant(Instant.ofEpochMilli(frame.timeMs()), zone)));
      }
      lastMs = frame.timeMs();
      stretches.get(stretches.size() - 1).read(lastMs, outletC);
    }
  }

  public void predicted(Prediction prediction) {
    predicted(
        new Forecast(
            prediction.time().toEpochMilli(),
            prediction.horizons().stream()
                .map(h -> new Forecast.Horizon(h.minutes(), h.outletC(), h.sdK()))
                .toList()));
  }

  public void predicted(Forecast forecast) {
    scorecard.forecast(forecast);
    if (!stretches.isEmpty()) {
      stretches.get(stretches.size() - 1).predicted(forecast);
    }
  }

  /** By horizon, for JSON output. */
  public List<Score> scores() {
    return scorecard.scores();
  }

  /** The errors for a terminal, under a line that says what they are. */
  public String text() {
    return caption() + "\n" + table().text();
  }

  /** The table alone, with its caption. */
  public void addTableTo(Report report) {
    report.paragraph(caption()).table(table());
  }

  /** Adds the headline figures, the table and every chart. */
  public void addTo(Report report) {
    report.heading("Prediction error");
    if (scores().stream().allMatch(score -> score.count() == 0)) {
      report.paragraph(
          "Nothing could be scored. That needs readings of the outlet, with the pump running at both ends of a horizon.");
    } else {
      scores().stream()
          .filter(score -> score.count() > 0)
          .forEach(
              s ->
                  report.figure(
                      "MAE, " + s.minutes() + " min ahead", Numbers.fixed(s.maeK(), 2), "K"));
      addTableTo(report);
      report.paragraph(
          "MAE is the mean absolute error of the prediction. Persistence (the outlet stays as it is) and ISO 9806 (the standard's collector model) are the MAE of two baselines. NMBE is the normalised mean bias error, and RRSE the root relative squared error.");
      AccuracyCharts.addByHorizon(report, scores());
    }
    if (!stretches.isEmpty()) {
      report.heading("Measured and predicted");
      stretches.forEach(stretch -> stretch.addTo(report, stretches.size() > 1));
    }
    AccuracyCharts.addEfficiency(report, scorecard.efficiency(), zone);
    scorecard.residuals().ifPresent(residuals -> AccuracyCharts.addResiduals(report, residuals));
  }

  private String caption() {
    return "Outlet error in K with the pump running, "
        + (inputsKnown ? "using the measured future inputs:" : "using past data only:");
  }

  private Table table() {
    Table table =
        new Table(
            "Minutes",
            "MAE",
            "Persistence",
            "ISO 9806",
            "RMSE",
            "Max",
            "NMBE",
            "RRSE",
            "In 90% band",
            "Forecasts");
    for (Score score : scores()) {
      table.row(
          String.valueOf(score.minutes()),
          Numbers.fixed(score.maeK(), 3),
          Numbers.fixed(score.persistenceMaeK(), 3),
          Numbers.fixed(score.isoMaeK(), 3),
          Numbers.fixed(score.rmseK(), 2),
          Numbers.fixed(score.maxK(), 1),
          Numbers.percent(score.nmbe(), 2),
          Numbers.fixed(score.rrse(), 3),
          Numbers.percent(score.coverage(), 1),
          String.valueOf(score.count()));
    }
    return table;
  }
}
