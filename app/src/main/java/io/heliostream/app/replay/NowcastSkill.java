package io.heliostream.app.replay;

import io.heliostream.nowcast.NowcastState;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the nowcasts of a replay stood at its end, at one lead. */
record NowcastSkill(int leadMin, double skill, double trust) {
  private static final String CAPTION =
      "Nowcasts in the last cloudy hours. Skill is the share of the squared irradiance error that they remove. Trust is the weight that the controller gave them.";

  static List<NowcastSkill> of(@Nullable NowcastState state) {
    return state == null
        ? List.of()
        : state.reported().stream()
            .map(lead -> new NowcastSkill(lead.leadS() / 60, lead.skill(), lead.trust()))
            .toList();
  }

  static String text(List<NowcastSkill> leads) {
    return leads.isEmpty() ? "" : CAPTION + "\n" + table(leads).text() + "\n";
  }

  static void addTo(Report report, List<NowcastSkill> leads) {
    if (!leads.isEmpty()) {
      report.heading("Nowcasts").paragraph(CAPTION).table(table(leads));
    }
  }

  private static Table table(List<NowcastSkill> leads) {
    Table table = new Table("minutes ahead", "skill", "trust");
    leads.forEach(
        lead ->
            table.row(
                Integer.toString(lead.leadMin),
                Numbers.percent(lead.skill, 0),
                Numbers.percent(lead.trust, 0)));
    return table;
  }
}
