package io.heliostream.unit;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The grammar of units: a product of symbols, each with an optional prefix and power, where all
 * that follows a slash or "per" divides. So W/m2, W m-2, kJ/m**2 and Btu/hr-ft2 need no list. A
 * symbol may have several meanings (t is a tonne, and a Danish hour); the caller chooses by
 * dimension.
 */
public final class UnitText {
  private static final int LONGEST = 40;
  private static final int MOST_SYMBOLS = 5;

  /** A size in SI units, with its powers of length, mass and time. */
  record Measure(double size, int length, int mass, int time) {
    Measure times(Measure other, int power) {
      return new Measure(
          size * Math.pow(other.size, power),
          length + power * other.length,
          mass + power * other.mass,
          time + power * other.time);
    }

    Measure times(double factor) {
      return new Measure(size * factor, length, mass, time);
    }

    boolean hasDimensionOf(Measure other) {
      return length == other.length && mass == other.mass && time == other.time;
    }
  }

  private record Symbol(String text, Measure measure) {}

  private static final Measure ONE = new Measure(1, 0, 0, 0);
  private static final Pattern POWER = Pattern.compile("\\^?(-?[1-3])(?!\\d)");
  private static final Pattern TEMPERATURE =
      Pattern.compile(
          "(?:\\?|o|\\*|'|deg(?:ree|re)?s?|grad(?:er|os)?|gr)?[ ._?]*(c|f|k|celsius|centigrade|fahrenheit|kelvin)");
  private static final List<Symbol> SYMBOLS = new ArrayList<>();

  // Sizes from NIST Special Publication 811, appendix B. Gallons are US gallons unless marked.
  static {
    Measure metre = new Measure(1, 1, 0, 0);
    Measure second = new Measure(1, 0, 0, 1);
    Measure cubicMetre = ONE.times(metre, 3);
    Measure kilogram = new Measure(1, 0, 1, 0);
    Measure joule = new Measure(1, 2, 1, -2);
    Measure pascal = new Measure(1, -1, 1, -2);
    Measure gallon = cubicMetre.times(0.003785411784);
    Measure imperialGallon = cubicMetre.times(0.00454609);
    Measure litre = cubicMetre.times(1e-3);
    define(second, "s sec secs second seconds sek seg");
    define(second.times(60), "min mins mn minute minutes minut minuto");
    define(second.times(3600), "h hr hrs hour hours std stunde hora heure");
    define(second.times(86_400), "d day days");
    define(metre, "m meter meters metre metres", "k", "d", "c", "milli");
    define(metre.times(0.0254), "in inch inches");
    define(metre.times(0.3048), "ft foot feet");
    define(metre.times(1609.344), "mi mile miles");
    define(ONE.times(metre, 2), "sqm qm");
    define(ONE.times(metre.times(0.3048), 2), "sqft");
    define(cubicMetre, "cbm cum");
    define(litre, "l lt ltr liter liters litre litres litro litros", "k", "h");
    define(litre.times(1e-3), "ml");
    define(gallon, "gal gals gallon gallons usgal", "k");
    define(imperialGallon, "impgal ukgal igal");
    define(kilogram, "kg kilogram kilograms");
    define(kilogram.times(1e-3), "g", "milli", "u");
    define(kilogram.times(1000), "t tonne tonnes");
    // The Danish "time". It comes second, since a t is more often a tonne.
    define(second.times(3600), "t");
    define(kilogram.times(0.45359237), "lb lbs lbm", "k");
    define(joule, "j joule joules", "k", "mega", "g");
    define(joule.times(second, -1), "w watt watts we wth wt", "k", "mega", "g", "milli", "u");
    define(joule.times(3600), "wh whth whe", "k", "mega", "g");
    define(joule.times(1055.05585262), "btu", "k");
    define(joule.times(1055.05585262e6), "mmbtu");
    define(joule.times(4.1868), "cal", "k", "mega", "g");
    define(joule.times(metre, -2).times(41_840), "ly langley langleys");
    define(pascal, "pa", "h", "k", "mega");
    define(pascal.times(1e5), "bar", "milli");
    define(pascal.times(100), "mb");
    define(pascal.times(3386.39), "inhg");
    define(pascal.times(133.3224), "mmhg torr");
    define(pascal.times(6894.757), "psi psia");
    define(pascal.times(101_325), "atm");
    define(metre.times(1852 / 3600.0).times(second, -1), "kn kt kts knot knots");
    define(metre.times(0.44704).times(second, -1), "mph");
    define(metre.times(1 / 3.6).times(second, -1), "kph");
    Map.of("s", 1, "m", 60, "h", 3600, "d", 86_400)
        .forEach(
            (letter, seconds) -> {
              Measure period = second.times(seconds);
              define(litre.times(period, -1), "lp" + letter);
              define(gallon.times(period, -1), "gp" + letter + " usgp" + letter);
              define(imperialGallon.times(period, -1), "igp" + letter + " ukgp" + letter);
              define(ONE.times(metre.times(0.3048), 3).times(period, -1), "cf" + letter);
            });
    define(cubicMetre.times(second.times(3600), -1), "cmh");
    define(kilogram.times(1000).times(second.times(3600), -1), "tph");
    define(litre.times(second.times(60), -1), "l/m");
    SYMBOLS.sort(Comparator.comparingInt(symbol -> -symbol.text.length()));
  }

  private UnitText() {}

  /** Whether the text is written as units are, be it one that is known or not. */
  public static boolean looksLikeUnit(String text) {
    String plain = plain(text);
    return plain.matches(".*(\\p{L}[\\d?]?/ ?[\\p{L}(]|%|\\^|\\p{L}-[1-3](?!\\d)).*")
        || text.contains("°")
        || (plain.length() > 1 && isUnit(text));
  }

  /** Whether the text is a known unit of any quantity. */
  public static boolean isUnit(String text) {
    return temperatureScale(text).isPresent()
        || plain(text).equals("%")
        || !measures(text, false).isEmpty();
  }

  /** C, F or K, whatever has become of the degree sign. */
  static Optional<String> temperatureScale(String text) {
    Matcher scale = TEMPERATURE.matcher(plain(text));
    return scale.matches()
        ? Optional.of(scale.group(1).substring(0, 1).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  /**
   * What the text may mean, the likeliest first.
   *
   * @param slashMayLack whether to read m3h and W_m2 too, as names must write them
   */
  static List<Measure> measures(String text, boolean slashMayLack) {
    List<Measure> found = new ArrayList<>();
    String plain =
        plain(text)
            .replaceAll("\\b(?:square|sq)[ .]*(\\p{L}+)", "$12")
            .replaceAll("\\b(?:cubic|cu)[ .]+(\\p{L}+)", "$13")
            .replaceAll("\\b(us|uk|imp)[ .]+", "$1")
            .replace("/time", "/h");
    if (plain.length() > LONGEST) {
      return found;
    }
    // A garbled character is a lost power, or the first half of one that survived.
    for (String power : plain.contains("?") ? List.of("", "2", "3") : List.of("")) {
      String repaired = plain.replaceAll("(?<=m|ft)\\?", power);
      // Litres are not litres a second.
      boolean complete =
          repaired.matches(".*(/|-[1-3]).*")
              || SYMBOLS.stream().anyMatch(symbol -> symbol.text.equals(repaired));
      parse(repaired, 0, ONE, 1, slashMayLack && !complete, 0, found);
    }
    return found;
  }

  /** In lower case and ASCII, with one question mark for each run of garbled characters. */
  static String plain(String text) {
    String repaired =
        text.replace("ï¿½", "?")
            .replace("ï¿1\u20442", "?")
            .replace("&deg;", "?")
            .replace('\u0421', 'C')
            .replace('º', '°')
            .replace('˚', '°');
    return Normalizer.normalize(repaired, Normalizer.Form.NFKC)
        .replaceAll("(?<![A-Za-z])mW(?=.*m)", "milliw")
        .replace('\u03bc', 'u')
        .replaceAll("[\u2212\u2013]", "-")
        .replaceAll("[\u2044\u2215]", "/")
        .replaceAll("[·⋅×]", " ")
        .replace("**", "^")
        .replaceAll("[^\\x20-\\x7e]+|\\?+", "?")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\[\\](){}]", "")
        .replaceAll("[ _](per|pro|por|par|pr\\.?)[ _]", "/")
        .strip();
  }

  private static void parse(
      String text,
      int from,
      Measure before,
      int sign,
      boolean mayDivide,
      int count,
      List<Measure> found) {
    int at = from;
    int side = sign;
    while (count > 0 && at < text.length() && " ._*-/".indexOf(text.charAt(at)) >= 0) {
      side = text.charAt(at++) == '/' ? -1 : side;
    }
    if (at == text.length()) {
      if (count > 0) {
        found.add(before);
      }
      return;
    }
    for (Symbol symbol : SYMBOLS) {
      if (count < MOST_SYMBOLS && text.startsWith(symbol.text, at)) {
        int end = at + symbol.text.length();
        Matcher power = POWER.matcher(text).region(end, text.length());
        boolean raised = power.lookingAt();
        int exponent = raised ? Integer.parseInt(power.group(1)) : 1;
        int next = raised ? power.end() : end;
        Measure product = before.times(symbol.measure, side < 0 ? -Math.abs(exponent) : exponent);
        // Else any word would be a unit: letters run together only as in Wm-2 or Btu/hft2.
        if (mayDivide || count == 0 || at > from || exponent < 0 || side < 0) {
          parse(text, next, product, side, mayDivide, count + 1, found);
        }
        if (mayDivide && side > 0 && count > 0) {
          parse(text, next, before.times(symbol.measure, -exponent), -1, true, count + 1, found);
        }
      }
    }
  }

  private static void define(Measure measure, String spellings, String... prefixes) {
    for (String spelling : spellings.split(" ", -1)) {
      SYMBOLS.add(new Symbol(spelling, measure));
      for (String prefix : prefixes) {
        double factor =
            switch (prefix) {
              case "g" -> 1e9;
              case "mega" -> 1e6;
              case "k" -> 1e3;
              case "h" -> 1e2;
              case "d" -> 1e-1;
              case "c" -> 1e-2;
              case "milli" -> 1e-3;
              default -> 1e-6;
            };
        // Letter case is often lost, so a bare m is whichever of mega and milli is listed first.
        boolean takesM = prefix.equals("mega") || !List.of(prefixes).contains("mega");
        SYMBOLS.add(new Symbol(prefix + spelling, measure.times(factor)));
        if (prefix.equals("k")) {
          SYMBOLS.add(new Symbol("kilo" + spelling, measure.times(factor)));
        } else if (prefix.startsWith("m") && takesM) {
          SYMBOLS.add(new Symbol("m" + spelling, measure.times(factor)));
        }
      }
    }
  }
}
