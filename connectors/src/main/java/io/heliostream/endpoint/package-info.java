/**
 * Calls to outside services over HTTP: bounded in time and size, and with no secret in any message.
 */
@NullMarked
package io.heliostream.endpoint;

import org.jspecify.annotations.NullMarked;
