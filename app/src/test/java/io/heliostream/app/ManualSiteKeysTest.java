package io.heliostream.app;

import static io.heliostream.app.ManualTest.matches;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.input.BadInputException;
import io.heliostream.site.SiteFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares the manual with the keys that the site file's reader accepts. The reader lists a
 * section's keys when it refuses an unknown one, so the test puts one in every section.
 */
class ManualSiteKeysTest {
  private static final String UNKNOWN = "no_such_key";
  private static final String SITE =
      """
      {"mqtt": {"url": "ssl://localhost:8883"},
       "kafka": {"bootstrap": "localhost:9092"},
       "plants": [{
        "id": "north",
        "location": {"latitude": 55, "longitude": 12, "zone": "UTC"},
        "field": {"type": "flat-plate", "aperture_m2": 2569, "tilt_deg": 45, "azimuth_deg": 180},
        "control": {"setpoint_c": 95, "limit_c": 105, "min_flow_m3h": 7, "max_flow_m3h": 40},
        "cleaning": {"alpha_mwh": 1},
        "gateway": {"format": "json", "topic": "in", "tags": {"inlet_c": "inlet"},
          "write": [{"output": "advice", "topic": "out", "tags": {"flow_m3h": "flow"}}]}}]}
      """;

  /** Dotted paths, such as plants.control.pi.gain. */
  private static final Set<String> KEYS = new TreeSet<>();

  @TempDir static Path folder;

  @BeforeAll
  static void findKeys() throws IOException {
    ObjectNode site = (ObjectNode) new ObjectMapper().readTree(SITE);
    assertThat(refusal(site)).isEmpty();
    explore(site, site, "");
    assertThat(KEYS).contains("mqtt.tls.ca", "notify.webhook", "plants.control.pi.gain");
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    Set<String> named = new TreeSet<>();
    for (Path page : ManualTest.pages()) {
      String text = Files.readString(page);
      for (String code : matches("(?s)(```.*?```|`[^`]+`)", text)) {
        named.addAll(matches("([\\w-]+)", code));
      }
    }
    assertThat(KEYS.stream().filter(key -> !named.contains(key.replaceAll(".*\\.", "")))).isEmpty();
  }

  @Test
  void everyKeyInTheManualsTablesExists() throws IOException {
    List<String> listed = new ArrayList<>();
    for (Path page : ManualTest.pages()) {
      for (String table : matches("(?m)^(\\| Key .*\\n(?:\\|.*\\n)+)", Files.readString(page))) {
        String section = String.join("", matches("^\\| Key under `(\\w+)`", table));
        for (String cell : matches("(?m)^\\| (`[^|]*)", table)) {
          matches("`([^`]+)`", cell)
              .forEach(key -> listed.add(section.isEmpty() ? key : section + "." + key));
        }
      }
    }
    assertThat(listed).contains("control.limit_c", "collector.eta0");
    assertThat(
            listed.stream()
                .filter(key -> KEYS.stream().noneMatch(path -> ("." + path).endsWith("." + key))))
        .isEmpty();
  }

  /** Returns whether the reader takes this node as a section. The site is left as it was. */
  private static boolean explore(ObjectNode site, ObjectNode section, String path)
      throws IOException {
    section.put(UNKNOWN, 1);
    List<String> known = matches("(?s)" + UNKNOWN + ".*The keys here are (.*)\\.", refusal(site));
    section.remove(UNKNOWN);
    for (String key : matches("([\\w-]+)", String.join("", known))) {
      KEYS.add(path + key);
      JsonNode value = section.get(key);
      String below = path + key + ".";
      if (value != null && (value.isArray() ? value.get(0) : value) instanceof ObjectNode child) {
        explore(site, child, below);
      } else {
        if (!explore(site, section.putObject(key), below)) {
          explore(site, section.putArray(key).addObject(), below);
        }
        section.remove(key);
        if (value != null) {
          section.set(key, value);
        }
      }
    }
    return !known.isEmpty();
  }

  private static String refusal(ObjectNode site) throws IOException {
    Path file = Files.writeString(folder.resolve("site.yaml"), site.toPrettyString());
    try {
      SiteFile.read(file);
      return "";
    } catch (BadInputException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
