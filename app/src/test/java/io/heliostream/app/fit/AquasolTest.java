package io.heliostream.app.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.fit.Fit;
import io.heliostream.fit.History;
import io.heliostream.modelfile.FieldModelFile;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.Structure.Term;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The structure that selection picks on five real days, scored on two others. */
class AquasolTest {
  /** The best of two simpler models at each horizon. */
  private static final double[] PAST_ONLY_K = {0.12, 1.18, 2.98, 6.38, 10.07};

  private static final double[] GIVEN_INPUTS_K = {0.12, 0.82, 1.47, 2.56, 2.92};

  @Test
  void aModelOfFiveDaysPredictsTwoOthers(@TempDir Path folder) {
    Path site = Needs.exampleSite("aquasol");
    Plant plant = SiteFile.read(site).plant(null);
    History history = new History(plant.field(), plant.settings().location());
    List<Path> days =
        Stream.of("0505", "0508", "0628", "0703", "1106").map(AquasolTest::day).toList();
    try (Table table = Table.read(days, plant.files())) {
      table.frames().forEach(history::add);
    }
    Structure structure = Structure.DATASHEET.withPipes().with(Term.SUN_MAP).withShadingSplines(10);
    Path model = folder.resolve("m.json");
    FieldModelFile.write(model, Fit.of(history, structure, false).model(), plant.field());

    check(
        Cli.run(
            "replay", site, day("0511"), day("1030"), "--model", model, "--out", folder, "--json"),
        PAST_ONLY_K);
    check(
        Cli.run(
            "replay",
            site,
            day("0511"),
            day("1030"),
            "--model",
            model,
            "--out",
            folder,
            "--json",
            "--future",
            "measured"),
        GIVEN_INPUTS_K);
  }

  private static void check(Cli replay, double[] limitsK) {
    for (int h = 0; h < limitsK.length; h++) {
      JsonNode score = replay.json().get("horizons").get(h);
      assertThat(score.get("mae_k").asDouble()).as("%s", score).isLessThan(limitsK[h]);
      assertThat(score.get("coverage").asDouble()).as("%s", score).isBetween(0.85, 0.95);
    }
  }

  private static Path day(String monthAndDay) {
    return Needs.data("aquasol/aquasol2_2023" + monthAndDay + "_30s.csv");
  }
}
