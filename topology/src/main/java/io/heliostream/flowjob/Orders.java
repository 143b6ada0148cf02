package io.heliostream.flowjob;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Decision;
import io.heliostream.control.DeliveryTarget;
import io.heliostream.control.Mode;
import io.heliostream.control.OperatorBounds;
import io.heliostream.event.OperatorAction;
import io.heliostream.job.Context;
import io.heliostream.signal.Frame;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The operator's overrides of setpoint and authority, with the site file's values when they were
 * set.
 *
 * @param prbsUntilMs when the commissioning sequence ends
 * @param deliverySetpointC the setpoint found for a least delivery temperature, which {@code
 *     setpointC} caps; null for a site that asks for none
 */
public record Orders(
    double setpointC,
    Authority authority,
    long prbsUntilMs,
    double siteSetpointC,
    Authority siteAuthority,
    @Nullable Double deliverySetpointC) {
  private static final long NEVER = Long.MIN_VALUE;
  private static final int LONGEST_PRBS_MIN = 720;

  /** With a fixed setpoint. */
  public Orders(
      double setpointC,
      Authority authority,
      long prbsUntilMs,
      double siteSetpointC,
      Authority siteAuthority) {
    this(setpointC, authority, prbsUntilMs, siteSetpointC, siteAuthority, null);
  }

  /** The setpoint that the controller holds. */
  public double heldSetpointC() {
    return deliverySetpointC == null
        ? setpointC
        : Math.min(setpointC, Math.rint(100 * deliverySetpointC) / 100);
  }

  /** Learns from a cycle how much margin a least delivery temperature needs. */
  Orders delivered(ControlSpec site, Frame frame, Decision before) {
    Double leastC = site.minDeliveryC();
    if (leastC == null
        || deliverySetpointC == null
        || authority != Authority.CLOSED_LOOP
        || before.mode() != Mode.OPERATE
        || !before.following()
        || setpointC <= leastC) {
      return this;
    }
    double nextC =
        DeliveryTarget.nextC(
            site.holding(setpointC),
            leastC,
            deliverySetpointC,
            frame,
            (frame.timeMs() - before.timeMs()) / 1000.0);
    return new Orders(setpointC, authority, prbsUntilMs, siteSetpointC, siteAuthority, nextC);
  }

  private static @Nullable Double firstDeliveryC(ControlSpec site) {
    Double leastC = site.minDeliveryC();
    return leastC == null ? null : DeliveryTarget.firstC(leastC);
  }

  static Orders of(ControlSpec site) {
    return new Orders(
        site.setpointC(),
        site.authority(),
        NEVER,
        site.setpointC(),
        site.authority(),
        firstDeliveryC(site));
  }

  ControlSpec applyTo(ControlSpec site, long timeMs) {
    ControlSpec inForce = site.with(authority, heldSetpointC());
    return timeMs < prbsUntilMs ? inForce : inForce.withPrbs(null);
  }

  /** An operator's choice outlives a restart, but not an edit of that key or of its bounds. */
  Orders under(ControlSpec site) {
    OperatorBounds bounds = site.operator();
    boolean keepsSetpoint = site.setpointC() == siteSetpointC && bounds.allows(setpointC);
    boolean keepsAuthority = site.authority() == siteAuthority && bounds.allows(authority);
    return new Orders(
        keepsSetpoint ? setpointC : site.setpointC(),
        keepsAuthority ? authority : site.authority(),
        site.prbs() == null ? NEVER : prbsUntilMs,
        site.setpointC(),
        site.authority(),
        firstDeliveryC(site));
  }

  Orders obey(OperatorAction.SetSetpoint action, ControlSpec site, Context context) {
    OperatorBounds bounds = site.operator();
    if (!bounds.allows(action.setpointC())) {
      context.refuse(
          "The setpoint must be from "
              + plain(bounds.minSetpointC())
              + " to "
              + plain(bounds.maxSetpointC())
              + " C. Choose one in that range, or widen control.operator in the site file.");
      return this;
    }
    context.notice(
        "setpoint",
        who(action)
            + " changed the setpoint from "
            + plain(setpointC)
            + " to "
            + plain(action.setpointC())
            + " C.");
    return new Orders(
        action.setpointC(),
        authority,
        prbsUntilMs,
        siteSetpointC,
        siteAuthority,
        deliverySetpointC);
  }

  Orders obey(OperatorAction.SetAuthority action, ControlSpec site, Context context) {
    Authority wanted = action.closedLoop() ? Authority.CLOSED_LOOP : Authority.ADVISORY;
    if (!site.operator().allows(wanted)) {
      context.refuse(
          "The site file does not let an operator close the loop. Set control.operator.closed_loop to true.");
      return this;
    }
    context.notice(
        "authority",
        who(action)
            + " changed the authority from "
            + authority.key()
            + " to "
            + wanted.key()
            + ".");
    return new Orders(
        setpointC,
        wanted,
        action.closedLoop() ? prbsUntilMs : NEVER,
        siteSetpointC,
        siteAuthority,
        deliverySetpointC);
  }

  Orders obey(OperatorAction.Prbs action, ControlSpec site, Context context) {
    boolean starts = action.minutes() > 0;
    if (starts && site.prbs() == null) {
      context.refuse("The site file has no flow sequence. Add control.prbs to allow one.");
    } else if (starts && authority != Authority.CLOSED_LOOP) {
      context.refuse("The flow sequence needs control of the pump. Close the loop first.");
    } else if (action.minutes() > LONGEST_PRBS_MIN) {
      context.refuse(
          "The flow sequence may run for at most " + LONGEST_PRBS_MIN + " minutes at a time.");
    } else {
      context.notice(
          "prbs",
          who(action)
              + (starts
                  ? " started the flow sequence for " + plain(action.minutes()) + " minutes."
                  : " ended the flow sequence."));
      long untilMs = starts ? context.nowMs() + Math.round(action.minutes() * 60_000) : NEVER;
      return new Orders(
          setpointC, authority, untilMs, siteSetpointC, siteAuthority, deliverySetpointC);
    }
    return this;
  }

  private static String who(OperatorAction action) {
    return action.by().isBlank() ? "An operator" : action.by();
  }

  static String plain(double number) {
    return BigDecimal.valueOf(Math.round(number * 100), 2).stripTrailingZeros().toPlainString();
  }
}
