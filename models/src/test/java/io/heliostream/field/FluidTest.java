package io.heliostream.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluidTest {
  /** Each entry is C:density/heat capacity, from CoolProp's incompressible fluids unless noted. */
  @ParameterizedTest
  @CsvSource({
    "syltherm-800, 20:936/1609 100:865/1745 200:774/1916 300:672/2087 390:561/2240",
    "therminol-vp1, 20:1065/1543 100:998/1777 200:913/2046 300:817/2315 390:710/2581",
    "therminol-66, 20:1008/1562 100:955/1838 200:885/2194 300:808/2570 345:770/2746",
    "solar-salt, 300:1899/1495 400:1836/1512 500:1772/1529 565:1731/1540 600:1708/1546",
    "ethylene-glycol-30, 0:1045/3658 20:1038/3718 50:1023/3803 80:1004/3878 100:989/3922",
    "ethylene-glycol-50, 0:1075/3203 20:1065/3312 50:1047/3459 80:1026/3582 100:1012/3646",
    "propylene-glycol-30, 0:1032/3803 20:1024/3857 50:1007/3937 80:988/4012 100:973/4060",
    "propylene-glycol-40, 0:1042/3642 20:1032/3707 50:1013/3802 80:992/3896 100:977/3957",
    "propylene-glycol-50, 0:1051/3453 20:1039/3530 50:1018/3645 80:995/3760 100:979/3836",
    // ORNL's TRANSFORM library.
    "dowtherm-a, 20:1065/1575 100:993/1799 200:904/2079 300:815/2358",
    // NREL's SAM, whose fits are independent of CoolProp's.
    "solar-salt, 260:1925/1488 450:1804/1520",
    "therminol-66, 150:918/2020"
  })
  void aNamedFluidFollowsItsTableWithinOnePercent(String key, String table) {
    HeatTransferFluid fluid = named(key);
    for (String entry : table.split(" ", -1)) {
      String[] cells = entry.split("[:/]", -1);
      double temperatureC = Double.parseDouble(cells[0]);
      assertThat(fluid.densityKgm3(temperatureC))
          .as(entry)
          .isCloseTo(Double.parseDouble(cells[1]), withinPercentage(1));
      assertThat(fluid.heatCapacityJkgk(temperatureC))
          .as(entry)
          .isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ethylene-glycol-30, -14.6",
    "ethylene-glycol-50, -36.0",
    "propylene-glycol-30, -12.8",
    "propylene-glycol-40, -20.6",
    "propylene-glycol-50, -32.2",
    "propylene-glycol-0, 0"
  })
  void aGlycolFreezesWhereMelinderSays(String key, double freezingC) {
    assertThat(named(key).freezingC()).isCloseTo(freezingC, within(0.85));
  }

  /** A product with inhibitors, measured by ILK Dresden (Zenodo 7741084). */
  @Test
  void aGlycolAtAnOddShareMatchesALaboratory() {
    HeatTransferFluid glycol = named("propylene-glycol-43.5");
    assertThat(glycol.densityKgm3(20.4)).isCloseTo(1040.3, withinPercentage(1.2));
    assertThat(glycol.densityKgm3(120.1)).isCloseTo(971.4, withinPercentage(1.2));
    assertThat(glycol.heatCapacityJkgk(23)).isCloseTo(3744, withinPercentage(2.5));
    assertThat(glycol.heatCapacityJkgk(88)).isCloseTo(3912, withinPercentage(2.5));
  }

  @Test
  void aShareHasOneNameAndStaysWithinTheData() {
    assertThat(named("Propylene-Glycol-30.0")).isSameAs(HeatTransferFluid.PROPYLENE_GLYCOL_30);
    assertThat(named("ethylene-glycol-040.50").key()).isEqualTo("ethylene-glycol-40.5");
    assertThat(HeatTransferFluid.ofKey("ethylene-glycol-61")).isEmpty();
  }

  @Test
  void aUsersTableIsLinearWithinAndConstantBeyond() {
    HeatTransferFluid own =
        HeatTransferFluid.ofTable(
            List.of(
                new HeatTransferFluid.Point(0, 1000, 3000),
                new HeatTransferFluid.Point(100, 900, 4000),
                new HeatTransferFluid.Point(150, 700, 4100)),
            -20);
    assertThat(own.densityKgm3(25)).isCloseTo(975, within(1e-9));
    assertThat(own.densityKgm3(125)).isCloseTo(800, within(1e-9));
    assertThat(own.heatCapacityJkgk(-30)).isEqualTo(3000);
    assertThat(own.heatCapacityJkgk(400)).isEqualTo(4100);
  }

  private static HeatTransferFluid named(String key) {
    return HeatTransferFluid.ofKey(key).orElseThrow();
  }

  @Test
  void theReleasedConstantsGoIntoAFieldAndComeBackOut() {
    for (Fluid fluid : EnumSet.allOf(Fluid.class)) {
      FieldSpec field =
          new FieldSpec(
              FieldType.FLAT_PLATE,
              100,
              45,
              180,
              fluid,
              1,
              Collector.typical(FieldType.FLAT_PLATE));
      assertThat(field.fluid()).isSameAs(fluid);
      assertThat(field.medium().name()).isEqualTo(fluid.name());
    }
  }
}
