package io.heliostream.site;

import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.modelfile.FieldModelFile;
import io.heliostream.prediction.FieldModel;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.PredictorSettings;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.nio.file.Path;
import java.util.List;

/** A plant's keys for its field model and how that calibrates itself. */
final class PredictorKeys {
  static final List<String> KEYS = List.of("model", "predictor");

  private PredictorKeys() {}

  static PlantSettings read(Section plant, PlantSettings settings) {
    Section section = plant.sectionOrEmpty("predictor").only("refit", "gain_alert");
    PredictorSettings typical = PredictorSettings.DEFAULT;
    return settings.toBuilder()
        .predictor(
            new PredictorSettings(
                plant.find("model").map(value -> model(value, settings)).orElse(null),
                section.flag("refit", typical.refit()),
                section.number("gain_alert", 0.02, 1, typical.gainAlert())))
        .build();
  }

  private static FieldModel model(Value value, PlantSettings settings) {
    FieldSpec field = settings.field();
    if (field == null) {
      throw value.error("needs a `field` in the same plant. Add one, or remove the key.");
    }
    Path path = value.path();
    try {
      return FieldModelFile.read(path, field);
    } catch (BadInputException e) {
      throw value.error("cannot be used. " + e.getMessage() + " Leave the key out until then.");
    }
  }
}
