package io.heliostream.thermal;

import io.heliostream.field.FieldSpec;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Which member of the model family a model is.
 *
 * @param cells compartments along the flow
 * @param terms the optional parts of the model
 * @param shadingSplines cubic B-splines across the day; zero for no shading
 */
public record Structure(int cells, List<Term> terms, int shadingSplines) {
  public static final int MOST_CELLS = 16;
  public static final int FEWEST_SPLINES = 4;
  public static final int MOST_SPLINES = 16;

  /** Frolke's base model To, eq. 10.4. */
  public static final Structure TO = new Structure(1, List.of(), 0);

  /** Frolke's base model Tf, eq. 10.2. */
  public static final Structure TF = TO.with(Term.LINEAR_PROFILE);

  /** Frolke's final model, eq. 14.1. */
  public static final Structure PAPER =
      new Structure(
          1,
          List.of(
              Term.SPLIT_RADIATION,
              Term.INCIDENCE_MODIFIER,
              Term.SECOND_ORDER_LOSS,
              Term.INLET_DELAY),
          6);

  /** A transport model that needs nothing but a datasheet. */
  public static final Structure DATASHEET =
      new Structure(
          8,
          List.of(
              Term.SPLIT_RADIATION,
              Term.INCIDENCE_MODIFIER,
              Term.SECOND_ORDER_LOSS,
              Term.PLUG_FLOW,
              Term.HEADER,
              Term.ABSORBER_LAG,
              Term.GAIN_STATE),
          0);

  /** An optional part of a model. */
  public enum Term {
    /** The state is the mean of a cell's inlet and outlet, not its outlet. */
    LINEAR_PROFILE,
    /** Cells lie between fully mixed and a linear profile, which keeps a front sharp. */
    PLUG_FLOW,
    SPLIT_RADIATION,
    INCIDENCE_MODIFIER,
    SECOND_ORDER_LOSS,
    /** Each row shades the next when the sun is low. */
    ROW_SHADING,
    /**
     * The shading splines follow the sun's hour angle and dim all light. Without it they stretch
     * from each sunrise to sunset and dim the beam alone, as in the paper.
     */
    SUN_MAP,
    /** The shading splines differ between the summer and the winter path of the sun. */
    SEASONAL_SHADING,
    METAL,
    INLET_DELAY,
    OUTLET_PIPE,
    HEADER,
    ABSORBER_LAG,
    /** The filter estimates the optical gain and an unexplained heat flow. */
    GAIN_STATE,
    /** The beam follows the incidence table of the site file. */
    INCIDENCE_TABLE,
    /** The loss has the fourth-order term a8 of ISO 9806. */
    RADIATIVE_LOSS;

    /** In an engineer's words. */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public Structure {
    if (cells < 1 || cells > MOST_CELLS) {
      throw new IllegalArgumentException("cells must be from 1 to " + MOST_CELLS);
    }
    if (shadingSplines != 0 && (shadingSplines < FEWEST_SPLINES || shadingSplines > MOST_SPLINES)) {
      throw new IllegalArgumentException(
          "shading_splines must be 0, or from " + FEWEST_SPLINES + " to " + MOST_SPLINES);
    }
    terms = terms.stream().distinct().sorted().toList();
  }

  public boolean has(Term term) {
    return terms.contains(term);
  }

  public Structure with(Term term) {
    return new Structure(
        cells, Stream.concat(terms.stream(), Stream.of(term)).toList(), shadingSplines);
  }

  public Structure without(Term term) {
    return new Structure(cells, terms.stream().filter(t -> t != term).toList(), shadingSplines);
  }

  /** With the terms for what the field's datasheet states: an incidence table, a8 and rows. */
  public Structure withDatasheetOf(FieldSpec field) {
    Structure described = this;
    if (field.collector().iam() != null) {
      described = described.without(Term.INCIDENCE_MODIFIER).with(Term.INCIDENCE_TABLE);
    }
    Double a8Wm2k4 = field.collector().a8Wm2k4();
    if (a8Wm2k4 != null && a8Wm2k4 > 0) {
      described = described.with(Term.RADIATIVE_LOSS);
    }
    return field.rows() == null ? described : described.with(Term.ROW_SHADING);
  }

  /** With the pipes to and from the collectors, whose volumes no datasheet gives. */
  public Structure withPipes() {
    return with(Term.INLET_DELAY).with(Term.OUTLET_PIPE);
  }

  public Structure withCells(int count) {
    return new Structure(count, terms, shadingSplines);
  }

  public Structure withShadingSplines(int count) {
    return new Structure(cells, terms, count);
  }

  /** How many weights the shading map has. */
  public int shadingWeights() {
    return shadingSplines * (has(Term.SEASONAL_SHADING) ? 2 : 1);
  }

  /** In an engineer's words, such as "6 cells, header, absorber lag". */
  public String describe() {
    StringJoiner words = new StringJoiner(", ");
    words.add(cells + (cells == 1 ? " cell" : " cells"));
    terms.forEach(term -> words.add(term.words()));
    if (shadingSplines > 0) {
      words.add(shadingSplines + " shading splines");
    }
    return words.toString();
  }
}
