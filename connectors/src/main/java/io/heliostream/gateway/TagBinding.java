package io.heliostream.gateway;

/** A tag, and the plant that it feeds. */
record TagBinding(Tag tag, PlantFeed feed) {}
