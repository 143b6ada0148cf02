/**
 * {@code init --from}: works out a site file from a plant's own files. The sun gives the
 * irradiance, the clock and the collector's plane; the heat balance gives the inlet, the outlet,
 * the flow and its unit. Headings count as evidence beside them. Start at {@link
 * io.heliostream.app.init.SiteFromFiles}.
 */
@NullMarked
package io.heliostream.app.init;

import org.jspecify.annotations.NullMarked;
