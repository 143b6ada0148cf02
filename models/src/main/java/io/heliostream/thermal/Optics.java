package io.heliostream.thermal;

import io.heliostream.thermal.Structure.Term;
import java.util.Arrays;

/** How much of the measured sun a clean, focused field absorbs. */
public final class Optics {
  private final double eta0;
  private final double b0;
  private final double diffuseModifier;
  private final double rowPitch;
  private final boolean tabulated;
  private final boolean split;
  private final boolean sunMap;
  private final int splines;
  private final double[] weights;

  public Optics(ThermalModel model) {
    eta0 = model.get(Parameter.ETA0);
    b0 = model.get(Parameter.B0);
    diffuseModifier = model.get(Parameter.KD);
    rowPitch = model.get(Parameter.ROW_PITCH);
    tabulated = model.structure().has(Term.INCIDENCE_TABLE);
    split = model.structure().has(Term.SPLIT_RADIATION);
    sunMap = model.structure().has(Term.SUN_MAP);
    splines = model.structure().shadingSplines();
    weights = new double[model.shading().size()];
    Arrays.setAll(weights, model.shading()::get);
  }

  public boolean hasShading() {
    return splines > 0;
  }

  /** Absorbed power for each unit of the sun signal, of which this share is beam. */
  public double efficiency(SunView sun, double beamShare) {
    double cos = sun.cosIncidence();
    // Frolke eq. 3.3, held at zero where it would turn negative
    double beam = b0 == 0 ? 1 : cos <= 0 ? 0 : Math.max(0, 1 - b0 * (1 / cos - 1));
    if (tabulated) {
      beam *= sun.tableModifier();
    }
    if (rowPitch > 0) {
      double front = sun.frontRowShare();
      beam *= front + (1 - front) * Math.min(1, rowPitch * sun.unshadedPerPitch());
    }
    double shade = shading(sunMap ? sun.hourShare() : sun.dayShare(), sun.season());
    if (sun.tracking()) {
      return eta0 * shade * beam * cos;
    }
    double diffuse = sunMap ? shade * diffuseModifier : diffuseModifier;
    return eta0 * (split ? beamShare * shade * beam + (1 - beamShare) * diffuse : shade * beam);
  }

  /** The shading map at a position of the sun; see {@link SunView} for the coordinates. */
  public double shading(double share, double season) {
    if (splines == 0) {
      return 1;
    }
    double value = spline(0, share);
    if (weights.length > splines) {
      value += season * (spline(splines, share) - value);
    }
    return Math.max(0, value);
  }

  /** A uniform cubic B-spline over [0, 1]. */
  private double spline(int first, double x) {
    int spans = splines - 3;
    int span = Math.min(spans - 1, (int) (x * spans));
    double t = x * spans - span;
    double u = 1 - t;
    int i = first + span;
    return (weights[i] * u * u * u
            + weights[i + 1] * (4 - 3 * t * t * (1 + u))
            + weights[i + 2] * (4 - 3 * u * u * (1 + t))
            + weights[i + 3] * t * t * t)
        / 6;
  }
}
