/**
 * The plant of a shadow replay: a field model that reproduces a recorded day, and then answers to
 * other flows than the recorded ones.
 */
@NullMarked
package io.heliostream.shadow;

import org.jspecify.annotations.NullMarked;
