/**
 * Sensor validation. It compares each sensor with its own past, with redundant sensors, with the
 * rows and with the heat balance, and gives each signal a health. Start at {@link
 * io.heliostream.validation.SensorValidator}.
 */
@NullMarked
package io.heliostream.validation;

import org.jspecify.annotations.NullMarked;
