/**
 * The console's use of Kafka: it appends actions to a plant's log, and reads the end of its topics.
 */
@NullMarked
package io.heliostream.livelog;

import org.jspecify.annotations.NullMarked;
