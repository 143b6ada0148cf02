package io.heliostream.signal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Everything a plant or a weather file can report, with its physical bounds. Stored frames are
 * indexed by position, so new signals go at the end.
 */
public enum Signal {
  INLET_C("inlet_c", -60, 650),
  OUTLET_C("outlet_c", -60, 650),
  FLOW_M3H("flow_m3h", 0, 50_000),
  /** Global irradiance in the collector plane. */
  IRRADIANCE_WM2("irradiance_wm2", 0, 2000),
  DNI_WM2("dni_wm2", 0, 1500),
  GHI_WM2("ghi_wm2", 0, 2000),
  DHI_WM2("dhi_wm2", 0, 1400),
  AMBIENT_C("ambient_c", -70, 65),
  WIND_MS("wind_ms", 0, 120),
  HUMIDITY_PCT("humidity_pct", 0, 110),
  PRESSURE_HPA("pressure_hpa", 400, 1100),
  /** Rain since the sample before. */
  RAIN_MM("rain_mm", 0, 500),
  /** The share of the sky under cloud. */
  CLOUD_COVER("cloud_cover", 0, 1),
  /** The share of a trough field that is in focus. */
  FOCUS("focus", 0, 1),
  /** The outlet of the hottest row. */
  ROWS_C("rows_c", -60, 650),
  /** The share of the storage tank that is hot. */
  TANK_CHARGE("tank_charge", 0, 1),
  /** Energy produced since the sample before. */
  ENERGY_MWH("energy_mwh", 0, 100_000),
  /** Mirror cleanliness, 1 when clean. */
  CLEANLINESS("cleanliness", 0, 1),
  /** Airborne dust, as PM10 or as total suspended particles. A dust storm reaches tens of mg/m3. */
  DUST_UGM3("dust_ugm3", 0, 100_000);

  public static final List<Signal> ALL = List.of(values());

  private static final Map<String, Signal> BY_KEY =
      ALL.stream().collect(Collectors.toMap(Signal::key, signal -> signal));

  private final String key;
  private final double min;
  private final double max;

  Signal(String key, double min, double max) {
    this.key = key;
    this.min = min;
    this.max = max;
  }

  public static Optional<Signal> ofKey(String key) {
    return Optional.ofNullable(BY_KEY.get(key));
  }

  /** The name in payloads, site files and CSV headers. */
  public String key() {
    return key;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public boolean isIrradiance() {
    return this == IRRADIANCE_WM2 || this == DNI_WM2 || this == GHI_WM2 || this == DHI_WM2;
  }

  /**
   * The value as the models should see it, or NaN when it is physically impossible. A healthy
   * pyranometer or flow meter reads a little below zero at rest, which means zero.
   */
  public double screened(double value) {
    double zeroOffset = isIrradiance() ? 20 : this == FLOW_M3H ? 1 : 0;
    return value >= min - zeroOffset && value <= max ? Math.max(min, value) : Double.NaN;
  }

  /** The median of the sensors that are within physical bounds; NaN when none is. */
  public double median(Collection<Double> sensors) {
    double[] good =
        sensors.stream()
            .mapToDouble(this::screened)
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    return good.length == 0
        ? Double.NaN
        : (good[(good.length - 1) / 2] + good[good.length / 2]) / 2;
  }

  @SuppressWarnings("EnumOrdinal") // The position is the stored format; a test pins it.
  public int index() {
    return ordinal();
  }
}
