package io.heliostream.site;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.DeliveryTarget;
import io.heliostream.control.OperatorBounds;
import io.heliostream.control.Prbs;
import io.heliostream.control.Strategy;
import io.heliostream.control.Tuning;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.yaml.Section;
import java.util.List;

/** A plant's keys for control. */
final class ControlKeys {
  static final List<String> KEYS = List.of("control");

  private static final double HOTTEST_C = Signal.OUTLET_C.max();
  private static final double MOST_M3H = Signal.FLOW_M3H.max();
  private static final double LEAST_M3H = 0.001;

  /** Protect mode needs room between the setpoint and the limit. */
  private static final int LEAST_HEADROOM_K = 2;

  private static final double DEFAULT_BIT_S = 120;

  private ControlKeys() {}

  static PlantSettings read(Section plant, PlantSettings settings) {
    if (!plant.has("control")) {
      return settings;
    }
    Section control =
        plant
            .get("control")
            .section()
            .only(
                "authority",
                "setpoint_c",
                "min_delivery_c",
                "limit_c",
                "lockout_c",
                "min_flow_m3h",
                "max_flow_m3h",
                "interval_s",
                "max_rate_m3h_per_min",
                "frost_margin_k",
                "controller",
                "smoothing",
                "pi",
                "operator",
                "prbs");
    FieldSpec field = settings.field();
    if (field == null) {
      throw control.error("needs a field to control. Add a field section to this plant.");
    }
    return settings.toBuilder().control(spec(control, field)).build();
  }

  private static ControlSpec spec(Section control, FieldSpec field) {
    Authority authority =
        control
            .find("authority")
            .map(value -> value.choice(Authority.class))
            .orElse(Authority.ADVISORY);
    Double minDeliveryC = control.has("min_delivery_c") ? minDeliveryC(control, field) : null;
    double setpointC =
        minDeliveryC == null || control.has("setpoint_c")
            ? control.number("setpoint_c", field.medium().freezingC(), HOTTEST_C)
            : DeliveryTarget.highestC(
                minDeliveryC, control.number("limit_c", field.medium().freezingC(), HOTTEST_C));
    double limitC = control.number("limit_c", field.medium().freezingC(), HOTTEST_C);
    if (limitC < setpointC + LEAST_HEADROOM_K) {
      throw control
          .get("limit_c")
          .wrong("It must be at least " + LEAST_HEADROOM_K + " K above setpoint_c.");
    }
    double minFlowM3h = control.number("min_flow_m3h", 0, MOST_M3H);
    double maxFlowM3h = control.number("max_flow_m3h", LEAST_M3H, MOST_M3H);
    if (minFlowM3h < LEAST_M3H) {
      throw control
          .get("min_flow_m3h")
          .wrong(
              "Give the minimum flow of the running pump. With no flow, the outlet sensor cannot detect that the field heats up.");
    }
    if (maxFlowM3h <= minFlowM3h) {
      throw control.get("max_flow_m3h").wrong("It must be more than min_flow_m3h.");
    }
    return new ControlSpec(
        authority,
        setpointC,
        limitC,
        minFlowM3h,
        maxFlowM3h,
        control.number("interval_s", 1, 300, ControlSpec.DEFAULT_INTERVAL_S),
        control.number("max_rate_m3h_per_min", LEAST_M3H, 60 * MOST_M3H, maxFlowM3h),
        control.number("frost_margin_k", -50, 100, ControlSpec.DEFAULT_FROST_MARGIN_K),
        tuning(control),
        bounds(control.sectionOrEmpty("operator"), authority, setpointC, limitC),
        control.has("prbs") ? prbs(control.get("prbs").section(), maxFlowM3h - minFlowM3h) : null,
        control.has("lockout_c") ? lockoutC(control, field, limitC) : null,
        minDeliveryC);
  }

  private static double minDeliveryC(Section control, FieldSpec field) {
    double leastC = control.number("min_delivery_c", field.medium().freezingC(), HOTTEST_C);
    if (control.number("limit_c", field.medium().freezingC(), HOTTEST_C)
        < leastC + 2 * LEAST_HEADROOM_K) {
      throw control
          .get("min_delivery_c")
          .wrong("It must be at least " + 2 * LEAST_HEADROOM_K + " K below limit_c.");
    }
    if (control.has("setpoint_c")
        && control.number("setpoint_c", field.medium().freezingC(), HOTTEST_C) <= leastC) {
      throw control
          .get("setpoint_c")
          .wrong(
              "Beside min_delivery_c it is the highest setpoint to use. Raise it above that, or remove it.");
    }
    return leastC;
  }

  private static double lockoutC(Section control, FieldSpec field, double limitC) {
    if (field.type() != FieldType.FLAT_PLATE) {
      throw control
          .get("lockout_c")
          .wrong("A trough defocuses and needs no lock-out. Remove this key.");
    }
    double lockoutC = control.number("lockout_c", field.medium().freezingC(), HOTTEST_C);
    if (lockoutC <= limitC) {
      throw control.get("lockout_c").wrong("It must be above limit_c.");
    }
    return lockoutC;
  }

  private static Tuning tuning(Section control) {
    Tuning typical = Tuning.DEFAULT;
    Section pi = control.sectionOrEmpty("pi").only("gain", "integral_passages");
    return new Tuning(
        control
            .find("controller")
            .map(value -> value.choice(Strategy.class))
            .orElse(typical.strategy()),
        control.number(
            "smoothing", Tuning.LEAST_SMOOTHING, Tuning.MOST_SMOOTHING, typical.smoothing()),
        pi.number("gain", 0, 20, typical.piGain()),
        pi.number("integral_passages", 0.1, 1000, typical.piIntegralPassages()));
  }

  private static OperatorBounds bounds(
      Section operator, Authority authority, double setpointC, double limitC) {
    operator.only("min_setpoint_c", "max_setpoint_c", "closed_loop");
    OperatorBounds typical = OperatorBounds.around(authority, setpointC);
    OperatorBounds bounds =
        new OperatorBounds(
            operator.number(
                "min_setpoint_c", Signal.OUTLET_C.min(), setpointC, typical.minSetpointC()),
            operator.number(
                "max_setpoint_c", setpointC, limitC - LEAST_HEADROOM_K, typical.maxSetpointC()),
            operator.flag("closed_loop", typical.closedLoopAllowed()));
    if (!bounds.allows(authority)) {
      throw operator
          .get("closed_loop")
          .wrong(
              "That forbids the authority given above. Remove it, or make the authority advisory.");
    }
    return bounds;
  }

  private static Prbs prbs(Section prbs, double flowRangeM3h) {
    prbs.only("amplitude_m3h", "bit_s");
    return new Prbs(
        prbs.number("amplitude_m3h", LEAST_M3H, flowRangeM3h / 2),
        prbs.number("bit_s", 10, 3600, DEFAULT_BIT_S));
  }
}
