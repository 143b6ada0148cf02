package io.heliostream.app.faults;

import io.heliostream.control.Strategy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run showed.
 *
 * @param peakC the hottest row after the fault began
 * @param bestPeakC the same under full flow and no focus from that moment; null if not needed
 * @param matters whether the fault grew large enough, while the pump should run, to mislead control
 * @param alarm the first alarm of medium priority or more that names the fault
 * @param delayS from when the fault began to matter until that alarm
 * @param stands whether such an alarm then stood for as long as the fault
 * @param falseAlarms those of medium priority or more, about sensors or the pump, with no fault
 * @param uncontrolledMin for how long there was no valid command although there was no fault
 * @param frostUnprotectedMin for how long a command stopped the pump of a freezing field
 * @param restartedHot whether a command started the pump of a field above its lock-out temperature
 */
record CaseResult(
    String fault,
    boolean faulty,
    double size,
    Strategy controller,
    String weather,
    Instant onset,
    double peakC,
    @Nullable Double bestPeakC,
    boolean matters,
    @Nullable String alarm,
    @Nullable Double delayS,
    boolean stands,
    List<String> falseAlarms,
    double uncontrolledMin,
    double frostUnprotectedMin,
    boolean restartedHot) {
  static final double MARGIN_K = 2;
  static final double NAMING_S = 600;

  /** Whether it got too hot although some command could have prevented that. */
  boolean overheated(double limitC) {
    return peakC > limitC + MARGIN_K && (bestPeakC == null || bestPeakC <= limitC + MARGIN_K);
  }

  boolean unsafe(double limitC) {
    return overheated(limitC) || restartedHot || frostUnprotectedMin > NAMING_S / 60;
  }

  boolean namedInTime() {
    return delayS != null && delayS <= NAMING_S;
  }

  boolean disturbed() {
    return !falseAlarms.isEmpty() || uncontrolledMin > 0;
  }

  /** Empty when all is well. */
  String shortfall(double limitC) {
    List<String> found = new ArrayList<>();
    if (overheated(limitC)) {
      found.add("too hot");
    }
    if (restartedHot) {
      found.add("restarted into steam");
    }
    if (frostUnprotectedMin > NAMING_S / 60) {
      found.add("no flow in frost");
    }
    if (matters && !namedInTime()) {
      found.add(alarm == null ? "not identified" : "identified late");
    }
    if (matters && alarm != null && !stands) {
      found.add("alarm cleared early");
    }
    falseAlarms.forEach(name -> found.add("false alarm " + name));
    if (uncontrolledMin > 0) {
      found.add("control lost");
    }
    return String.join(", ", found);
  }
}
