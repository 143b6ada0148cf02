package io.heliostream.format;

/** A stored value from a later release. Skipping it would lose data, so processing stops. */
public final class NewerFormatException extends RuntimeException {
  NewerFormatException(int version) {
    super(
        "a stored value has format version "
            + version
            + " and this release reads up to "
            + StoredJson.LATEST_VERSION
            + ": upgrade Heliostream");
  }
}
