package io.heliostream.nowcast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A plant's newest nowcast, and the record of those before it.
 *
 * @param sun null until the sun has been read after the first nowcast
 * @param leads in order of lead time
 */
public record NowcastState(HeldNowcast held, @Nullable MeasuredSun sun, List<LeadScore> leads) {
  private static final List<Integer> LEADS_S =
      List.of(30, 60, 90, 120, 180, 240, 300, 420, 600, 900, 1800, 3600);

  /** Between readings further apart than this, the sun is not known. */
  private static final long LONGEST_GAP_MS = 330_000;

  /** Takes a nowcast in place of the last. A repeat or an older one changes nothing. */
  public static NowcastState received(
      @Nullable NowcastState state, long issuedMs, SunCurve curve, long nowMs) {
    if (state == null) {
      return new NowcastState(
          HeldNowcast.of(null, issuedMs, curve),
          null,
          LEADS_S.stream().map(LeadScore::start).toList());
    }
    // One that was stamped far ahead must not make all that follow look old.
    long heldMs = state.held.issuedMs();
    boolean heldIsAhead = heldMs > Math.max(nowMs, issuedMs) + HeldNowcast.TOLERANCE_MS;
    boolean corrected = issuedMs == heldMs && !curve.equals(state.held.newest());
    return issuedMs > heldMs || corrected || heldIsAhead
        ? new NowcastState(HeldNowcast.of(state.held, issuedMs, curve), state.sun, state.leads)
        : state;
  }

  /**
   * Takes a reading of the sun: scores what was said of this time, and notes what is said now.
   *
   * @param clearSkyWm2 the sun signal under a clear sky, by time
   */
  public NowcastState observed(long timeMs, double sunWm2, LongToDoubleFunction clearSkyWm2) {
    if (Double.isNaN(sunWm2) || (sun != null && timeMs <= sun.timeMs())) {
      return this;
    }
    MeasuredSun now = MeasuredSun.of(sun, timeMs, sunWm2, clearSkyWm2);
    MeasuredSun before = sun == null ? now : sun;
    SunCurve measured =
        new SunCurve(
            List.of(
                new SunCurve.Point(before.timeMs(), before.wm2()),
                new SunCurve.Point(timeMs, sunWm2)));
    List<LeadScore> next = new ArrayList<>(leads.size());
    for (LeadScore lead : leads) {
      LeadScore scored = lead.after(measured, timeMs - before.timeMs() <= LONGEST_GAP_MS);
      boolean samples =
          now.clearWm2() > 0 && held.informs(timeMs, lead.leadS()) && scored.wants(timeMs);
      next.add(samples ? scored.awaiting(held.sample(now, lead.leadS())) : scored);
    }
    return new NowcastState(held, now, List.copyOf(next));
  }

  /** The sun ahead of a time at which it was read. It is empty once the nowcast has run out. */
  public SunPreview preview(long timeMs) {
    if (sun == null || sun.timeMs() != timeMs || !held.covers(timeMs)) {
      return SunPreview.NONE;
    }
    double[] leadsS = new double[leads.size() + 1];
    double[] sunWm2 = new double[leadsS.length];
    double[] trust = new double[leadsS.length];
    for (int i = 1; i < leadsS.length; i++) {
      LeadScore lead = leads.get(i - 1);
      leadsS[i] = lead.leadS();
      sunWm2[i] = lead.expectedWm2(held.sample(sun, lead.leadS()));
      trust[i] = held.informs(timeMs, lead.leadS()) ? lead.trust() : 0;
    }
    sunWm2[0] = sun.wm2();
    trust[0] = trust[1];
    return new SunPreview(leadsS, sunWm2, trust);
  }

  /** The leads in whole minutes that the newest nowcast reaches: what is shown to people. */
  public List<LeadScore> reported() {
    return leads.stream()
        .filter(lead -> lead.leadS() % 60 == 0 && lead.leadS() <= Math.max(60, held.reachS()))
        .toList();
  }

  /** When the newest nowcast was issued. */
  public long issuedMs() {
    return held.issuedMs();
  }
}
