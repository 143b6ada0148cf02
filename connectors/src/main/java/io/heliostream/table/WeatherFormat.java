package io.heliostream.table;

import io.heliostream.sun.Location;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a well-known kind of weather file says about itself.
 *
 * @param header the real header, or one made up for a format that has none
 * @param implied the settings that the format stands for
 * @param offsetMs from a stamp to the instant that its irradiance belongs to
 * @param rewrite turns a line into the cells of the made-up header
 */
record WeatherFormat(
    Line header,
    FileSettings implied,
    @Nullable Location site,
    long offsetMs,
    UnaryOperator<Line> rewrite) {}
