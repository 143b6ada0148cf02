package io.heliostream.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import io.heliostream.testing.Fields;
import io.heliostream.testing.TwinRun;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.ThermalModel;
import io.heliostream.twin.TwinSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Frolke's final model and ours, each fitted to a cloudy and a sunny day of the Solrod twin. */
class PaperModelTest {
  private static final double[] TABLE_13_1 = {0.24, 0.59, 0.76, Double.NaN, 1.05};
  private static final double[] TABLE_13_2 = {0.07, 0.29, 0.45, Double.NaN, 0.67};

  @Test
  void thePapersModelErrsOnTheTwinAboutAsItDidAtSolrod() {
    Stream<Frame> cloudy = TwinRun.solrod(TwinSpec.of(3), 0.75).hours(24, 60).stream();
    Stream<Frame> sunny = TwinRun.solrod(TwinSpec.of(4), 1).hours(48, 60).stream().skip(1440);
    // The paper keeps the hours of operation with the sun well in front of the collectors.
    List<FitDay> days =
        FitTest.history(Stream.concat(cloudy, sunny).filter(PaperModelTest::isOperating).toList())
            .days();
    double[][] paper = errorsK(Structure.PAPER, FitObjective.likelihood(days));
    double[][] ours = errorsK(Structure.DATASHEET.withPipes(), FitObjective.multiStep(days));
    System.out.println("Mean absolute error in K at 1, 5, 10, 30 and 60 minutes");
    print("cloudy, table 13.1", TABLE_13_1);
    print("cloudy, paper's model", paper[0]);
    print("cloudy, transport", ours[0]);
    print("sunny, table 13.2", TABLE_13_2);
    print("sunny, paper's model", paper[1]);
    print("sunny, transport", ours[1]);
    for (int h : new int[] {0, 1, 2, 4}) {
      assertThat(paper[0][h]).isLessThan(3 * TABLE_13_1[h]);
      assertThat(paper[1][h]).isLessThan(3 * TABLE_13_2[h]);
      assertThat(ours[0][h]).isLessThan(paper[0][h]);
    }
  }

  private static boolean isOperating(Frame frame) {
    return frame.get(Signal.FLOW_M3H) > 6
        && Fields.SOLROD.cosIncidence(Sun.position(Fields.SOLROD_LOCATION, frame.timeMs())) > 0.2;
  }

  /** By day and horizon, on the days of the fit and given the true inputs, as in the paper. */
  private static double[][] errorsK(Structure structure, FitObjective cost) {
    ThermalModel model =
        FisherScoring.fit(ThermalModel.prior(structure, Fields.SOLROD), Fields.SOLROD, cost)
            .run(25, 0.5)
            .model();
    return cost.days().stream()
        .map(
            day ->
                FitObjective.multiStep(List.of(day))
                    .meanAbsoluteK(List.of(DayErrors.of(model, Fields.SOLROD, day, true))))
        .toArray(double[][]::new);
  }

  private static void print(String name, double[] errorsK) {
    System.out.println(
        Arrays.stream(errorsK)
            .mapToObj(errorK -> String.format(Locale.ROOT, "%6.2f", errorK))
            .collect(Collectors.joining("", String.format(Locale.ROOT, "%-24s", name), "")));
  }
}
