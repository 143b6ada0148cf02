/**
 * The job that watches a fetched weather forecast: it learns its bias from the plant's sensors, and
 * says when it is stale.
 */
@NullMarked
package io.heliostream.forecastjob;

import org.jspecify.annotations.NullMarked;
