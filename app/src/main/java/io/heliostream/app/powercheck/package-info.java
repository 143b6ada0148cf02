/** The {@code power-check} command and its report. */
@NullMarked
package io.heliostream.app.powercheck;

import org.jspecify.annotations.NullMarked;
