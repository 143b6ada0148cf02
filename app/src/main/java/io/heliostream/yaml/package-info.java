/**
 * Reads a YAML file or a JSON request key by key, so that every error says where it is and how to
 * correct it.
 */
@NullMarked
package io.heliostream.yaml;

import org.jspecify.annotations.NullMarked;
