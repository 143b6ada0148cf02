package io.heliostream.app.cleaning;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.percent;

import io.heliostream.cleaning.DustStudy;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import java.util.List;

/**
 * What one kind of knowledge of the dust achieved, with weekly readings of the mirrors.
 *
 * @param dustNights those on which dust had proved the better predictor
 * @param cleanlinessRmsError of the planner's estimate of the field's mean
 */
record DustGain(StudyResult.Line planner, int dustNights, double cleanlinessRmsError) {

  static String setting(DustStudy.Knowledge knowledge) {
    return switch (knowledge) {
      case NOTHING -> "constant rate";
      case SENSOR -> "dust sensor";
      case SENSOR_AND_FORECAST -> "dust sensor and forecast";
    };
  }

  static void addTo(Report report, List<DustGain> gains) {
    if (!gains.isEmpty()) {
      report
          .heading("Benefit of dust measurements")
          .paragraph(
              "Here the mirrors are measured only once a week, with an error of 0.4 points, and"
                  + " learns from those readings. The dust forecast reaches five days and is about"
                  + " 50% off. The soiling is simulated from the files' dust. Forecast dust has not"
                  + " been tested against real mirrors.")
          .table(table(gains));
    }
  }

  static String text(List<DustGain> gains) {
    return gains.isEmpty() ? "" : "\nWith weekly readings of the mirrors\n" + table(gains).text();
  }

  private static Table table(List<DustGain> gains) {
    Table table =
        new Table(
            "Alpha MWh",
            "Soiling from",
            "Nights using dust",
            "Cleanliness error",
            "Washes",
            "Net gain");
    for (DustGain gain : gains) {
      table.row(
          CleaningStudyReport.alpha(gain.planner.alphaMwh()),
          gain.planner.setting(),
          String.valueOf(gain.dustNights),
          fixed(gain.cleanlinessRmsError, 4),
          String.valueOf(gain.planner.washes()),
          percent(gain.planner.netGain(), 3));
    }
    return table;
  }
}
