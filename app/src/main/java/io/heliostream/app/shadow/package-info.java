/**
 * The shadow replay: recorded days in closed loop on the fitted model, beside what the plant did.
 */
@NullMarked
package io.heliostream.app.shadow;

import org.jspecify.annotations.NullMarked;
