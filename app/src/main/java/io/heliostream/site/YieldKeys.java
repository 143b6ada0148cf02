package io.heliostream.site;

import io.heliostream.input.BadInputException;
import io.heliostream.markov.StandardTime;
import io.heliostream.markov.YieldModel;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.YieldSettings;
import io.heliostream.sun.Location;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import io.heliostream.yieldfile.YieldModelFile;
import java.nio.file.Path;
import java.util.List;

/** A plant's key that names its yield model. */
final class YieldKeys {
  private static final String KEY = "yield_model";
  static final List<String> KEYS = List.of(KEY);

  /** About 100 km. Further off, the model holds another place's weather and hours. */
  private static final double NEARBY_DEG = 1;

  private YieldKeys() {}

  static PlantSettings read(Section plant, PlantSettings settings) {
    return plant.find(KEY).map(value -> withModel(value, settings)).orElse(settings);
  }

  private static PlantSettings withModel(Value value, PlantSettings settings) {
    YieldModel model = model(value);
    Location built = model.location();
    Location here = settings.location();
    if (Math.abs(built.latitudeDeg() - here.latitudeDeg()) > NEARBY_DEG
        || Math.abs(built.longitudeDeg() - here.longitudeDeg()) > NEARBY_DEG
        || !new StandardTime(built.zone()).equals(new StandardTime(here.zone()))) {
      throw value.error(
          "names a model of another place or time zone (latitude "
              + built.latitudeDeg()
              + ", longitude "
              + built.longitudeDeg()
              + ", "
              + built.zone()
              + "). Remove the key, and build a model for this plant.");
    }
    return settings.toBuilder().yieldModel(new YieldSettings(model.climatology())).build();
  }

  private static YieldModel model(Value value) {
    Path path = value.path();
    try {
      return YieldModelFile.read(path);
    } catch (BadInputException e) {
      throw value.error("cannot be used. " + e.getMessage() + " Leave the key out until then.");
    }
  }
}
