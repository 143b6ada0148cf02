/**
 * The power check of ISO 24194, as SunPeek implements it: a field's measured power against its
 * datasheet.
 */
@NullMarked
package io.heliostream.powercheck;

import org.jspecify.annotations.NullMarked;
