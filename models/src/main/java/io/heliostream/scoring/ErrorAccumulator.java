package io.heliostream.scoring;

import io.heliostream.prediction.Forecast;
import org.apache.commons.math3.stat.descriptive.moment.SecondMoment;

/** The running sums behind one {@link Score}. */
final class ErrorAccumulator {
  private final int minutes;
  private final SecondMoment outcomes = new SecondMoment();
  private double outcomeSum;
  private double errorSum;
  private double absoluteSum;
  private double squareSum;
  private double largest;
  private double persistenceSum;
  private double isoSum;
  private double inside;

  ErrorAccumulator(int minutes) {
    this.minutes = minutes;
  }

  void add(double outcomeC, Forecast.Horizon forecast, double persistenceC, double isoC) {
    double errorK = outcomeC - forecast.outletC();
    outcomes.increment(outcomeC);
    outcomeSum += outcomeC;
    errorSum += errorK;
    absoluteSum += Math.abs(errorK);
    squareSum += errorK * errorK;
    largest = Math.max(largest, Math.abs(errorK));
    persistenceSum += Math.abs(outcomeC - persistenceC);
    isoSum += Math.abs(outcomeC - isoC);
    inside += Math.abs(errorK) <= Forecast.BAND_SD * forecast.sdK() ? 1 : 0;
  }

  Score score() {
    long count = outcomes.getN();
    return new Score(
        minutes,
        count,
        absoluteSum / count,
        persistenceSum / count,
        isoSum / count,
        Math.sqrt(squareSum / count),
        count == 0 ? Double.NaN : largest,
        errorSum / outcomeSum,
        Math.sqrt(squareSum / outcomes.getResult()),
        inside / count);
  }
}
