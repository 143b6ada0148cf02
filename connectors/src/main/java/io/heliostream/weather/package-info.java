/**
 * Weather forecasts from Open-Meteo, turned into the forecast events that a plant takes from any
 * source.
 */
@NullMarked
package io.heliostream.weather;

import org.jspecify.annotations.NullMarked;
