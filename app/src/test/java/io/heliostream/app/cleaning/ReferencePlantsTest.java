package io.heliostream.app.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.HeatTransferFluid;
import io.heliostream.production.PlantModel;
import io.heliostream.production.PowerBlock;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings;
import io.heliostream.table.Table;
import io.heliostream.testing.Fields;
import io.heliostream.testing.Needs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** The hourly plant model against two published annual yields. */
class ReferencePlantsTest {
  /** The mean that nightly cleaning keeps at typical soiling. */
  private static final double CLEANLINESS = 0.97;

  @Test
  void andasolYieldsWhatItsBuildersExpect() {
    Year seville = year("tmy_37.562_-5.330_2005_2020-sarah2.epw");
    double scale =
        2136e3 / seville.hours.stream().mapToDouble(hour -> hour.get(Signal.DNI_WM2)).sum();
    List<Frame> scaled =
        seville.hours.stream()
            .map(hour -> hour.with(Signal.DNI_WM2, scale * hour.get(Signal.DNI_WM2)))
            .toList();
    PlantModel plant =
        PlantModel.of(seville.place, Fields.ANDASOL, new PowerBlock(49.9, 0.381, 7.5));
    assertThat(gwh("Andasol 1", plant, scaled)).isCloseTo(158, withinPercentage(7));
  }

  @Test
  void samsPhysicalTroughYieldsWhatSamFinds() {
    Year tucson = year("tucson_az_32.116521_-110.933042_psmv3_60_tmy.csv");
    FieldSpec field =
        new FieldSpec(
            FieldType.TROUGH,
            949_888,
            0,
            0,
            HeatTransferFluid.THERMINOL_VP1,
            1000,
            Fields.ANDASOL.collector());
    PlantModel plant = PlantModel.of(tucson.place, field, new PowerBlock(0.9 * 111, 0.356, 6));
    assertThat(gwh("SAM's trough", plant, tucson.hours)).isCloseTo(377.68, withinPercentage(7));
  }

  private record Year(Location place, List<Frame> hours) {}

  private static Year year(String name) {
    try (Table table =
        Table.read(List.of(Needs.data("typical-years/" + name)), FileSettings.DEFAULT)) {
      List<Frame> hours = new ArrayList<>();
      table.frames().forEach(hours::add);
      return new Year(Objects.requireNonNull(table.summary().site()), hours);
    }
  }

  private static double gwh(String name, PlantModel plant, List<Frame> hours) {
    double gwh = plant.expose(hours, 1).run(CLEANLINESS, plant.atRest()).totalMwh() / 1000;
    System.out.printf(Locale.ROOT, "%s: %.1f GWh%n", name, gwh);
    return gwh;
  }
}
