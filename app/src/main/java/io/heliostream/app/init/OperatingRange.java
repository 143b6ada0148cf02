package io.heliostream.app.init;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** How the plant is usually run, as a start for the {@code control} section. */
record OperatingRange(
    InferredValue<Double> setpointC,
    InferredValue<Double> limitC,
    InferredValue<Double> minFlowM3h,
    InferredValue<Double> maxFlowM3h) {
  private static final double BAND_K = 3;
  private static final double HEADROOM_K = 10;

  /** The usual limit of the oils in troughs. */
  private static final double OIL_LIMIT_C = 400;

  /** Nothing if the pump never ran in sun. */
  static Optional<OperatingRange> of(
      Map<Signal, ColumnMapping> loop, SunnySpells spells, FieldSpec field) {
    ColumnMapping inlet = Objects.requireNonNull(loop.get(Signal.INLET_C));
    ColumnMapping outlet = Objects.requireNonNull(loop.get(Signal.OUTLET_C));
    ColumnMapping flow = Objects.requireNonNull(loop.get(Signal.FLOW_M3H));
    double stopped = HeatBalanceFit.STOPPED_SHARE * flow.first().quantile(0.99);
    double brightWm2 = 0.5 * Arrays.stream(spells.apertureWm2()).max().orElse(0);
    double[] outletsC =
        IntStream.range(0, spells.count())
            .filter(
                i -> spells.means(flow.first())[i] > stopped && spells.apertureWm2()[i] > brightWm2)
            .mapToDouble(
                i ->
                    Signal.OUTLET_C.screened(
                        outlet.unit().convert(spells.means(outlet.first())[i])))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    long[] minutes = flow.first().minutes(1);
    // A mean over a start or a stop is below any flow that the pump really gave.
    double[] flowsM3h =
        IntStream.range(0, minutes.length)
            .filter(
                i ->
                    IntStream.rangeClosed(Math.max(0, i - 1), Math.min(minutes.length - 1, i + 1))
                        .allMatch(near -> flow.first().at(minutes[near]) > stopped / 2))
            .mapToLong(i -> minutes[i])
            .mapToDouble(
                minute ->
                    flow.mean(minute, 1)
                        / (flow.unit().basis() == Unit.Basis.MASS
                            ? field.medium().densityKgm3(inlet.mean(minute, 1))
                            : 1))
            .filter(m3h -> m3h > 0.002 && m3h < Signal.FLOW_M3H.max() / 2)
            .sorted()
            .toArray();
    if (outletsC.length == 0 || flowsM3h.length == 0) {
      return Optional.empty();
    }
    InferredValue<Double> setpoint = setpoint(outletsC);
    if (setpoint.value() <= field.medium().freezingC()
        || setpoint.value() + HEADROOM_K > Signal.OUTLET_C.max()) {
      return Optional.empty();
    }
    double limitC = setpoint.value() + HEADROOM_K;
    limitC =
        field.type() == FieldType.TROUGH && setpoint.value() <= OIL_LIMIT_C - 2
            ? Math.min(OIL_LIMIT_C, limitC)
            : limitC;
    double most = rounded(flowsM3h[(int) (0.998 * (flowsM3h.length - 1))]);
    double least = rounded(flowsM3h[(int) (0.02 * (flowsM3h.length - 1))]);
    return Optional.of(
        new OperatingRange(
            setpoint,
            InferredValue.of(
                limitC,
                "a margin over the setpoint. Data cannot show the limit: take it from the plant's design"),
            least < 0.8 * most
                ? InferredValue.of(least, "the running pump gave more for 98%% of the time")
                : InferredValue.of(
                    rounded(most / 2),
                    "half the largest, since the flow hardly varies in these files"),
            InferredValue.of(most, "the largest in these files; the pump may give more")));
  }

  private static InferredValue<Double> setpoint(double[] sortedC) {
    int from = 0;
    int count = 0;
    for (int low = 0, high = 0; high < sortedC.length; high++) {
      while (sortedC[high] - sortedC[low] > BAND_K) {
        low++;
      }
      if (high - low + 1 >= count) {
        from = low;
        count = high - low + 1;
      }
    }
    double share = count / (double) sortedC.length;
    return share > 0.3
        ? InferredValue.of(
            Math.rint(sortedC[from + count / 2]),
            "in strong sun the outlet is within 1.5 K of this for %.0f%% of the time",
            100 * share)
        : InferredValue.of(
            Math.rint(sortedC[sortedC.length * 3 / 4]),
            "the outlet has no constant level; in strong sun it is above this a quarter of the time");
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
  }
}
