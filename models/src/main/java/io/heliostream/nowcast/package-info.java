/**
 * Nowcasts of the sun. Each lead time is calibrated and scored against the sun that followed, and
 * reaches the controller and the predictor only as far as that score allows.
 */
@NullMarked
package io.heliostream.nowcast;

import org.jspecify.annotations.NullMarked;
