package io.heliostream.app.yields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twelve years of NREL's NSRDB, against totals taken straight from the files. */
class CaliforniaTest {
  private static final int HEADER_LINES = 3;
  private static final int DNI_COLUMN = 7;

  @Test
  void theModelHasTheMeanAndTheSpreadOfTheYears(@TempDir Path directory) throws IOException {
    Path model = directory.resolve("model.json");
    List<Object> build =
        new ArrayList<>(
            List.of(
                "yield",
                "build",
                "--quantity=dni",
                "--json",
                "--out",
                model,
                Needs.exampleSite("california")));
    SummaryStatistics years = new SummaryStatistics();
    try (Stream<Path> files = Files.list(Needs.data("nsrdb-california"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        build.add(file);
        years.addValue(dniKwhm2(file));
      }
    }
    for (JsonNode spread : Cli.run(build.toArray()).json().get("spreads")) {
      assertThat(spread.get("sd").asDouble())
          .as(spread.toString())
          .isCloseTo(spread.get("data_sd").asDouble(), withinPercentage(10));
    }

    JsonNode year = Cli.run("yield", "query", model, "--json").json();
    assertThat(year.get("unit").asText()).isEqualTo("kWh/m2");
    assertThat(year.get("mean").asDouble()).isCloseTo(years.getMean(), withinPercentage(0.05));
    assertThat(year.get("sd").asDouble())
        .isCloseTo(years.getStandardDeviation(), withinPercentage(5));
    assertThat(year.get("p50").asDouble()).isCloseTo(years.getMean(), withinPercentage(1));
    assertThat(year.get("p90").asDouble())
        .isCloseTo(years.getMean() - 1.2816 * years.getStandardDeviation(), withinPercentage(1));
  }

  private static double dniKwhm2(Path halfHours) throws IOException {
    return Files.readAllLines(halfHours).stream()
        .skip(HEADER_LINES)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[DNI_COLUMN]) / 2000)
        .sum();
  }
}
