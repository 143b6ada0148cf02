/** Files of nowcasts, for replays: the MQTT messages a line each, or CSV with a point a row. */
@NullMarked
package io.heliostream.nowcastfile;

import org.jspecify.annotations.NullMarked;
