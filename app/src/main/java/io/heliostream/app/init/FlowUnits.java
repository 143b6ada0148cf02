package io.heliostream.app.init;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Tells a flow's unit from the heat that it carries, beside what the aperture should give. */
final class FlowUnits {
  /** At its best, a real field gives about this share of a typical collector's heat. */
  private static final double USUAL_SHARE = 0.9;

  // Dirt, shade and idle loops make a smaller share likelier than a larger one.
  private static final double LOG_SD_BELOW = 0.38;
  private static final double LOG_SD_ABOVE = 0.25;

  /**
   * @param share the heat in this unit, over that of a typical collector
   */
  record Trial(Unit unit, double share, double cost) {}

  private final FieldSpec field;
  private final SunnySpells spells;
  private final double[] airC;
  private final boolean american;

  FlowUnits(FieldSpec field, SunnySpells spells, double[] airC, boolean american) {
    this.field = field;
    this.spells = spells;
    this.airC = airC;
    this.american = american;
  }

  /** The stated unit, or else each usual one, the likeliest first. */
  List<Trial> trials(
      CandidateColumn inlet,
      CandidateColumn outlet,
      CandidateColumn flow,
      Unit scale,
      boolean[] running) {
    double[] in = spells.means(inlet);
    double[] out = spells.means(outlet);
    double[] flows = spells.means(flow);
    double[] sun = spells.apertureWm2();
    double brightWm2 =
        0.6
            * IntStream.range(0, sun.length)
                .filter(i -> running[i])
                .mapToDouble(i -> sun[i])
                .max()
                .orElse(0);
    DescriptiveStatistics asVolume = new DescriptiveStatistics();
    DescriptiveStatistics asMass = new DescriptiveStatistics();
    for (int i = 0; i < running.length; i++) {
      if (running[i] && sun[i] > brightWm2) {
        double inC = scale.convert(in[i]);
        double outC = scale.convert(out[i]);
        double gainWm2 = field.collector().eta0() * sun[i];
        double expectedW =
            field.apertureM2()
                * Math.max(
                    0.25 * gainWm2,
                    gainWm2 - field.collector().lossWm2((inC + outC) / 2 - airC[i]));
        double share = field.medium().heatW(flows[i], inC, outC) / expectedW;
        asVolume.addValue(share);
        asMass.addValue(share / field.medium().densityKgm3(inC));
      }
    }
    // The upper quartile leaves out the hours of warming up.
    double volumeShare = asVolume.getPercentile(75);
    double massShare = asMass.getPercentile(75);
    List<Trial> trials = new ArrayList<>();
    for (Map.Entry<Unit, Double> unit :
        flow.unit(Signal.FLOW_M3H)
            .map(stated -> Map.of(stated, 0.0))
            .orElseGet(this::usualUnits)
            .entrySet()) {
      double share =
          unit.getKey().factor()
              * (unit.getKey().basis() == Unit.Basis.MASS ? massShare : volumeShare);
      double logSd = share < USUAL_SHARE ? LOG_SD_BELOW : LOG_SD_ABOVE;
      trials.add(
          new Trial(
              unit.getKey(),
              share,
              share > 0
                  ? unit.getValue() + Math.pow(Math.log(share / USUAL_SHARE) / logSd, 2)
                  : Double.POSITIVE_INFINITY));
    }
    trials.sort(Comparator.comparingDouble(Trial::cost));
    return trials;
  }

  /**
   * Each with the cost of its being unusual. Oil is mostly metered by mass, and water by volume.
   */
  private Map<Unit, Double> usualUnits() {
    boolean oil = field.type() == FieldType.TROUGH;
    Map<Unit, Double> units = new LinkedHashMap<>();
    BiConsumer<String, Double> add =
        (symbol, cost) -> units.put(Unit.named(Signal.FLOW_M3H, symbol).orElseThrow(), cost);
    add.accept("m3/h", 0.0);
    add.accept("l/s", oil ? 3.0 : 1.0);
    add.accept("l/min", 1.0);
    add.accept("l/h", oil ? 2.0 : 1.0);
    add.accept("kg/s", oil ? 0.0 : 2.0);
    add.accept("kg/h", oil ? 1.0 : 2.0);
    add.accept("t/h", 3.0);
    add.accept("m3/s", 2.0);
    add.accept("gpm", american ? 0.0 : 6.0);
    return units;
  }

  InferredValue<Unit> choose(CandidateColumn flow, List<Trial> trials, UserPrompts questions) {
    Trial best = trials.get(0);
    if (flow.unit(Signal.FLOW_M3H).isPresent()) {
      return InferredValue.given(best.unit);
    }
    // Within this factor, as l/s and kg/s are, a fit's gain takes up the difference.
    Predicate<Trial> alike = trial -> Math.abs(Math.log(trial.share / best.share)) < Math.log(1.5);
    List<Trial> rivals =
        trials.stream()
            .filter(
                trial ->
                    trial.equals(best) || (!alike.test(trial) && !(trial.cost > best.cost + 3)))
            .toList();
    if (rivals.size() > 1 || !(best.share > 0.3 && best.share < 1.7)) {
      String doubt =
          "The unit of "
              + flow.name()
              + " is not stated, and the field's heat does not show it. Check --aperture-m2.";
      return InferredValue.given(
          questions.choose(
                  doubt,
                  "--unit flow_m3h=",
                  rivals.size() > 1 ? rivals : trials,
                  trial -> trial.unit.symbol())
              .unit);
    }
    String others =
        trials.stream()
            .skip(1)
            .filter(alike)
            .map(trial -> trial.unit.symbol())
            .collect(Collectors.joining(" or "));
    return InferredValue.of(
        best.unit,
        "the heat in good hours is then %.0f%% of a typical collector's%s",
        100 * best.share,
        others.isEmpty() ? "" : "; " + others + " would fit too");
  }
}
