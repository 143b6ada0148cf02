/**
 * Alarms for people who are not looking at a screen: what to send to a webhook, when, and in which
 * words.
 */
@NullMarked
package io.heliostream.notify;

import org.jspecify.annotations.NullMarked;
