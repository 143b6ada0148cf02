package io.heliostream.app.sky;

import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.sky.FilterState;
import io.heliostream.sky.QualityFilter;
import io.heliostream.sky.Screened;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings;
import io.heliostream.table.Row;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Measured weather for tests, read as the commands read it. */
final class RealSky {
  private RealSky() {}

  static Plant plant(String site) {
    return SiteFile.read(Needs.exampleSite(site)).plant(null);
  }

  /** Months such as "2016_05". */
  static List<Frame> lyngby(String... months) {
    List<Path> files =
        Stream.of(months).map(m -> Needs.data("lyngby/dtu_" + m + ".csv.gz")).toList();
    return frames(files, plant("lyngby").files());
  }

  static List<Frame> frames(List<Path> files, FileSettings settings) {
    try (Table table = Table.read(files, settings)) {
      return table.stream().map(Row::frame).toList();
    }
  }

  static List<Screened> screened(Location location, List<Frame> frames) {
    QualityFilter filter = QualityFilter.at(location);
    List<Screened> screened = new ArrayList<>();
    FilterState state = FilterState.INITIAL;
    for (Frame frame : frames) {
      screened.add(filter.screen(state, frame));
      state = screened.get(screened.size() - 1).state();
    }
    return screened;
  }
}
