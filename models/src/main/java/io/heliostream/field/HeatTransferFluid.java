package io.heliostream.field;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A heat transfer fluid: a named one, a glycol at some share, or a user's table. Properties are
 * held constant outside the range of their data.
 */
public final class HeatTransferFluid {
  /** Saturated liquid, from the steam tables. */
  public static final HeatTransferFluid WATER =
      new HeatTransferFluid(
          "water",
          0,
          FluidProperty.parabola(0, 180, 999.8, 965.3, 887.0),
          FluidProperty.parabola(0, 180, 4205, 4205, 4405));

  public static final HeatTransferFluid PROPYLENE_GLYCOL_30 =
      new HeatTransferFluid(
          "propylene-glycol-30",
          -13,
          FluidProperty.parabola(0, 120, 1032, 1001, 953),
          FluidProperty.parabola(0, 120, 3800, 3960, 4120));

  public static final HeatTransferFluid PROPYLENE_GLYCOL_50 =
      new HeatTransferFluid(
          "propylene-glycol-50",
          -33,
          FluidProperty.parabola(0, 120, 1051, 1012, 963),
          FluidProperty.parabola(0, 120, 3455, 3686, 3918));

  public static final HeatTransferFluid THERMINOL_VP1 =
      new HeatTransferFluid(
          "therminol-vp1",
          12,
          FluidProperty.parabola(20, 400, 1064, 904, 694),
          FluidProperty.parabola(20, 400, 1546, 2075, 2628));

  /** Tables are the makers' data as CoolProp gives them, continued to the ends of their range. */
  private static final List<HeatTransferFluid> NAMED =
      List.of(
          WATER,
          PROPYLENE_GLYCOL_30,
          PROPYLENE_GLYCOL_50,
          THERMINOL_VP1,
          tabulated(
              "syltherm-800",
              -60,
              List.of(
                  new Point(-40, 989, 1507),
                  new Point(20, 936, 1609),
                  new Point(100, 865, 1745),
                  new Point(200, 774, 1916),
                  new Point(300, 672, 2087),
                  new Point(400, 549, 2257))),
          tabulated(
              "therminol-66",
              -32,
              List.of(
                  new Point(0, 1021, 1493),
                  new Point(100, 955, 1838),
                  new Point(200, 885, 2194),
                  new Point(300, 808, 2570),
                  new Point(380, 740, 2883))),
          // ORNL's fit to Dow's data up to 300 C; above that, Therminol VP-1, the same eutectic.
          tabulated(
              "dowtherm-a",
              12,
              List.of(
                  new Point(20, 1065, 1575), new Point(300, 815, 2358), new Point(400, 698, 2606))),
          // 60% sodium nitrate and 40% potassium nitrate (Zavoico 2001). Crystals form from 238 C.
          tabulated(
              "solar-salt", 238, List.of(new Point(240, 1937, 1484), new Point(600, 1708, 1546))));

  private static final String TABLE_KEY = "table";
  private static final Pattern GLYCOL_KEY =
      Pattern.compile("(ethylene|propylene)-glycol-(\\d{1,3}(?:\\.\\d{1,3})?)");

  /** One row of a fluid's table. */
  public record Point(double temperatureC, double densityKgm3, double heatCapacityJkgk) {}

  private final String key;
  private final double freezingC;
  private final FluidProperty density;
  private final FluidProperty heatCapacity;
  private final List<Point> table;

  private HeatTransferFluid(
      String key, double freezingC, FluidProperty density, FluidProperty heatCapacity) {
    this.key = key;
    this.freezingC = freezingC;
    this.density = density;
    this.heatCapacity = heatCapacity;
    table = List.of();
  }

  private HeatTransferFluid(String key, double freezingC, List<Point> points) {
    this.key = key;
    this.freezingC = freezingC;
    density = FluidProperty.interpolated(points, Point::densityKgm3);
    heatCapacity = FluidProperty.interpolated(points, Point::heatCapacityJkgk);
    table = key.equals(TABLE_KEY) ? List.copyOf(points) : List.of();
  }

  private static HeatTransferFluid tabulated(String key, double freezingC, List<Point> points) {
    return new HeatTransferFluid(key, freezingC, points);
  }

  /** A user's fluid, linear between at least two points in rising order of temperature. */
  public static HeatTransferFluid ofTable(List<Point> points, double freezingC) {
    return new HeatTransferFluid(TABLE_KEY, freezingC, points);
  }

  /**
   * The fluid with this name in site files. A glycol's name ends in its percentage by mass, up to
   * 60, as in {@code ethylene-glycol-35}.
   */
  public static Optional<HeatTransferFluid> ofKey(String key) {
    String lower = key.toLowerCase(Locale.ROOT);
    Matcher glycol = GLYCOL_KEY.matcher(lower);
    if (!glycol.matches()) {
      return fixed(lower);
    }
    BigDecimal percent = new BigDecimal(glycol.group(2)).stripTrailingZeros();
    String name = glycol.group(1) + "-glycol-" + percent.toPlainString();
    double share = percent.doubleValue() / 100;
    Glycol kind = glycol.group(1).equals("ethylene") ? Glycol.ETHYLENE : Glycol.PROPYLENE;
    return share > Glycol.MOST_SHARE
        ? Optional.empty()
        : fixed(name)
            .or(() -> Optional.of(tabulated(name, kind.freezingC(share), kind.table(share))));
  }

  private static Optional<HeatTransferFluid> fixed(String key) {
    return NAMED.stream().filter(fluid -> fluid.key.equals(key)).findFirst();
  }

  /** The fluids that have a fixed name. */
  public static HeatTransferFluid[] values() {
    return NAMED.toArray(HeatTransferFluid[]::new);
  }

  /** One of {@link #values()} by its {@link #name()}. */
  public static HeatTransferFluid valueOf(String name) {
    return Stream.of(values())
        .filter(fluid -> fluid.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no fluid is named " + name));
  }

  /** The key as a Java constant, such as {@code THERMINOL_VP1}. */
  public String name() {
    return key.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** The name in site files. */
  public String key() {
    return key;
  }

  /** A user's table; empty for a fluid that its key describes. */
  public List<Point> table() {
    return table;
  }

  public double freezingC() {
    return freezingC;
  }

  public double densityKgm3(double temperatureC) {
    return density.at(temperatureC);
  }

  public double heatCapacityJkgk(double temperatureC) {
    return heatCapacity.at(temperatureC);
  }

  /** Density times heat capacity. */
  public double heatCapacityJm3k(double temperatureC) {
    return density.at(temperatureC) * heatCapacity.at(temperatureC);
  }

  /** Heat carried off by a flow that is metered at the inlet. */
  public double heatW(double flowM3h, double inletC, double outletC) {
    return flowM3h
        / 3600
        * densityKgm3(inletC)
        * heatCapacityJkgk((inletC + outletC) / 2)
        * (outletC - inletC);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HeatTransferFluid fluid
        && key.equals(fluid.key)
        && Double.compare(freezingC, fluid.freezingC) == 0
        && table.equals(fluid.table);
  }

  @Override
  public int hashCode() {
    return Objects.hash(key, freezingC, table);
  }

  @Override
  public String toString() {
    return name();
  }
}
