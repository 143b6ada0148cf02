package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.prediction.FieldModel;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.Structure.Term;
import io.heliostream.thermal.ThermalModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Forward selection. Each extension in turn is added to the best structure so far, and stays if it
 * lowers the multi-step error on left-out days. The likelihood-ratio test is reported but does not
 * decide: on thousands of correlated readings it finds nearly everything significant.
 */
final class ForwardSelection {
  private static final int ITERATIONS = 8;
  private static final double TOLERANCE = 1.5;
  private static final int LIKELIHOOD_ITERATIONS = 10;
  private static final double LIKELIHOOD_TOLERANCE = 2;

  /**
   * An extension has to gain this share of the error. One that the datasheet model has is known
   * physics that other seasons may need, so it only has to lose less than this.
   */
  private static final double MARGIN = 0.005;

  /**
   * A live model needs these whatever the days say: to find the hottest fluid, to follow dirt, and
   * to ride out a standstill.
   */
  private static final Structure BASE =
      Structure.TO.withCells(4).with(Term.GAIN_STATE).with(Term.HEADER);

  private static final List<Map.Entry<String, Structure>> REFERENCES =
      List.of(
          Map.entry("Frolke's Tf", Structure.TF),
          Map.entry("Frolke's To", Structure.TO),
          Map.entry("Frolke's final model", Structure.PAPER));

  private record Extension(String name, boolean expected, UnaryOperator<Structure> change) {}

  private record Fitted(FisherScoring fit, FisherScoring likelihood, double[] errorK) {
    Structure structure() {
      return fit.model().structure();
    }

    double logLikelihood() {
      return -FitObjective.negativeLogLikelihood(likelihood.errors());
    }
  }

  private final FieldSpec field;
  private final FitObjective cost;
  private final FitObjective likelihood;
  private final Consumer<String> progress;
  private final List<Trial> trials = new ArrayList<>();

  ForwardSelection(FieldSpec field, FitObjective cost, Consumer<String> progress) {
    this.field = field;
    this.cost = cost;
    this.likelihood = FitObjective.likelihood(cost.days());
    this.progress = progress;
  }

  /** How often progress is told of a new stage. */
  static int stages(FieldSpec field) {
    return REFERENCES.size() + 1 + extensions(field).size();
  }

  List<Trial> trials() {
    return trials;
  }

  FisherScoring select() {
    REFERENCES.forEach(one -> reference(one.getKey(), one.getValue(), Trial.Verdict.REFERENCE));
    Fitted best =
        reference("4 cells, header, gain state", BASE.withDatasheetOf(field), Trial.Verdict.KEPT);
    for (Extension extension : extensions(field)) {
      progress.accept(extension.name());
      Structure structure = extension.change().apply(best.structure());
      if (!structure.equals(best.structure())) {
        best = challenge(best, extension, structure);
      }
    }
    return best.fit();
  }

  /**
   * Large effects come first, since until they are in, every other term tries to mimic them.
   * Transport terms that were turned down come up again once the rest is right.
   */
  private static List<Extension> extensions(FieldSpec field) {
    boolean trough = field.type() == FieldType.TROUGH;
    List<Extension> list = new ArrayList<>();
    Stream.of(
            Term.INCIDENCE_MODIFIER,
            trough ? Term.ROW_SHADING : Term.SPLIT_RADIATION,
            Term.PLUG_FLOW,
            Term.OUTLET_PIPE,
            Term.INLET_DELAY,
            Term.ABSORBER_LAG,
            Term.SECOND_ORDER_LOSS,
            Term.ROW_SHADING)
        .distinct()
        .forEach(term -> list.add(term(term, field)));
    list.add(new Extension("6 shading splines", false, s -> s.withShadingSplines(6)));
    list.add(
        new Extension(
            "sun map, 10 splines", false, s -> s.with(Term.SUN_MAP).withShadingSplines(10)));
    list.add(
        new Extension(
            "14 shading splines",
            false,
            s -> s.shadingSplines() > 0 ? s.withShadingSplines(14) : s));
    list.add(new Extension("8 cells", true, s -> s.withCells(8)));
    Stream.of(Term.PLUG_FLOW, Term.OUTLET_PIPE, Term.INLET_DELAY, Term.ABSORBER_LAG)
        .forEach(term -> list.add(term(term, field)));
    list.add(
        new Extension(
            Term.SEASONAL_SHADING.words(),
            false,
            s -> s.shadingSplines() > 0 ? s.with(Term.SEASONAL_SHADING) : s));
    list.add(term(Term.METAL, field));
    return list;
  }

  private static Extension term(Term term, FieldSpec field) {
    boolean expected = FieldModel.fromDatasheet(field).thermal().structure().has(term);
    return new Extension(term.words(), expected, structure -> structure.with(term));
  }

  private Fitted reference(String name, Structure structure, Trial.Verdict verdict) {
    progress.accept(name);
    ThermalModel prior = ThermalModel.prior(structure, field);
    Fitted fitted = fit(prior, prior, 2);
    record(name, fitted, Double.NaN, verdict);
    return fitted;
  }

  private Fitted challenge(Fitted best, Extension extension, Structure structure) {

    Fitted fitted =
        fit(
            best.fit().model().as(structure, field),
            best.likelihood().model().as(structure, field),
            1);
    double ratio = Trial.overallK(fitted.errorK()) / Trial.overallK(best.errorK());
    boolean kept = ratio < (extension.expected() ? 1 + MARGIN : 1 - MARGIN);
    Structure before = best.structure();
    boolean nested =
        before.cells() == structure.cells()
            && (before.shadingSplines() == 0
                || before.shadingSplines() == structure.shadingSplines());
    // A larger model whose likelihood is lower has not reached its maximum, and proves nothing.
    double pValue =
        nested && fitted.logLikelihood() > best.logLikelihood() - LIKELIHOOD_TOLERANCE
            ? Trial.pValue(
                fitted.logLikelihood() - best.logLikelihood(),
                fitted.fit().coordinates().size() - best.fit().coordinates().size())
            : Double.NaN;
    record(
        "+ " + extension.name(),
        fitted,
        pValue,
        kept ? Trial.Verdict.KEPT : Trial.Verdict.REJECTED);
    return kept ? fitted : best;
  }

  private Fitted fit(ThermalModel start, ThermalModel likelihoodStart, int effort) {
    FisherScoring fit = FisherScoring.fit(start, field, cost).run(effort * ITERATIONS, TOLERANCE);
    return new Fitted(
        fit,
        FisherScoring.fit(likelihoodStart, field, likelihood)
            .run(effort * LIKELIHOOD_ITERATIONS, LIKELIHOOD_TOLERANCE),
        fit.leftOutErrorK());
  }

  private void record(String name, Fitted fitted, double pValue, Trial.Verdict verdict) {
    trials.add(
        new Trial(
            name,
            fitted.fit().coordinates().size(),
            fitted.errorK(),
            fitted.logLikelihood(),
            pValue,
            verdict));
  }
}
