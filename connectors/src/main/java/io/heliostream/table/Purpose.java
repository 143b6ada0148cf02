package io.heliostream.table;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The use that files are read for.
 *
 * @param needed signals without which the files are refused
 * @param location lets irradiance be checked against the sun
 * @param field gives the density for a mass flow, and the sizes to expect
 */
public record Purpose(List<Signal> needed, @Nullable Location location, @Nullable FieldSpec field) {
  static final Purpose ANY = new Purpose(List.of(), null, null);
}
