package io.heliostream.app.faults;

import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Signal;
import io.heliostream.twin.Fault;
import io.heliostream.twin.SensorFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One fault of the campaign, at one size.
 *
 * @param signal the sensor that fails; null for a fault of the plant, or none
 * @param size in the terms of {@link SensorFault.Kind}, or a weak pump's share of its flow
 */
record FaultCase(
    String name,
    @Nullable Signal signal,
    SensorFault.@Nullable Kind kind,
    @Nullable Fault plantFault,
    double size,
    Reporting reporting) {

  /** How sound sensors report. */
  enum Reporting {
    EXACT,
    /** Thermometers round to 0.5 K. */
    ROUNDED,
    /** A value is sent only when it has moved by its deadband, or after ten minutes. */
    ON_CHANGE
  }

  boolean isFault() {
    return kind != null || plantFault != null;
  }

  /** A plant with no fault, in each way of reporting. */
  static List<FaultCase> sound() {
    return List.of(
        new FaultCase("no fault", null, null, null, 0, Reporting.EXACT),
        new FaultCase("no fault, sensors round to 0.5 K", null, null, null, 0, Reporting.ROUNDED),
        new FaultCase(
            "no fault, sensors report on change", null, null, null, 0, Reporting.ON_CHANGE));
  }

  /** Every case, with sizes drawn at random. */
  static List<FaultCase> all(FieldSpec field, ControlSpec control, Random random) {
    List<FaultCase> cases = new ArrayList<>(sound());
    Signal sun = field.type().sunSignal();
    for (Signal signal :
        List.of(Signal.OUTLET_C, Signal.INLET_C, Signal.FLOW_M3H, sun, Signal.AMBIENT_C)) {
      double span = span(signal, field, control);
      cases.add(of(signal, "frozen", SensorFault.Kind.FROZEN, 0));
      cases.add(of(signal, "zero", SensorFault.Kind.ZERO, 0));
      cases.add(
          of(signal, "offset up", SensorFault.Kind.OFFSET, span * random.nextDouble(0.2, 0.6)));
      cases.add(
          of(signal, "offset down", SensorFault.Kind.OFFSET, -span * random.nextDouble(0.2, 0.6)));
      cases.add(
          of(
              signal,
              "drift",
              SensorFault.Kind.DRIFT,
              sign(random) * span * random.nextDouble(0.2, 1)));
      cases.add(
          of(
              signal,
              "scale",
              SensorFault.Kind.SCALE,
              1 + sign(random) * random.nextDouble(0.15, 0.5)));
      cases.add(of(signal, "noise", SensorFault.Kind.NOISE, span * random.nextDouble(0.04, 0.15)));
      cases.add(of(signal, "silence", SensorFault.Kind.SILENCE, 0));
    }
    cases.add(
        of(
            Signal.OUTLET_C,
            "slips out of its well",
            SensorFault.Kind.SLIP,
            random.nextDouble(0.15, 0.5)));
    cases.add(of(Signal.OUTLET_C, "swapped with the inlet", SensorFault.Kind.SWAP, 0));
    cases.add(of(sun, "covered", SensorFault.Kind.SCALE, random.nextDouble(0.02, 0.2)));
    cases.add(new FaultCase("pump stopped", null, null, Fault.FAILED_PUMP, 0, Reporting.EXACT));
    cases.add(
        new FaultCase(
            "pump stopped, meter frozen",
            Signal.FLOW_M3H,
            SensorFault.Kind.FROZEN,
            Fault.FAILED_PUMP,
            0,
            Reporting.EXACT));
    cases.add(
        new FaultCase(
            "pump weak",
            null,
            null,
            Fault.WEAK_PUMP,
            random.nextDouble(0.4, 0.8),
            Reporting.EXACT));
    cases.add(new FaultCase("power cut", null, null, Fault.POWER_CUT, 0, Reporting.EXACT));
    return cases;
  }

  /** The working range of a signal, of which sizes and errors are shares. */
  static double span(Signal signal, FieldSpec field, ControlSpec control) {
    return switch (signal) {
      case FLOW_M3H -> control.maxFlowM3h();
      case IRRADIANCE_WM2, DNI_WM2 -> 1000;
      case AMBIENT_C -> 40;
      default -> field.type() == FieldType.TROUGH ? 100 : 40;
    };
  }

  private static FaultCase of(Signal signal, String what, SensorFault.Kind kind, double size) {
    return new FaultCase(signal.key() + " " + what, signal, kind, null, size, Reporting.EXACT);
  }

  private static int sign(Random random) {
    return random.nextBoolean() ? 1 : -1;
  }
}
