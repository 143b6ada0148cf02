package io.heliostream.step;

import io.heliostream.job.Conditions.Condition;
import io.heliostream.job.Outbox;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;

/** Conditions whose job new settings have taken away, so that nothing else would clear them. */
final class ObsoleteConditions {
  private ObsoleteConditions() {}

  static void clear(PlantSettings settings, Outbox out) {
    for (Condition condition : out.conditions().raised()) {
      if (!isWatched(condition, settings)) {
        out.clear(condition.kind(), condition.subject());
      }
    }
  }

  private static boolean isWatched(Condition condition, PlantSettings settings) {
    boolean field = settings.field() != null;
    return switch (condition.kind()) {
      case UNREADABLE_RECORD, SETTINGS_DIFFER -> false;
      case STALE_INPUT -> true;
      // Bounds and the sky's quality filter are checked with no field too.
      case SENSOR_FAULT ->
          field || !condition.subject().contains(" ") || condition.subject().endsWith(" quality");
      case HEAT_BALANCE, DIRTY_COLLECTORS, DIRTY_PYRANOMETER, MODEL_DRIFT, POWER_CHECK_UNMET ->
          field;
      case LOCKOUT,
          CONTROL_WITHDRAWN,
          PREDICTED_OVERHEAT,
          OVERHEAT,
          FROST,
          FLOW_NOT_FOLLOWING,
          LOW_FLOW,
          CONTROLLER_FALLBACK ->
          settings.control() != null;
      case STORAGE_FULL -> field && settings.dayAhead().tank() != null;
      case CLEANING_UNCONFIRMED -> settings.cleaning() != null;
      case LOW_YIELD -> settings.yieldModel() != null;
      case COMMANDS_EXPIRING -> settings.control() != null && settings.clock() == PlantClock.WALL;
      case STALE_FORECAST -> settings.forecast() != null;
      case LOGIC_FAULT -> runs(condition.subject(), settings);
    };
  }

  private static boolean runs(String job, PlantSettings settings) {
    return switch (job) {
      case "screen" -> true;
      case "flow" -> settings.control() != null;
      case "weather" -> settings.forecast() != null;
      case "cleaning" -> settings.cleaning() != null;
      case "yield" -> settings.yieldModel() != null;
      default -> settings.field() != null;
    };
  }
}
