package io.heliostream.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaningjob.CleaningState;
import io.heliostream.cleaningjob.Nights;
import io.heliostream.format.StoredJson;
import io.heliostream.metrics.PlantPlans;
import io.heliostream.yieldjob.Totals;
import io.heliostream.yieldjob.YieldState;
import java.util.Arrays;

/** A plant's cleaning, day-ahead plan and yield, as the page gets them. */
final class PlansJson {
  private PlansJson() {}

  /** Each part is absent until the plant has it. */
  static ObjectNode of(PlantPlans plans) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.putObject("model").put("refitted", plans.jobs().refit().latestModel() != null);
    CleaningSpec spec = plans.settings().cleaning();
    CleaningState.Books ledgerState = plans.jobs().cleaning().books();
    if (spec != null && ledgerState != null) {
      json.set("cleaning", cleaning(plans, spec, ledgerState.nights()));
    }
    if (plans.settings().yieldModel() != null) {
      json.set("yield", yieldToDate(plans.jobs().yieldToDate()));
    }
    return json.putPOJO("power_check", plans.powerCheck().orElse(null))
        .putPOJO("day_ahead", plans.jobs().dayAhead().plan())
        .putPOJO("review", plans.jobs().dayAhead().review());
  }

  private static ObjectNode cleaning(PlantPlans plans, CleaningSpec spec, Nights nights) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("max_sections", spec.maxSections())
            .put("at", spec.at().toString())
            .putPOJO("next_date", nights.served().plusDays(1))
            .putPOJO("trucks", nights.trucks())
            .putPOJO("pending", plans.pending());
    json.set(
        "cleanliness",
        PlantJson.column(Arrays.stream(plans.cleanliness()).boxed().toList(), Double::doubleValue));
    plans
        .order()
        .ifPresent(
            order ->
                json.putObject("order")
                    .putPOJO("date", order.date())
                    .putPOJO("clean", order.clean())
                    .put("message", order.message()));
    return json;
  }

  private static ObjectNode yieldToDate(YieldState state) {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("basis", StoredJson.word(state.basis()));
    json.set("day", sum(state.today()));
    json.set("month", sum(state.today(), state.month()));
    return json.set("year", sum(state.today(), state.year()));
  }

  private static ObjectNode sum(Totals... parts) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("actual", Arrays.stream(parts).mapToDouble(Totals::actual).sum())
        .put("expected", Arrays.stream(parts).mapToDouble(Totals::expected).sum());
  }
}
