/** The HTTP routes: the console, its API, metrics and health. */
@NullMarked
package io.heliostream.web;

import org.jspecify.annotations.NullMarked;
