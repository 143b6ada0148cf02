package io.heliostream.app.init;

import io.heliostream.field.FieldType;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.sun.Location;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What files cannot show about a plant, from the flags or from the user. */
record PlantFacts(Location location, double apertureM2, FieldType type) {

  static PlantFacts of(FromOptions options, UserPrompts questions) {
    boolean asks = !options.isComplete();
    double latitude =
        number(
            options.latitude,
            "--latitude",
            "What is the latitude, in degrees north",
            -90,
            90,
            questions);
    double longitude =
        number(
            options.longitude,
            "--longitude",
            "What is the longitude, in degrees east",
            -180,
            180,
            questions);
    ZoneId zone =
        options.zone == null
            ? questions.ask(
                "What is the site's time zone, such as Europe/Madrid", "--zone", ZoneId::of)
            : zone(options.zone);
    double apertureM2 =
        number(
            options.apertureM2,
            "--aperture-m2",
            "What is the field's aperture, in square metres",
            1,
            2e7,
            questions);
    FieldType type =
        options.type == null && asks
            ? questions.choose(
                "What kind of field is it?",
                "--type ",
                List.of(FieldType.values()),
                StoredJson::word)
            : type(Objects.requireNonNullElse(options.type, "flat-plate"));
    if (options.tiltDeg != null && type == FieldType.TROUGH) {
      throw new BadInputException(
          "--tilt is for a flat plate. A trough takes --azimuth, for its axis.");
    }
    within(Objects.requireNonNullElse(options.tiltDeg, 0.0), "--tilt", 0, 90);
    within(Objects.requireNonNullElse(options.azimuthDeg, 0.0), "--azimuth", 0, 360);
    return new PlantFacts(
        new Location(
            latitude, longitude, within(options.elevationM, "--elevation-m", -450, 6000), zone),
        apertureM2,
        type);
  }

  private static double number(
      @Nullable Double given,
      String flag,
      String question,
      double least,
      double most,
      UserPrompts questions) {
    if (given != null) {
      return within(given, flag, least, most);
    }
    return questions.ask(
        question,
        flag,
        answer -> {
          double value = Double.parseDouble(answer.replace(',', '.'));
          // "2,500" may be either of two numbers.
          if (!(value >= least && value <= most)
              || (most > 1000 && answer.matches("\\d+[.,]\\d{3}"))) {
            throw new IllegalArgumentException(answer);
          }
          return value;
        });
  }

  private static double within(double value, String flag, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          flag
              + " is "
              + value
              + ". Give "
              + SiteText.number(least)
              + " to "
              + SiteText.number(most)
              + ".");
    }
    return value;
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new BadInputException(
          "--zone is "
              + SiteText.quoted(name)
              + ". Give a zone such as Europe/Madrid, UTC or +01:00.",
          e);
    }
  }

  private static FieldType type(String word) {
    return Arrays.stream(FieldType.values())
        .filter(type -> StoredJson.word(type).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--type is " + SiteText.quoted(word) + ". Give flat-plate or trough."));
  }
}
