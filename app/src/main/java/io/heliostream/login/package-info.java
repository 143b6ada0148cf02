/** The console's logins: the users file, sessions, and the limit on password guesses. */
@NullMarked
package io.heliostream.login;

import org.jspecify.annotations.NullMarked;
