package io.heliostream.app.init;

import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Finds the field's inlet, outlet and flow: the three columns that best obey its heat balance. */
final class LoopColumns {
  private static final List<Signal> ROLES =
      List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H);
  private static final int MOST_FOR_A_ROLE = 24;

  /** A lead in score below this leaves two columns about as likely. */
  private static final double CLEAR_LEAD = 0.2;

  /** Sensors that differ by less than this on average measure the same fluid. */
  private static final double SAME_WITHIN_K = 0.7;

  /** One choice of columns, in the order inlet, outlet, flow. */
  record Trial(List<CandidateColumn> columns, HeatBalanceFit fit, double score) {}

  /**
   * @param heatShare the heat over that of a typical collector of this aperture
   */
  record Findings(Map<Signal, ColumnMapping> columns, double heatShare) {}

  private final SunnySpells spells;
  private final TemperatureColumns temperatures;
  private final Optional<ColumnMapping> air;
  private final double[] airC;
  private final FlowUnits flowUnits;
  private final List<CandidateColumn> all;
  private final List<Trial> trials = new ArrayList<>();

  LoopColumns(
      List<CandidateColumn> all,
      SunnySpells spells,
      TemperatureColumns temperatures,
      Optional<ColumnMapping> air,
      FieldSpec field,
      Location location) {
    this.all = all;
    this.spells = spells;
    this.temperatures = temperatures;
    this.air = air;
    this.airC =
        IntStream.range(0, spells.count())
            .mapToDouble(
                i ->
                    air.map(found -> found.unit().convert(spells.means(found.first())[i]))
                        .filter(Double::isFinite)
                        .orElse(15.0))
            .toArray();
    this.flowUnits = new FlowUnits(field, spells, airC, TemperatureColumns.isAmerican(location));
    List<CandidateColumn> flows = options(Signal.FLOW_M3H);
    List<CandidateColumn> outlets = options(Signal.OUTLET_C);
    for (CandidateColumn inlet : options(Signal.INLET_C)) {
      for (CandidateColumn outlet : outlets) {
        flows.forEach(flow -> addTrial(inlet, outlet, flow));
      }
    }
    trials.sort(Comparator.comparingDouble(trial -> -trial.score));
  }

  /** How well the best three columns fit. */
  double score() {
    return trials.isEmpty() ? Double.NEGATIVE_INFINITY : trials.get(0).score;
  }

  private List<CandidateColumn> options(Signal role) {
    List<CandidateColumn> given =
        all.stream().filter(column -> column.given().equals(Optional.of(role))).toList();
    List<CandidateColumn> options =
        all.stream()
            .filter(
                column ->
                    given.isEmpty()
                        ? column.mayBe(role) && suits(column, role)
                        : column.equals(given.get(0)))
            .sorted(Comparator.comparingDouble(column -> -column.headingScore(role)))
            .toList();
    if (options.isEmpty()) {
      throw new BadInputException(
          "No column can be "
              + role.key()
              + ". Add --column "
              + role.key()
              + "=HEADING. The files also have "
              + SiteText.listed(all)
              + ".");
    }
    // Beyond the limit, columns could only be dropped by their order in the file.
    if (options.size() > MOST_FOR_A_ROLE
        && options.get(MOST_FOR_A_ROLE).headingScore(role)
            > options.get(0).headingScore(role) - 0.5) {
      throw new BadInputException(
          "More than "
              + MOST_FOR_A_ROLE
              + " columns may be "
              + role.key()
              + ". Add --column "
              + role.key()
              + "=HEADING, or export fewer columns.");
    }
    return options.subList(0, Math.min(MOST_FOR_A_ROLE, options.size()));
  }

  private boolean suits(CandidateColumn column, Signal role) {
    if (role == Signal.FLOW_M3H) {
      double top = column.quantile(0.99);
      return column.isLabelled(role) || (top > 0 && column.quantile(0.02) > -0.05 * top);
    }
    return !temperatures.scales(column, role).isEmpty()
        && (column.headingScore(role) > 0
            || (!column.restsAtZero() && column.quantile(0.02) < column.quantile(0.98)));
  }

  private void addTrial(CandidateColumn inlet, CandidateColumn outlet, CandidateColumn flow) {
    List<Unit> scales = new ArrayList<>(temperatures.scales(outlet, Signal.OUTLET_C));
    if (inlet.equals(outlet) || flow.equals(inlet) || flow.equals(outlet)) {
      return;
    }
    Unit scale =
        air.map(ColumnMapping::unit)
            .filter(scales::contains)
            .orElse(scales.isEmpty() ? Unit.of(Signal.OUTLET_C) : scales.get(0));
    HeatBalanceFit fit =
        HeatBalanceFit.of(
            spells, inlet, outlet, flow, Arrays.stream(airC).map(scale::invert).toArray());
    double sizeCost =
        fit.explained() >= 0
            ? flowUnits.trials(inlet, outlet, flow, scale, fit.running()).get(0).cost()
            : 0;
    List<CandidateColumn> columns = List.of(inlet, outlet, flow);
    double headings =
        IntStream.range(0, 3).mapToDouble(i -> columns.get(i).headingScore(ROLES.get(i))).sum();
    trials.add(new Trial(columns, fit, fit.score() + headings - Math.min(1.2, 0.08 * sizeCost)));
  }

  Findings choose(UserPrompts questions) {
    List<Trial> left = trials;
    if (left.isEmpty()) {
      throw new BadInputException(
          "The files need an inlet temperature, an outlet temperature and a flow, and have only "
              + SiteText.listed(all)
              + ".");
    }
    Map<Signal, List<CandidateColumn>> sensors = new EnumMap<>(Signal.class);
    Set<Signal> answered = EnumSet.noneOf(Signal.class);
    for (int place : new int[] {2, 1, 0}) {
      Signal role = ROLES.get(place);
      double least = left.get(0).score - CLEAR_LEAD;
      List<CandidateColumn> ranked =
          left.stream().map(trial -> trial.columns.get(place)).distinct().toList();
      List<CandidateColumn> near =
          Stream.concat(
                  left.stream()
                      .filter(trial -> trial.score > least)
                      .map(trial -> trial.columns.get(place)),
                  siblings(ranked, role).stream())
              .distinct()
              .toList();
      boolean unproven =
          !(left.get(0).fit.explained() > 0.3)
              && near.get(0).headingScore(role) < 0.5
              && near.get(0).given().isEmpty();
      Optional<List<CandidateColumn>> settled =
          unproven ? Optional.empty() : settle(near, ranked, role);
      if (settled.isEmpty()) {
        answered.add(role);
      }
      List<CandidateColumn> chosen =
          settled.orElseGet(
              () ->
                  List.of(
                      questions.choose(
                          unproven
                              ? "No columns follow the field's heat balance well enough to show which is "
                                  + role.key()
                                  + "."
                              : "Several columns are about as likely to be " + role.key() + ".",
                          "--column " + role.key() + "=",
                          unproven ? ranked.subList(0, Math.min(6, ranked.size())) : near,
                          CandidateColumn::name)));
      sensors.put(role, chosen);
      left = left.stream().filter(trial -> chosen.contains(trial.columns.get(place))).toList();
    }
    return findings(left.get(0), sensors, answered, questions);
  }

  /**
   * Several temperatures a few kelvin apart are those of single loops and of their header. A loop's
   * may fit best, since no pipe delays it.
   */
  private List<CandidateColumn> siblings(List<CandidateColumn> ranked, Signal role) {
    CandidateColumn best = ranked.get(0);
    List<CandidateColumn> similar =
        ranked.stream()
            .filter(
                column ->
                    isHeadedAlike(column, best, role)
                        && apart(spells.means(column), best, role) < 10)
            .toList();
    return role != Signal.FLOW_M3H && similar.size() > 3 ? similar : List.of();
  }

  private boolean isHeadedAlike(CandidateColumn one, CandidateColumn other, Signal role) {
    return Math.abs(one.headingScore(role) - other.headingScore(role)) < 0.1;
  }

  /** The columns of a role, unless those near the top are really different things. */
  private Optional<List<CandidateColumn>> settle(
      List<CandidateColumn> near, List<CandidateColumn> ranked, Signal role) {
    CandidateColumn best = near.get(0);
    if (best.given().isPresent()) {
      return Optional.of(
          all.stream().filter(column -> column.given().equals(best.given())).toList());
    }
    List<CandidateColumn> alike =
        all.stream()
            .filter(column -> ranked.contains(column) && isHeadedAlike(column, best, role))
            .toList();
    Optional<CandidateColumn> total =
        alike.stream().filter(column -> combines(column, alike, best, role)).findFirst();
    if (total.isPresent()) {
      return total.map(List::of);
    }
    List<CandidateColumn> same =
        alike.stream()
            .filter(
                column ->
                    column.unit(role).equals(best.unit(role))
                        && apart(spells.means(column), best, role) < 1)
            .toList();
    return same.containsAll(near) && !best.hasTerm(HeadingTerm.PART)
        ? Optional.of(same)
        : near.size() == 1 ? Optional.of(near) : Optional.empty();
  }

  /** Whether a column is the sum of the loops' flows, or the mean of their unlike temperatures. */
  private boolean combines(
      CandidateColumn total, List<CandidateColumn> alike, CandidateColumn best, Signal role) {
    boolean sums = role == Signal.FLOW_M3H;
    List<CandidateColumn> parts =
        alike.stream()
            .filter(
                column ->
                    !column.equals(total)
                        && (sums
                            ? column.quantile(0.9) < 0.8 * total.quantile(0.9)
                                && (column.isLabelled(role) || correlated(column, total))
                            : apart(spells.means(column), total, role) < 15))
            .toList();
    if (parts.size() < 2
        || !(total.equals(best) || parts.contains(best))
        || (!sums && parts.stream().allMatch(part -> apart(spells.means(part), total, role) < 1))) {
      return false;
    }
    double[] combined =
        IntStream.range(0, spells.count())
            .mapToDouble(
                i ->
                    parts.stream().mapToDouble(part -> spells.means(part)[i]).sum()
                        / (sums ? 1 : parts.size()))
            .toArray();
    return apart(combined, total, role) < (sums ? 5 : 1);
  }

  private boolean correlated(CandidateColumn one, CandidateColumn other) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, spells.count())
        .filter(i -> !Double.isNaN(spells.means(one)[i] + spells.means(other)[i]))
        .forEach(i -> line.addData(spells.means(one)[i], spells.means(other)[i]));
    return line.getR() > 0.7;
  }

  /** The median difference from a column, as a multiple of what two good sensors show. */
  private double apart(double[] values, CandidateColumn column, Signal role) {
    double[] own = spells.means(column);
    double[] differences =
        IntStream.range(0, own.length)
            .mapToDouble(i -> Math.abs(values[i] - own[i]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double tolerance = role == Signal.FLOW_M3H ? 0.02 * column.quantile(0.99) : SAME_WITHIN_K;
    return differences.length == 0
        ? Double.POSITIVE_INFINITY
        : differences[differences.length * 2 / 3] / tolerance;
  }

  private Findings findings(
      Trial best,
      Map<Signal, List<CandidateColumn>> sensors,
      Set<Signal> answered,
      UserPrompts questions) {
    CandidateColumn inlet = best.columns.get(0);
    CandidateColumn outlet = best.columns.get(1);
    CandidateColumn flow = best.columns.get(2);
    InferredValue<Unit> scale = temperatures.scale(inlet, outlet, air);
    List<FlowUnits.Trial> units =
        flowUnits.trials(inlet, outlet, flow, scale.value(), best.fit.running());
    InferredValue<Unit> flowUnit = flowUnits.choose(flow, units, questions);
    Map<Signal, ColumnMapping> columns = new EnumMap<>(Signal.class);
    sensors.forEach(
        (role, chosen) -> {
          InferredValue<Unit> unit =
              role == Signal.FLOW_M3H
                  ? flowUnit
                  : chosen.get(0).unit(role).map(InferredValue::given).orElse(scale);
          boolean given = answered.contains(role) || chosen.get(0).given().isPresent();
          columns.put(
              role,
              new ColumnMapping(
                  chosen,
                  unit.value(),
                  given ? "" : evidence(role, chosen, best.fit),
                  unit.evidence()));
        });
    return new Findings(
        columns,
        units.stream()
            .filter(trial -> trial.unit().equals(flowUnit.value()))
            .findFirst()
            .orElseThrow()
            .share());
  }

  private String evidence(Signal role, List<CandidateColumn> chosen, HeatBalanceFit fit) {
    List<String> reasons = new ArrayList<>();
    CandidateColumn column = chosen.get(0);
    if (column.hasTerm(
        role == Signal.FLOW_M3H
            ? HeadingTerm.FLOW
            : role == Signal.INLET_C ? HeadingTerm.INLET : HeadingTerm.OUTLET)) {
      reasons.add("its heading says so");
    } else if (role != Signal.FLOW_M3H
        && column.hasTerm(role == Signal.INLET_C ? HeadingTerm.OUTLET : HeadingTerm.INLET)) {
      reasons.add("although its heading says the opposite");
    }
    if (fit.explained() >= 0) {
      reasons.add(
          role == Signal.FLOW_M3H
              ? String.format(
                  Locale.ROOT,
                  "the heat balance explains %.0f%% of the variation in flow times rise",
                  Math.floor(100 * fit.explained()))
              : role == Signal.OUTLET_C
                  ? "it is the one that warms with the sun"
                  : "the rise from it to the outlet follows the sun best");
    } else {
      reasons.add("the files have too little sun with the pump running to confirm it");
    }
    if (chosen.size() > 1) {
      reasons.add("these sensors agree");
    }
    return String.join("; ", reasons);
  }
}
