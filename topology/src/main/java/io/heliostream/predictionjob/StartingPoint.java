package io.heliostream.predictionjob;

import io.heliostream.event.ModelChange;
import io.heliostream.field.FieldSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.prediction.FieldModel;
import io.heliostream.settings.PlantSettings;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The field and the model that the site file names.
 *
 * @param fitted false for a model from the datasheet
 * @param basis a digest of both, which a promoted model carries
 */
public record StartingPoint(
    FieldSpec field, Location location, FieldModel model, boolean fitted, String basis) {

  private record Basis(FieldSpec field, FieldModel model) {}

  /** Null for a plant with no field. */
  public static @Nullable StartingPoint of(PlantSettings settings) {
    FieldSpec field = settings.field();
    if (field == null) {
      return null;
    }
    FieldModel model = settings.predictor().startingModel(field);
    boolean fitted = settings.predictor().model() != null;
    return new StartingPoint(
        field,
        settings.location(),
        model,
        fitted,
        StoredJson.digest(new Basis(field, fitted ? model : asFirstDigested(model))));
  }

  /**
   * The capacity once had narrower bounds, and models promoted then carry the digest of that time.
   */
  private static FieldModel asFirstDigested(FieldModel sheet) {
    double capacityJm2k =
        Math.max(1500, Math.min(60_000, sheet.thermal().get(Parameter.CAPACITY_JM2K)));
    return sheet.withThermal(sheet.thermal().with(Parameter.CAPACITY_JM2K, capacityJm2k));
  }

  /** Whether the change grew from this field and model. */
  public boolean admits(ModelChange change) {
    return change.basis().equals(basis);
  }

  public FieldModel inForce(@Nullable ModelChange change) {
    return change != null && admits(change) ? change.model() : model;
  }
}
