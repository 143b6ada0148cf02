package io.heliostream.site;

import io.heliostream.field.FieldSpec;
import io.heliostream.gateway.TagMap;
import io.heliostream.input.BadInputException;
import io.heliostream.settings.PlantSettings;
import io.heliostream.table.FileSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One plant of a site file: its logic's settings, how its files look, and how its gateway talks.
 *
 * @param modelFile the fitted model that the site file names, if any
 */
public record Plant(
    PlantSettings settings, FileSettings files, TagMap tags, @Nullable Path modelFile) {
  /** With no model file. */
  public Plant(PlantSettings settings, FileSettings files, TagMap tags) {
    this(settings, files, tags, null);
  }

  public String id() {
    return settings.id();
  }

  /** The field, for a command that cannot work without one. */
  public FieldSpec field() {
    return needs(settings.field(), "field");
  }

  /** A part of the settings that a command cannot work without. */
  public <T> T needs(@Nullable T part, String key) {
    if (part == null) {
      throw new BadInputException(
          "Plant "
              + id()
              + " has no `"
              + key
              + "` in the site file, and this command needs one. `heliostream init` writes an example.");
    }
    return part;
  }
}
