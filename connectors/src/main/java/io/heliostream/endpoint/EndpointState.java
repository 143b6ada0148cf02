package io.heliostream.endpoint;

/**
 * How calls to one outside service are going. A failure never makes the service unready, since
 * commands do not depend on it.
 *
 * @param name fixed, for health and metrics
 * @param detail a few words on its state
 */
public record EndpointState(String name, boolean failing, String detail) {}
