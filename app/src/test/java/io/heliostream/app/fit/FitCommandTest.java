package io.heliostream.app.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.modelfile.FieldModelFile;
import io.heliostream.prediction.FieldModel;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.TwinRun;
import io.heliostream.twin.TwinSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  private static final String SITE =
      """
      plants:
        - id: solrod
          location: {latitude: 55.54, longitude: 12.11, elevation_m: 15, zone: Europe/Copenhagen}
          field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 186}
      """;

  @TempDir Path folder;

  @Test
  void aFittedModelIsUsedByReplayAndCuttingTheFileChangesNoEarlierPrediction() throws IOException {
    List<String> rows = rows(40);
    JsonNode fit =
        Cli.run(
                "fit",
                site(SITE),
                write("a.csv", rows),
                "--out",
                folder.resolve("m.json"),
                "--structure",
                "to",
                "--json")
            .json();
    assertThat(fit.at("/parameters/0/name").asText()).isEqualTo("eta0");
    assertThat(folder.resolve("m.html"))
        .content()
        .contains("Cumulative periodogram", "ISO 9806", "Thermal efficiency");

    Path site = site(SITE + "    model: m.json\n");
    List<String> whole = predictions(site, rows.subList(0, 900));
    List<String> cut = predictions(site, rows.subList(0, 700));
    assertThat(cut).hasSize(1 + 5 * 699).isEqualTo(whole.subList(0, cut.size()));
    assertThat(predictions(site(SITE), rows.subList(0, 700))).isNotEqualTo(cut);
  }

  @Test
  void aMeasuredFutureShowsTheInputsAndNeverTheOutlet() throws IOException {
    List<String> rows = rows(12);
    List<String> altered = new ArrayList<>(rows.subList(0, 660));
    rows.subList(660, rows.size()).forEach(row -> altered.add(row.replaceFirst(",[^,]*", ",20")));
    List<String> known = predictions(site(SITE), rows, "--future", "measured").subList(0, 5 * 659);
    assertThat(predictions(site(SITE), altered, "--future", "measured").subList(0, 5 * 659))
        .isEqualTo(known);
    assertThat(predictions(site(SITE), rows).subList(0, 5 * 659)).isNotEqualTo(known);
  }

  @Test
  void tooLittleDataAndClashingPathsAreRefusedBeforeAnythingIsWritten() throws IOException {
    Path data = write("a.csv", rows(6));
    Path model = folder.resolve("m.json");
    assertThat(Cli.run("fit", site(SITE), data, "--out", model).refusal())
        .contains("Too little data");
    assertThat(Cli.run("fit", site(SITE), data, "--out", data).refusal()).contains("also an input");
    assertThat(Cli.run("fit", site(SITE), data, "--out", model, "--report", model).refusal())
        .contains("--report");
    assertThat(model).doesNotExist();
  }

  @Test
  void aModelFileThatCannotBeTrustedIsRefused() throws IOException {
    Path file = folder.resolve("m.json");
    FieldModel model = FieldModel.fromDatasheet(Fields.SOLROD);
    FieldModelFile.write(file, model, Fields.SOLROD);
    assertThat(FieldModelFile.read(file, Fields.SOLROD)).isEqualTo(model);
    String good = Files.readString(file);
    Map<String, String> reasons =
        Map.of(
            "",
            "not a field model",
            "[1]",
            "not a field model",
            good.substring(0, 300),
            "is damaged",
            good.replace("\"format_version\" : 1", "\"format_version\" : 2"),
            "format version 2",
            good.replace("2569.0", "500"),
            "fitted for a flat-plate field of 500.0 m2",
            good.replaceFirst("0.8355", "-1"),
            "eta0 must be from",
            good.replace("\"cells\" : 8", "\"cells\" : 1000000"),
            "cells must be",
            good.replace("\"habits\"", "\"other\""),
            "field_model.habits",
            good.replace("\"header\"", "null"),
            "is damaged");
    for (Map.Entry<String, String> bad : reasons.entrySet()) {
      Files.writeString(file, bad.getKey());
      assertThat(Cli.run("check", site(SITE + "    model: m.json\n")).refusal())
          .contains("m.json", bad.getValue());
    }
  }

  private List<String> predictions(Path site, List<String> rows, Object... options)
      throws IOException {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "replay", site, write("r.csv", rows), "--out", folder.resolve("out"), "--json"));
    arguments.addAll(List.of(options));
    Cli.run(arguments.toArray()).json();
    return Files.readAllLines(folder.resolve("out/predictions.csv"));
  }

  private Path site(String text) throws IOException {
    return Files.writeString(folder.resolve("site.yaml"), text);
  }

  private Path write(String name, List<String> rows) throws IOException {
    return Files.write(folder.resolve(name), rows);
  }

  private static List<String> rows(int hours) {
    List<Signal> signals =
        List.of(
            Signal.OUTLET_C,
            Signal.INLET_C,
            Signal.FLOW_M3H,
            Signal.IRRADIANCE_WM2,
            Signal.AMBIENT_C);
    List<String> rows = new ArrayList<>();
    rows.add("time," + signals.stream().map(Signal::key).collect(Collectors.joining(",")));
    for (Frame frame : TwinRun.solrod(TwinSpec.of(3), 0.8).hours(hours, 60)) {
      rows.add(
          Instant.ofEpochMilli(frame.timeMs())
              + ","
              + signals.stream()
                  .map(signal -> String.valueOf(frame.get(signal)))
                  .collect(Collectors.joining(",")));
    }
    return rows;
  }
}
