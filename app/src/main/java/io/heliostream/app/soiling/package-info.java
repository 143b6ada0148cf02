/** The {@code soiling} commands, their model file and their report. */
@NullMarked
package io.heliostream.app.soiling;

import org.jspecify.annotations.NullMarked;
