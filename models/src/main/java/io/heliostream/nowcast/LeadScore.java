package io.heliostream.nowcast;

import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * How the nowcasts have turned out at one lead time. Each is scored as it was calibrated when it
 * was issued, so the score never sees its own outcome.
 *
 * @param waiting a few samples whose time has not come, oldest first
 * @param steady the calibration for a sky that is said to stay as it is
 * @param changing the one for a sky that is said to change
 * @param recent a short memory, which withdraws trust soon after a nowcast goes wrong
 */
public record LeadScore(
    int leadS,
    List<Waiting> waiting,
    Calibration steady,
    Calibration changing,
    ErrorSums lasting,
    ErrorSums recent) {
  private static final int WAITING_PER_LEAD = 8;
  private static final long LEAST_SPACING_MS = 20_000;
  private static final double STEADY_TERM_WM2 = 20;
  private static final double CHANGING_TERM_WM2 = 100;
  private static final double LASTING_MEMORY_S = 7200;
  private static final double RECENT_MEMORY_S = 900;

  /** One lucky cloud edge earns no trust, as the score starts from a tie. */
  private static final double TIE_S = 120;

  /** Any second opinion removes a little error, even another day's sun. Trust starts above that. */
  private static final double CHANCE_SKILL = 0.15;

  private static final double FULL_TRUST_SKILL = 0.35;

  /** A sample, and the sun that was expected from it. */
  public record Waiting(LeadSample sample, double expectedWm2) {}

  static LeadScore start(int leadS) {
    return new LeadScore(
        leadS, List.of(), Calibration.START, Calibration.START, ErrorSums.NONE, ErrorSums.NONE);
  }

  /** The share of the squared error of a forecast from the past alone that the nowcast removes. */
  public double skill() {
    return lasting.skill(TIE_S);
  }

  /** From 0, where the nowcast is ignored, to 1. */
  public double trust() {
    double earned = (skill() - CHANCE_SKILL) / (FULL_TRUST_SKILL - CHANCE_SKILL);
    double kept = 1 + recent.skill(TIE_S) / CHANCE_SKILL;
    return Math.max(0, Math.min(1, Math.min(earned, kept)));
  }

  double expectedWm2(LeadSample sample) {
    double correctionWm2 =
        sample.changing() * changing.correctionWm2(sample.terms())
            + (1 - sample.changing()) * steady.correctionWm2(sample.terms());
    return Math.max(
        0, Math.min(Signal.IRRADIANCE_WM2.max(), sample.persistedWm2() + correctionWm2));
  }

  boolean wants(long nowMs) {
    return waiting.isEmpty()
        || nowMs + 1000L * leadS - waiting.get(waiting.size() - 1).sample().atMs() >= spacingMs();
  }

  LeadScore awaiting(LeadSample sample) {
    List<Waiting> longer = new ArrayList<>(waiting);
    longer.add(new Waiting(sample, expectedWm2(sample)));
    return with(longer);
  }

  /** Scores the samples whose time has come. One that fell in a gap of the readings is dropped. */
  LeadScore after(SunCurve measured, boolean continuous) {
    LeadScore score = this;
    while (!score.waiting.isEmpty() && score.waiting.get(0).sample().atMs() <= measured.endMs()) {
      Waiting due = score.waiting.get(0);
      score = score.with(score.waiting.subList(1, score.waiting.size()));
      if (continuous) {
        long standsForMs = Math.max(spacingMs(), measured.endMs() - measured.startMs());
        score = score.scored(due, measured.wm2(due.sample().atMs()), standsForMs / 1000.0);
      }
    }
    return score;
  }

  private LeadScore scored(Waiting due, double sunWm2, double seconds) {
    LeadSample sample = due.sample();
    double missWm2 = sunWm2 - due.expectedWm2();
    double changeWm2 = sunWm2 - sample.persistedWm2();
    return new LeadScore(
        leadS,
        waiting,
        steady.after(sample.terms(), changeWm2, seconds * (1 - sample.changing()), STEADY_TERM_WM2),
        changing.after(sample.terms(), changeWm2, seconds * sample.changing(), CHANGING_TERM_WM2),
        lasting.after(missWm2, changeWm2, seconds, LASTING_MEMORY_S),
        recent.after(missWm2, changeWm2, seconds, RECENT_MEMORY_S));
  }

  private LeadScore with(List<Waiting> next) {
    return new LeadScore(leadS, List.copyOf(next), steady, changing, lasting, recent);
  }

  private long spacingMs() {
    return Math.max(LEAST_SPACING_MS, 1000L * leadS / WAITING_PER_LEAD);
  }
}
