package io.heliostream.prediction;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.thermal.QuasiDynamic;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.Structure.Term;
import io.heliostream.thermal.ThermalModel;
import java.util.List;

/**
 * Everything the predictor knows of a field before it sees a reading.
 *
 * @param spreads by horizon, for forecasts from the past alone
 * @param spreadsGivenInputs the same when the inputs that follow are known
 * @param baseline the ISO 9806 model that reports compare this one with
 */
public record FieldModel(
    ThermalModel thermal,
    Habits habits,
    List<Spread> spreads,
    List<Spread> spreadsGivenInputs,
    QuasiDynamic baseline) {

  public FieldModel {

    if (!habits.inRange()) {
      throw new IllegalArgumentException("a value under habits is out of range");
    }
    spreads = List.copyOf(spreads);
    spreadsGivenInputs = List.copyOf(spreadsGivenInputs);
    if (spreads.size() != Forecast.MINUTES.size() || spreadsGivenInputs.size() != spreads.size()) {
      throw new IllegalArgumentException("there must be one spread for each horizon");
    }
  }

  /** A transport model from the datasheet alone. The filter finds the true gain as it runs. */
  public static FieldModel fromDatasheet(FieldSpec field) {
    Structure structure =
        field.type() == FieldType.TROUGH
            ? Structure.DATASHEET.without(Term.SPLIT_RADIATION).with(Term.ROW_SHADING)
            : Structure.DATASHEET;
    return new FieldModel(
        ThermalModel.prior(structure.withDatasheetOf(field), field),
        Habits.typical(field.type()),
        Spread.typical(false),
        Spread.typical(true),
        QuasiDynamic.fromDatasheet(field));
  }

  public FieldModel withThermal(ThermalModel other) {
    return new FieldModel(other, habits, spreads, spreadsGivenInputs, baseline);
  }

  public FieldModel withHabits(Habits other) {
    return new FieldModel(thermal, other, spreads, spreadsGivenInputs, baseline);
  }

  public FieldModel withBaseline(QuasiDynamic other) {
    return new FieldModel(thermal, habits, spreads, spreadsGivenInputs, other);
  }
}
