package io.heliostream.app.init;

import io.heliostream.field.FieldType;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.sun.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A site file as far as it has been worked out. It is a valid one at every stage. */
final class SiteDraft {
  final Map<String, InferredValue<String>> fileKeys = new LinkedHashMap<>();
  final Map<Signal, ColumnMapping> columns = new EnumMap<>(Signal.class);

  /** Remarks on columns that were not taken. */
  final List<String> notes = new ArrayList<>();

  InferredValue<Double> tiltDeg;
  InferredValue<Double> azimuthDeg;
  InferredValue<String> fluid;
  Optional<OperatingRange> operation = Optional.empty();

  private final FromOptions options;
  private final PlantFacts facts;

  SiteDraft(FromOptions options, PlantFacts facts) {
    this.options = options;
    this.facts = facts;
    SensorView usual = SensorView.usualPlane(facts.location());
    boolean trough = facts.type() == FieldType.TROUGH;
    String unseen =
        "only the usual value, since the files do not show it. Take it from the plant's drawings";
    tiltDeg =
        options.tiltDeg != null
            ? InferredValue.given(options.tiltDeg)
            : new InferredValue<>(usual.tiltDeg(), unseen);
    azimuthDeg =
        options.azimuthDeg != null
            ? InferredValue.given(options.azimuthDeg)
            : new InferredValue<>(trough ? 0 : usual.azimuthDeg(), unseen);
    boolean frosts = Math.abs(facts.location().latitudeDeg()) > 42;
    fluid =
        options.fluid != null
            ? InferredValue.given(options.fluid)
            : new InferredValue<>(
                trough ? "therminol-vp1" : frosts ? "propylene-glycol-30" : "water",
                "only the usual fluid of such a field at this latitude. Frost protection depends on it");
    options.fileKeys.forEach((key, value) -> fileKeys.put(key, InferredValue.given(value)));
  }

  SiteText text() {
    Location location = facts.location();
    SiteText text =
        new SiteText()
            .comment(
                0,
                "Written by `heliostream init --from`. Check each value that is marked as a guess. docs/site-file.md lists every key.")
            .line("")
            .line("clock: wall # for a live plant; write `data` to feed old files to the service")
            .line("")
            .line("plants:")
            .line("  - id: " + SiteText.quoted(options.id))
            .line("    location:")
            .key("latitude", InferredValue.given(location.latitudeDeg()))
            .key("longitude", InferredValue.given(location.longitudeDeg()))
            .key("elevation_m", InferredValue.given(location.elevationM()))
            .key("zone", SiteText.quoted(location.zone().getId()), "")
            .line("")
            .line("    field:")
            .key("type", StoredJson.word(facts.type()), "")
            .key("aperture_m2", InferredValue.given(facts.apertureM2()));
    if (facts.type() == FieldType.TROUGH) {
      text.key("axis_azimuth_deg", azimuthDeg);
    } else {
      text.key("tilt_deg", tiltDeg).key("azimuth_deg", azimuthDeg);
    }
    text.key("fluid", SiteText.quoted(fluid.value()), fluid.evidence()).line("");
    operation.ifPresentOrElse(
        usual ->
            text.line("    control:")
                .line(
                    "      authority: advisory # the PLC ignores the commands; read docs/plc.md before closing the loop")
                .key("setpoint_c", usual.setpointC())
                .key("limit_c", usual.limitC())
                .key("min_flow_m3h", usual.minFlowM3h())
                .key("max_flow_m3h", usual.maxFlowM3h()),
        () ->
            text.comment(
                4, "The pump never ran in sun in these files, so there is no `control` section."));
    if (!fileKeys.isEmpty()) {
      text.line("").line("    file:");
      fileKeys.forEach(
          (key, value) ->
              text.key(SiteText.quoted(key), SiteText.quoted(value.value()), value.evidence()));
    }
    text.line("").line("    columns:");
    options.columns.forEach(
        (key, heading) -> {
          if (Signal.ofKey(key).isEmpty() || heading.equals("none")) {
            text.key(SiteText.quoted(key), SiteText.quoted(heading), "");
          }
        });
    columns.forEach(text::column);
    notes.forEach(note -> text.comment(6, note));
    return text.line("")
        .comment(4, "The output of `heliostream fit`.")
        .line("    # model: model.json");
  }

  /** The plant as every other command will read it. */
  Plant plant() throws IOException {
    Path file = Files.createTempFile("heliostream", ".yaml");
    try {
      return SiteFile.read(Files.writeString(file, text().toString())).plant(null);
    } catch (BadInputException e) {
      throw new BadInputException(
          String.valueOf(e.getMessage())
              .replaceFirst(
                  "^" + Pattern.quote(file.toString()) + ":\\d+: (plants\\[0\\]\\.)?", ""),
          e);
    } finally {
      Files.delete(file);
    }
  }
}
