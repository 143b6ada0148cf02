package io.heliostream.app.sky;

import io.heliostream.cli.ReportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The file that a sky command writes, and its optional report. */
final class SkyOutputOptions {
  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
  private Path out;

  @Mixin private ReportOption report;

  void check(Path siteFile, List<Path> files) {
    report.refuseOverwriting(
        Stream.concat(Stream.of(siteFile), files.stream()).toList(), List.of(out));
  }

  Path out() {
    return out;
  }

  ReportOption report() {
    return report;
  }
}
