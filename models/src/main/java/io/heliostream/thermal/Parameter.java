package io.heliostream.thermal;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.RowLayout;
import io.heliostream.thermal.Structure.Term;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters of the model family, with their bounds and their values before any fit. */
public enum Parameter {
  ETA0(null, 0.05, 1.6),
  A1_WM2K(null, 0.001, 20),
  A2_WM2K2(Term.SECOND_ORDER_LOSS, 1e-6, 0.05),
  A8_WM2K4(Term.RADIATIVE_LOSS, 1e-13, 4e-5),
  B0(Term.INCIDENCE_MODIFIER, 0.001, 1),
  /** The incidence modifier for diffuse light. */
  KD(Term.SPLIT_RADIATION, 0.1, 2),
  /** The distance between rows, in collector widths. */
  ROW_PITCH(Term.ROW_SHADING, 0.3, 20),
  CAPACITY_JM2K(null, 300, 200_000),
  /** The metal's share of the heat capacity. */
  METAL_SHARE(Term.METAL, 0.02, 0.9),
  METAL_TO_FLUID_WM2K(Term.METAL, 5, 2000),
  /** From 0 for mixed cells to 1 for a linear profile. */
  PROFILE_SLOPE(Term.PLUG_FLOW, 0.01, 0.8),
  ABSORBER_LAG_S(Term.ABSORBER_LAG, 2, 900),
  /** Pipe volumes are in litres per square metre of aperture. */
  INLET_PIPE_LM2(Term.INLET_DELAY, 0.005, 4),
  OUTLET_PIPE_LM2(Term.OUTLET_PIPE, 0.005, 4),
  HEADER_LM2(Term.HEADER, 0.005, 4),
  /** How slowly the outlet sensor follows the collectors while nothing flows. */
  STANDSTILL_LAG_S(Term.HEADER, 10, 1e5),
  /**
   * The standard deviation and the memory of passing changes in optical gain. The floor keeps a
   * model fitted to spotless days able to follow dirt.
   */
  GAIN_SD(Term.GAIN_STATE, 0.02, 1),
  GAIN_MEMORY_S(Term.GAIN_STATE, 120, 1e5),
  /** The same for a heat flow that the model does not explain. */
  HEAT_SD_WM2(Term.GAIN_STATE, 0.5, 300),
  HEAT_MEMORY_S(Term.GAIN_STATE, 30, 1e5),
  /** The share of a change in irradiance that the field may not have seen as the sensor did. */
  CLOUD_NOISE(Term.GAIN_STATE, 0.005, 10),
  /** Diffusions are the standard deviation gained in one minute. */
  CELL_NOISE_K(null, 0.002, 10),
  HEADER_NOISE_K(Term.HEADER, 0.002, 5),
  SENSOR_NOISE_K(null, 0.005, 5);

  public static final List<Parameter> ALL = List.of(values());

  private final @Nullable Term term;
  private final double min;
  private final double max;
  private final String key = name().toLowerCase(Locale.ROOT);

  Parameter(@Nullable Term term, double min, double max) {
    this.term = term;
    this.min = min;
    this.max = max;
  }

  /** The name in model files and reports. */
  public String key() {
    return key;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public boolean isIn(Structure structure) {
    return term == null || structure.has(term);
  }

  /** Whether it describes the disturbances, as opposed to the field. */
  public boolean isNoise() {
    return compareTo(GAIN_SD) >= 0;
  }

  /** Whether it describes how heat is stored and carried, as opposed to gained and lost. */
  public boolean isTransport() {
    return compareTo(CAPACITY_JM2K) >= 0 && !isNoise();
  }

  /** From the datasheet where that has it, and otherwise typical of such a field. */
  public double prior(FieldSpec field) {
    Collector collector = field.collector();
    RowLayout rows = field.rows();
    boolean trough = field.type() == FieldType.TROUGH;
    double fluidLm2 = 1000 * field.volumeM3() / field.apertureM2();
    double value =
        switch (this) {
          case ETA0 -> collector.eta0();
          case A1_WM2K -> collector.a1Wm2k();
          case A2_WM2K2 -> collector.a2Wm2k2();
          case A8_WM2K4 -> Objects.requireNonNullElse(collector.a8Wm2k4(), 0.0);
          // Beside a table, b0 is only a correction to it.
          case B0 -> collector.iam() == null ? collector.b0() : 0.02;
          case KD ->
              collector.kd() == null && collector.iam() == null ? 0.9 : collector.diffuseModifier();
          case ROW_PITCH -> rows != null ? rows.relativePitch() : trough ? 3 : 2.5;
          case CAPACITY_JM2K -> collector.capacityJm2k();
          case METAL_SHARE -> 0.3;
          case METAL_TO_FLUID_WM2K -> trough ? 60 : 150;
          case PROFILE_SLOPE -> 0.4;
          case ABSORBER_LAG_S -> 25;
          case INLET_PIPE_LM2, OUTLET_PIPE_LM2 -> 0.2 * fluidLm2;
          case HEADER_LM2 -> 0.08 * fluidLm2;
          case STANDSTILL_LAG_S -> 600;
          case GAIN_SD -> 0.08;
          case GAIN_MEMORY_S -> 3600;
          case HEAT_SD_WM2 -> trough ? 8 : 20;
          case HEAT_MEMORY_S -> 1800;
          case CLOUD_NOISE -> 0.3;
          case CELL_NOISE_K -> 0.2;
          case HEADER_NOISE_K -> 0.1;
          case SENSOR_NOISE_K -> trough ? 0.2 : 0.08;
        };
    return Math.max(min, Math.min(max, value));
  }
}
