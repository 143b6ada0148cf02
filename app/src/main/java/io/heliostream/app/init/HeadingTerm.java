package io.heliostream.app.init;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a word in a heading says, in English, German, Danish, Spanish and French, or as the letters
 * of an ISA 5.1 tag. A stem with a star may be part of a longer word.
 */
enum HeadingTerm {
  TEMPERATURE("t tt te ti tit tc tic *temp"),
  FLOW(
      "q f v vf vp vdot mdot ft fi fit fe fic fq flow *flowrate *flowmeter *massflow *volumeflow *durchfl *volumenstr *massenstr *volumenfl *gennemstr *maengde *caudal *flujo *debit"),
  INLET(
      "in inl *inlet *entering cold ein *eintritt *eingang *einlass kalt ind *indloeb *indgang *tilgang kold ent *entrada fria frio *entree froid froide"),
  OUTLET(
      "out *outlet *leaving exit hot aus *austritt *ausgang *auslass warm heiss ud *udloeb *udgang *afgang varm sal *salida caliente *sortie chaud chaude"),
  /** Mostly the hot side, but some plants call the field's inlet its supply. */
  SUPPLY("*supply *forward vl *vorlauf frem *fremloeb ida *impulsion *depart aller"),
  RETURN("*return ret rl *ruecklauf *rucklauf *retur *retorno vuelta *retour"),
  AMBIENT(
      "amb ta air *ambien *ambian *outdoor *outside *drybulb *aussen *umgebung *luft ude *udetemp *udendoers *omgivelse *exterior aire ext *exterieur"),
  SUN(
      "i g rt ri rad irr sun *irrad *radiat *radiac *insol *pyran *piran *strahl *straal *stral *ensoleill *rayonn *eclairement"),
  PLANE("poa gti gt gk plane *tilted *inclin *geneigt *ebene plano plan"),
  BEAM("dni bni beam *direct *direkt *pyrhel"),
  HORIZONTAL("ghi *horiz *vandret"),
  DIFFUSE("dhi dif *diffus *difus"),
  FOCUS("focus fokus foco *enfoque"),
  FIELD(
      "sf sol *solar *solaire *field *collect coll koll *kollekt *feld *felt *solfang *campo *captador *colector *champ *capteur"),
  TOTAL("tot *total *gesamt *samlet *common *header main"),
  /** One loop or row of several. */
  PART(
      "loop loops row rows string line sca *reihe *strang *schleife *raekke *streng lazo fila *boucle *rangee ligne"),
  /** Equipment other than the field. */
  ELSEWHERE(
      "tank ts tes hx hex wt dh med sec *secondary *storage *exchanger *boiler *district *steam room *cabinet *logger *speicher *puffer *tauscher *sekund *kessel *fernwaerme *veksler *kedel *fjernvarme *lager *akku *tanque *deposito *acumul *intercambiador *secundari *ballon *stockage *echangeur *secondaire"),
  /** Not a measurement of a temperature, a flow or the sun. */
  OTHER_QUANTITY(
      "sp *setpoint *soll *setpunkt *consigna *consigne cmd *command delta dt diff *differen pt pit pi pdt *pressure *druck *tryk *presion *pression *power *leistung *effekt *potencia *puissance pth *energ *speed *drehzahl *hastighed *velocidad *vitesse *wind *vind *viento vent *humid *feuchte *fugt *humedad *valve *ventil *valvula *vanne lt *level *angle *winkel *azimut *zenit *elevation record index id"),
  SPREAD("max min std sd");

  private static final Pattern WORD = Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})");
  private static final Pattern NUMBERED_PART = Pattern.compile("(?i)(^|[^a-z])l\\d+($|\\D)");

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> stems;

  HeadingTerm(String stems) {
    this.stems = List.of(stems.split(" ", -1));
  }

  static Set<HeadingTerm> in(String heading) {
    String text =
        plain(
            heading.replaceAll(
                "[\\[(][^\\])]*[/°%][^\\])]*[\\])]|( in|,) \\S*[/°]\\S*$|\\S+/(h|s|min)\\b", " "));
    Set<HeadingTerm> terms = EnumSet.noneOf(HeadingTerm.class);
    for (MatchResult match : WORD.matcher(text).results().toList()) {
      String word = match.group().toLowerCase(Locale.ROOT);
      Set<HeadingTerm> meanings = termsOf(word);
      // A symbol joined to its subscript: Tsf, Tout, qhx.
      if (meanings.isEmpty()
          && word.length() > 2
          && "tq".indexOf(word.charAt(0)) >= 0
          && !termsOf(word.substring(1)).isEmpty()) {
        meanings = termsOf(word.substring(1));
        meanings.addAll(termsOf(word.substring(0, 1)));
      }
      terms.addAll(meanings);
    }
    if (NUMBERED_PART.matcher(text).find()) {
      terms.add(PART);
    }
    if (terms.containsAll(Set.of(FLOW, TEMPERATURE)) && text.matches("(?i).*flow.*")) {
      // The British "flow temperature".
      terms.remove(FLOW);
      terms.add(SUPPLY);
    }
    if (text.matches("(?i).*(pt ?100|solar ?loop|collector ?loop).*")) {
      terms.removeAll(Set.of(OTHER_QUANTITY, PART));
    }
    return terms;
  }

  private static Set<HeadingTerm> termsOf(String word) {
    Set<HeadingTerm> meanings = EnumSet.noneOf(HeadingTerm.class);
    for (HeadingTerm term : values()) {
      if (term.stems.stream()
          .anyMatch(
              stem ->
                  stem.startsWith("*") ? word.contains(stem.substring(1)) : word.equals(stem))) {
        meanings.add(term);
      }
    }
    return meanings;
  }

  private static String plain(String text) {
    String spelled =
        text.replace("ä", "ae")
            .replace("ö", "oe")
            .replace("ü", "ue")
            .replace("ß", "ss")
            .replace("æ", "ae")
            .replace("ø", "oe")
            .replace("å", "aa")
            .replace("Ä", "AE")
            .replace("Ö", "OE")
            .replace("Ü", "UE")
            .replace("Æ", "AE")
            .replace("Ø", "OE")
            .replace("Å", "AA");
    return Normalizer.normalize(spelled, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
  }
}
