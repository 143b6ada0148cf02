package io.heliostream.app.init;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.table.Table;
import io.heliostream.unit.Unit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a site file from a plant's files, proves it by reading them, and writes it. */
public final class SiteFromFiles {
  private static final Pattern ASKS_FOR_KEY = Pattern.compile("\\b(file|columns)\\.([a-z_0-9]+)");

  /** What {@code --json} prints. */
  private record Written(
      String file, long rows, List<SiteText.Entry> guesses, List<String> warnings, String next) {}

  private final FromOptions options;
  private final UserPrompts questions;
  private final PlantFacts facts;
  private final SiteDraft draft;
  private final List<String> warnings = new ArrayList<>();

  private SiteFromFiles(FromOptions options, UserPrompts questions) {
    this.options = options;
    this.questions = questions;
    this.facts = PlantFacts.of(options, questions);
    this.draft = new SiteDraft(options, facts);
  }

  /**
   * Writes the file, unless the data leave something open that the user has not settled.
   *
   * @param terminal where to read answers from; null if there is none
   * @param prompts where to put the questions
   */
  public static void write(
      Path site,
      FromOptions options,
      @Nullable BufferedReader terminal,
      PrintWriter prompts,
      ResultOptions result)
      throws IOException {
    if (!options.isComplete() && terminal == null) {
      throw new BadInputException(
          "init --from needs --latitude, --longitude, --zone and --aperture-m2, or a terminal at which to ask for them.");
    }
    new SiteFromFiles(options, new UserPrompts(options.isComplete() ? null : terminal, prompts))
        .write(site, result);
  }

  private void write(Path site, ResultOptions result) throws IOException {
    long rows;
    try {
      workOut(new ColumnSurvey(options, draft, questions).survey());
      Plant plant = draft.plant();
      try (Table table =
          PlantFiles.read(
              plant, options.files, result, Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H)) {
        rows = table.summary().rows();
        warnings.forEach(result::warn);
        warnings.addAll(table.summary().warnings());
      }
    } catch (BadInputException e) {
      throw withFlag(e);
    }
    SiteText text = draft.text();
    Files.createDirectories(site.toAbsolutePath().resolveSibling("."));
    Files.writeString(site, text.toString(), StandardOpenOption.CREATE_NEW);
    String data =
        options.files.size() > 4
            ? "FILE..."
            : options.files.stream()
                .map(file -> SiteText.forShell(file.toString()))
                .collect(Collectors.joining(" "));
    String next =
        "heliostream fit "
            + SiteText.forShell(site.toString())
            + " "
            + data
            + " --out "
            + SiteText.forShell(site.resolveSibling("model.json").toString());
    result.print(
        new Written(site.toString(), rows, text.guesses(), warnings, next),
        () ->
            text.guesses().stream()
                .map(
                    guess -> String.format(Locale.ROOT, "  %-17s %s\n", guess.key(), guess.value()))
                .collect(
                    Collectors.joining(
                        "",
                        "Wrote "
                            + site
                            + ", which reads "
                            + rows
                            + " rows. Check these guesses; the file gives the evidence for each:\n",
                        "Next: " + next)));
  }

  /** The reader's messages name keys of a site file, and there is none yet. */
  private static BadInputException withFlag(BadInputException e) {
    String message = String.valueOf(e.getMessage());
    Matcher key = ASKS_FOR_KEY.matcher(message.substring(Math.max(0, message.indexOf(". "))));
    if (!key.find() || message.contains("--")) {
      return e;
    }
    String flag =
        key.group(1).equals("file")
            ? "--file " + key.group(2) + "=VALUE"
            : message.contains(" unit")
                ? "--unit " + key.group(2) + "=UNIT"
                : "--column " + key.group(2) + "=HEADING";
    return new BadInputException(message + " With init, write that as " + flag + ".", e);
  }

  private void workOut(List<CandidateColumn> all) throws IOException {
    Location location = facts.location();
    boolean planeKnown = options.tiltDeg != null && options.azimuthDeg != null;
    SunColumns.Findings sun =
        new SunColumns(
                location,
                facts.type(),
                planeKnown
                    ? SensorView.plane(draft.tiltDeg.value(), draft.azimuthDeg.value())
                    : null,
                questions)
            .find(all, draft.plant().files());
    draft.columns.putAll(sun.columns());
    sun.plane().filter(plane -> facts.type() == FieldType.FLAT_PLATE).ifPresent(this::takePlane);
    List<CandidateColumn> rest = new ArrayList<>(all);
    sun.columns().values().forEach(mapping -> rest.removeAll(mapping.sensors()));
    LoggerClock clock = clock(sun, rest);

    TemperatureColumns temperatures =
        new TemperatureColumns(location, facts.type(), clock, questions);
    TemperatureColumns.Air air = temperatures.air(rest);
    air.mapping().ifPresent(mapping -> draft.columns.put(Signal.AMBIENT_C, mapping));
    if (air.mapping().isEmpty()) {
      note(
          air.rivals().isEmpty()
              ? "No column looks like the air temperature. If there is one, name it as ambient_c."
              : "Any of "
                  + SiteText.listed(air.rivals())
                  + " may be the air temperature. Name the right one as ambient_c.");
    }
    rest.removeAll(air.rivals());
    takeOtherSignals(rest);

    Function<FieldSpec, SunnySpells> spells =
        field ->
            new SunnySpells(sun.columns(), clock, location, field, draft.columns.get(Signal.FOCUS));
    Function<FieldSpec, LoopColumns> search =
        field ->
            new LoopColumns(
                rest, spells.apply(field), temperatures, air.mapping(), field, location);
    if (facts.type() == FieldType.TROUGH && options.azimuthDeg == null) {
      chooseAxis(search);
    }
    FieldSpec field = draft.plant().field();
    LoopColumns.Findings loop = search.apply(field).choose(questions);
    draft.columns.putAll(loop.columns());
    draft.columns.forEach(SiteFromFiles::refuseUnknownUnit);
    draft.operation = OperatingRange.of(loop.columns(), spells.apply(field), field);
    if (loop.heatShare() < 0.3 || loop.heatShare() > 1.7) {
      note(
          String.format(
              Locale.ROOT,
              "The heat is %.0f%% of a typical collector's. Check aperture_m2, and that the flow is the whole field's.",
              100 * loop.heatShare()));
    }
    List<String> rows =
        rest.stream()
            .filter(
                column ->
                    column.hasTerm(HeadingTerm.PART)
                        && column.hasTerm(HeadingTerm.OUTLET)
                        && column.mayBe(Signal.ROWS_C))
            .map(column -> SiteText.quoted(column.name()))
            .toList();
    if (rows.size() > 1 && !draft.columns.containsKey(Signal.ROWS_C)) {
      draft.notes.add("If these are the outlets of single rows, protection can watch them:");
      draft.notes.add("rows_c: " + rows);
    }
  }

  private static void refuseUnknownUnit(Signal signal, ColumnMapping mapping) {
    for (CandidateColumn sensor : mapping.sensors()) {
      Optional<String> stated = sensor.column().statedUnit();
      if (stated.isPresent() && sensor.unit(signal).isEmpty()) {
        throw new BadInputException(
            SiteText.quoted(sensor.name())
                + " is in "
                + SiteText.quoted(stated.get())
                + ", which is not a known unit of "
                + signal.key()
                + ". Its values would suit "
                + mapping.unit().symbol()
                + ". Add --unit "
                + signal.key()
                + "=UNIT, or name another column with --column.");
      }
    }
  }

  private void takePlane(InferredValue<SensorView> plane) {
    if (options.tiltDeg == null) {
      draft.tiltDeg = new InferredValue<>(plane.value().tiltDeg(), plane.evidence());
    }
    if (options.azimuthDeg == null) {
      draft.azimuthDeg =
          new InferredValue<>(
              plane.value().azimuthDeg(),
              "as for the tilt. Both are the sensor's, which should be the collectors' too");
    }
  }

  private LoggerClock clock(SunColumns.Findings sun, List<CandidateColumn> others) {
    LoggerClock clock = sun.time().clock();
    boolean sunHasZone =
        sun.columns().values().stream().allMatch(mapping -> mapping.first().column().hasZone());
    if (!sunHasZone) {
      draft.fileKeys.put("zone", new InferredValue<>(clock.zoneName(), sun.time().zoneEvidence()));
    } else if (others.stream().anyMatch(column -> !column.column().hasZone())) {
      List<ZoneId> zones = Stream.of(facts.location().zone(), ZoneId.of("UTC")).distinct().toList();
      clock =
          new LoggerClock(
              questions.choose(
                  "Some files state no zone, and have no irradiance that would show it.",
                  "--file zone=",
                  zones,
                  ZoneId::getId),
              clock.stamp());
      draft.fileKeys.put("zone", InferredValue.given(clock.zoneName()));
    }
    if (clock.stamp() != Stamp.MIDDLE || !sun.time().stampEvidence().isEmpty()) {
      draft.fileKeys.putIfAbsent(
          "stamp", new InferredValue<>(StoredJson.word(clock.stamp()), sun.time().stampEvidence()));
    }
    return clock;
  }

  /** Those that the user named, and a trough's share in focus. */
  private void takeOtherSignals(List<CandidateColumn> rest) {
    for (CandidateColumn column : List.copyOf(rest)) {
      boolean focus =
          facts.type() == FieldType.TROUGH
              && column.given().isEmpty()
              && column.hasTerm(HeadingTerm.FOCUS)
              && !column.hasTerm(HeadingTerm.PART)
              && column.quantile(0) >= 0
              && column.quantile(1) <= 100;
      Signal signal = focus ? Signal.FOCUS : column.given().orElse(Signal.OUTLET_C);
      if (!List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H).contains(signal)
          && !draft.columns.containsKey(signal)) {
        Unit usual =
            focus && column.quantile(1) > 1
                ? Unit.named(signal, "%").orElseThrow()
                : Unit.of(signal);
        draft.columns.put(
            signal,
            new ColumnMapping(
                List.of(column),
                column.unit(signal).orElse(usual),
                focus ? "its heading says so" : "",
                ""));
        rest.remove(column);
      }
    }
  }

  /** Nearly all troughs lie north-south or east-west, and the heat over a day tells which. */
  private void chooseAxis(Function<FieldSpec, LoopColumns> search) throws IOException {
    InferredValue<Double> usual = draft.azimuthDeg;
    double northSouth = search.apply(draft.plant().field()).score();
    draft.azimuthDeg =
        InferredValue.of(
            90.0,
            "the heat follows the beam on an east-west axis better than on a north-south one");
    double lead = search.apply(draft.plant().field()).score() - northSouth;
    if (!(Math.abs(lead) > 0.1)) {
      draft.azimuthDeg = usual;
      note(
          "The heat does not show whether the axis lies north-south (0) or east-west (90). Check axis_azimuth_deg.");
    } else if (lead < 0) {
      draft.azimuthDeg =
          InferredValue.of(
              0.0,
              "the heat follows the beam on a north-south axis better than on an east-west one");
    }
  }

  private void note(String text) {
    draft.notes.add(text);
    warnings.add(text);
  }
}
