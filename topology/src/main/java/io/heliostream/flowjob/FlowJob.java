package io.heliostream.flowjob;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Decision;
import io.heliostream.control.FlowController;
import io.heliostream.control.Mode;
import io.heliostream.control.ValidatedInputs;
import io.heliostream.event.Event;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.SettingsInForce;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.output.FlowCommand;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.predictionjob.PredictionJob;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.predictionjob.Steering;
import io.heliostream.settings.PlantSettings;
import java.time.Instant;
import java.util.Optional;

/** Gives a flow command each cycle. */
public final class FlowJob implements Job<FlowState> {
  private static final FlowState UNCONTROLLED =
      new FlowState(
          new Orders(
              Double.NaN, Authority.ADVISORY, Long.MIN_VALUE, Double.NaN, Authority.ADVISORY),
          Decision.NONE);

  private final PlantSettings settings;
  private final PredictionJob predictions;

  public FlowJob(PlantSettings settings) {
    this.settings = settings;
    this.predictions = new PredictionJob(settings, Foresight.NONE);
  }

  @Override
  public FlowState start() {
    ControlSpec site = settings.control();
    return site == null ? UNCONTROLLED : new FlowState(Orders.of(site), Decision.NONE);
  }

  @Override
  public FlowState onEvent(FlowState state, Event event, Context context) {
    ControlSpec site = settings.control();
    if (site == null) {
      return withoutControl(state, event, context);
    }
    Orders orders = state.orders();
    if (event instanceof SettingsInForce) {
      orders = orders.under(site);
    } else if (event instanceof OperatorAction.SetSetpoint action) {
      orders = orders.obey(action, site, context);
    } else if (event instanceof OperatorAction.SetAuthority action) {
      orders = orders.obey(action, site, context);
    } else if (event instanceof OperatorAction.Prbs action) {
      orders = orders.obey(action, site, context);
    }
    return orders.equals(state.orders()) ? state : new FlowState(orders, state.last());
  }

  private static FlowState withoutControl(FlowState state, Event event, Context context) {
    if (event instanceof SettingsInForce) {
      FlowAlarms.clear(context);
      return UNCONTROLLED;
    }
    if (event instanceof OperatorAction.SetSetpoint
        || event instanceof OperatorAction.SetAuthority
        || event instanceof OperatorAction.Prbs) {
      context.refuse("This plant has no flow control. Add a control section to the site file.");
    }
    return state;
  }

  /**
   * Emits one command if the plant has control and the cycle is complete. It trusts every value.
   */
  public FlowState command(
      FlowState state, Cycle cycle, PredictionState prediction, Context context) {
    FieldSpec field = settings.field();
    ControlSpec site = settings.control();
    return field == null || site == null || !cycle.complete()
        ? state
        : command(
            state,
            ValidatedInputs.trusting(field, site, cycle.frame()),
            false,
            prediction,
            context);
  }

  /**
   * Emits one command, unless protection withdraws it. The alarms are kept up in either case.
   *
   * @param starting whether some signals have yet to arrive for the first time
   */
  public FlowState command(
      FlowState state,
      ValidatedInputs inputs,
      boolean starting,
      PredictionState prediction,
      Context context) {
    FieldSpec field = settings.field();
    ControlSpec site = settings.control();
    if (field == null || site == null) {
      return state;
    }
    long timeMs = inputs.frame().timeMs();
    ControlSpec spec = state.orders().applyTo(site, timeMs);
    Optional<Decision> decided =
        new FlowController(settings.location(), field, spec)
            .decide(state.last(), inputs, () -> predictions.rollout(prediction, timeMs));
    if (decided.isEmpty()) {
      return state;
    }
    Decision decision = decided.get();
    FlowAlarms alarms = new FlowAlarms(field, site, inputs, decision, context);
    alarms.updateTemperatures();
    if (starting) {
      return state;
    }
    alarms.updateFlow(state.last());
    if (decision.isWithdrawn()) {
      return state;
    }
    context.emit(commandOf(decision, spec, field));
    return new FlowState(state.orders().delivered(site, inputs.frame(), state.last()), decision);
  }

  public Steering steering(FlowState state) {
    Orders orders = state.orders();
    return new Steering(orders.authority() == Authority.CLOSED_LOOP, orders.heldSetpointC())
        .following(state.last().mode() == Mode.OPERATE ? state.last().memory().plan() : null);
  }

  private static FlowCommand commandOf(Decision decision, ControlSpec spec, FieldSpec field) {
    return new FlowCommand(
        Instant.ofEpochMilli(decision.timeMs()),
        decision.flowM3h() == 0 ? 0 : spec.bounded(rounded(decision.flowM3h())),
        Instant.ofEpochMilli(decision.validUntilMs()),
        decision.mode(),
        decision.authority(),
        spec.setpointC(),
        decision.strategy(),
        field.type() == FieldType.TROUGH ? rounded(decision.focus()) : null);
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
