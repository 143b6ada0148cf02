package io.heliostream.prediction;

import io.heliostream.nowcast.SunPreview;
import io.heliostream.prediction.Spread.Causes;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.FieldSimulation;
import io.heliostream.thermal.SunView;
import java.util.List;

/** One run of the estimated field through the next hour. */
final class OutletForecaster {
  private static final double SHORT_STEP_S = 30;
  private static final double MEDIUM_STEP_S = 60;
  private static final double LONG_STEP_S = 120;
  private static final double RESTING_STEP_S = 600;
  private static final double MEDIUM_STEPS_UNTIL_S = 600;
  private static final double SHORT_STEPS_UNTIL_S = 60;

  /** A plan is made again each cycle, so its later flows say little of what the pump will do. */
  private static final double PLAN_LASTS_S = 250;

  private final FieldSunlight sunlight;
  private final PredictorState state;
  private final FieldSimulation field;
  private final SunAhead sun;
  private final SunPreview preview;
  private final FlowSchedule planned;
  private final LoopAhead loop;
  private final List<Frame> measured;
  private Drive drive;
  private double focus;
  private int nextMeasured;
  private double elapsedS;

  OutletForecaster(
      FieldModel model, FieldSunlight sunlight, PredictorState state, Outlook outlook) {
    this.sunlight = sunlight;
    this.state = state;
    field = new FieldSimulation(model.thermal(), sunlight.field());
    field.restore(state.startedEstimate());
    sun = new SunAhead(sunlight, model.habits(), state, outlook.weather());
    loop = new LoopAhead(model.habits(), state, field, outlook.regulation());
    measured = outlook.measured();
    preview = outlook.preview();
    planned = outlook.planned();
    drive = state.startedEstimate().drive();
    focus = state.now().focus();
  }

  /** The outlet at a time that is no earlier than the last one asked for. */
  double outletC(double seconds) {
    followMeasured(seconds);
    while (elapsedS < seconds) {
      double stepS = Math.min(seconds - elapsedS, longestStepS());
      if (nextMeasured > 0) {
        field.step(stepS, drive.flowM3h(), drive.inletC(), drive.ambientC(), drive.absorbedWm2());
      } else {
        stepExpected(stepS);
      }
      elapsedS += stepS;
    }
    return field.outletC();
  }

  /** What could make the forecast just made go wrong. */
  Causes causes() {
    double cloudK = state.trends().flickerWm2() * field.kelvinPerWm2(drive.flowM3h());
    return new Causes(
        cloudK, Math.abs(field.outletC() - state.outletC()), state.trends().surprise());
  }

  /** Fronts matter only while they are still in the field, and not at all in a field at rest. */
  private double longestStepS() {
    if (!loop.isPumping() && sun.sunWm2(elapsedS + RESTING_STEP_S) == 0) {
      return RESTING_STEP_S;
    }
    return elapsedS < SHORT_STEPS_UNTIL_S
        ? SHORT_STEP_S
        : elapsedS < MEDIUM_STEPS_UNTIL_S ? MEDIUM_STEP_S : LONG_STEP_S;
  }

  private void stepExpected(double stepS) {
    double middleS = elapsedS + stepS / 2;
    double availableWm2 = preview.blend(middleS, sun.sunWm2(middleS)) * sun.efficiency(middleS);
    double outletC = field.outletC();
    double inletC = loop.inletC(elapsedS + stepS, outletC);
    double flowM3h = loop.flowM3h(middleS, field, inletC, availableWm2);
    // A controller that sees the same nowcast moves before the cloud does.
    double followed = preview.trust(middleS) * Math.exp(-middleS / PLAN_LASTS_S);
    flowM3h += followed * (planned.meanM3h(elapsedS, elapsedS + stepS, flowM3h) - flowM3h);
    field.step(stepS, flowM3h, inletC, drive.ambientC(), loop.focus() * availableWm2);
    // The inlet at the end of the step follows an outlet that is known only now.
    field.amendInlet(loop.inletC(elapsedS + stepS, field.outletC()));
  }

  private void followMeasured(double untilS) {
    while (nextMeasured < measured.size() && elapsedS < untilS) {
      Frame frame = measured.get(nextMeasured);
      double frameS = (frame.timeMs() - state.timeMs()) / 1000.0;
      if (frameS > elapsedS) {
        double toS = Math.min(frameS, untilS);
        Drive next = drive.toward(driveOf(frame, frameS), (toS - elapsedS) / (frameS - elapsedS));
        field.follow(toS - elapsedS, drive, next);
        drive = next;
        elapsedS = toS;
      }
      nextMeasured += frameS <= untilS ? 1 : 0;
    }
  }

  private Drive driveOf(Frame frame, double frameS) {
    SunView view = sunlight.view(frame.timeMs());
    double sunWm2 = view.sunWm2(frame);
    focus = frame.getOr(Signal.FOCUS, focus);
    return sunlight.drive(
        frame,
        drive,
        view,
        Double.isNaN(sunWm2) ? sun.sunWm2(frameS) : sunWm2,
        focus * state.now().cleanliness());
  }
}
