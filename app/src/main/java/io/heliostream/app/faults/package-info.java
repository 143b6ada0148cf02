/**
 * The fault campaign of {@code simulate --faults}: one fault at a time, in closed loop on the twin.
 */
@NullMarked
package io.heliostream.app.faults;

import org.jspecify.annotations.NullMarked;
