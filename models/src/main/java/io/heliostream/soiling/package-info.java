/**
 * The loss of cleanliness to airborne dust, and washing by rain: a model, and its fit to readings.
 */
@NullMarked
package io.heliostream.soiling;

import org.jspecify.annotations.NullMarked;
