package io.heliostream.app.init;

import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Progress;
import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.DateOrder;
import io.heliostream.table.SampledColumn;
import io.heliostream.table.Survey;
import io.heliostream.unit.Unit;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Samples the files' columns, and marks those that the user has named. */
final class ColumnSurvey {
  private final FromOptions options;
  private final SiteDraft draft;
  private final UserPrompts questions;

  ColumnSurvey(FromOptions options, SiteDraft draft, UserPrompts questions) {
    this.options = options;
    this.draft = draft;
    this.questions = questions;
  }

  List<CandidateColumn> survey() throws IOException {
    List<SampledColumn> columns;
    try (Progress progress = Progress.start("Surveying", options.files.size())) {
      columns = Survey.read(options.files, draft.plant().files(), file -> progress.step());
    } catch (BadInputException e) {
      if (draft.fileKeys.containsKey("date_order")
          || !String.valueOf(e.getMessage()).contains("Set file.date_order to")) {
        throw e;
      }
      String doubt = String.valueOf(e.getMessage()).replaceFirst(" Set file.*", "");
      draft.fileKeys.put(
          "date_order",
          InferredValue.given(
              StoredJson.word(
                  questions.choose(
                      doubt,
                      "--file date_order=",
                      List.of(DateOrder.values()),
                      StoredJson::word))));
      return survey();
    }
    options.columns.forEach(
        (key, heading) -> {
          if (Signal.ofKey(key).isPresent()
              && !heading.equals("none")
              && columns.stream().noneMatch(column -> isNamed(column, heading, columns))) {
            throw new BadInputException(
                "--column "
                    + key
                    + " is "
                    + SiteText.quoted(heading)
                    + ", but the columns with numbers are "
                    + SiteText.listed(
                        columns.stream()
                            .map(column -> new CandidateColumn(column, null, Map.of()))
                            .toList())
                    + ".");
          }
        });
    Map<Signal, Unit> units = givenUnits();
    List<CandidateColumn> candidates = new ArrayList<>();
    for (SampledColumn column : columns) {
      Optional<Signal> given =
          Signal.ALL.stream()
              .filter(
                  signal ->
                      isNamed(
                          column,
                          options.columns.getOrDefault(signal.key(), signal.key()),
                          columns))
              .findFirst();
      candidates.add(new CandidateColumn(column, given.orElse(null), units));
    }
    return candidates;
  }

  /** An exact heading, or else one that differs in letter case or by its unit. */
  private static boolean isNamed(SampledColumn column, String heading, List<SampledColumn> all) {
    String plain = Normalizer.normalize(heading, Normalizer.Form.NFKC);
    return all.stream().anyMatch(other -> other.name().equals(plain))
        ? column.name().equals(plain)
        : column.name().replaceFirst("\\s*[\\[(].*", "").equalsIgnoreCase(plain);
  }

  private Map<Signal, Unit> givenUnits() {
    Map<Signal, Unit> units = new EnumMap<>(Signal.class);
    options.units.forEach(
        (key, spelling) -> {
          Signal signal =
              Signal.ofKey(key)
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "--unit names "
                                  + SiteText.quoted(key)
                                  + ". Name a signal, such as flow_m3h."));
          units.put(
              signal,
              Unit.named(signal, spelling)
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "--unit "
                                  + key
                                  + " is "
                                  + SiteText.quoted(spelling)
                                  + ". Give a unit such as "
                                  + Unit.choices(signal)
                                  + ".")));
        });
    return units;
  }
}
