/** The {@code user} commands, which manage the console's logins. */
@NullMarked
package io.heliostream.app.user;

import org.jspecify.annotations.NullMarked;
