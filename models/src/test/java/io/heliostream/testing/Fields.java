package io.heliostream.testing;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.HeatTransferFluid;
import io.heliostream.sun.Location;
import java.time.ZoneId;

/** Example fields for tests. */
public final class Fields {
  public static final Location SOLROD_LOCATION =
      new Location(55.54, 12.11, 15, ZoneId.of("Europe/Copenhagen"));
  public static final FieldSpec SOLROD =
      new FieldSpec(
          FieldType.FLAT_PLATE,
          2569,
          45,
          186,
          HeatTransferFluid.PROPYLENE_GLYCOL_30,
          2.36,
          new Collector(0.8355, 2.5925, 0.0145, 0.18, 7000));
  public static final Location ANDASOL_LOCATION =
      new Location(37.23, -3.07, 1100, ZoneId.of("Europe/Madrid"));
  public static final FieldSpec ANDASOL =
      new FieldSpec(
          FieldType.TROUGH,
          510_120,
          0,
          0,
          HeatTransferFluid.THERMINOL_VP1,
          FieldSpec.typicalVolumeM3(FieldType.TROUGH, 510_120),
          new Collector(0.78, 0.02, 0.0004, 0.1, 5000));

  private Fields() {}
}
