package io.heliostream.service;

import io.heliostream.site.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The keys of the site file that a reload cannot apply, since connections and files rest on them.
 */
final class RestartKeys {
  private RestartKeys() {}

  static List<String> changed(Site running, Site edited) {
    Map<String, Function<Site, Object>> keys = new TreeMap<>();
    keys.put("data_dir", Site::dataDir);
    keys.put("http", Site::http);
    keys.put("kafka", Site::kafka);
    // Two TLS contexts are never equal.
    keys.put(
        "mqtt",
        site ->
            Arrays.asList(
                site.mqtt().url(),
                site.mqtt().clientId(),
                site.mqtt().login(),
                site.mqtt().sparkplugHost()));
    keys.values().removeIf(value -> value.apply(running).equals(value.apply(edited)));
    return List.copyOf(keys.keySet());
  }
}
