/** The job that keeps a rolling power check. */
@NullMarked
package io.heliostream.powercheckjob;

import org.jspecify.annotations.NullMarked;
