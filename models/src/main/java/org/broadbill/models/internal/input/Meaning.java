package org.broadbill.models.internal.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column holds, as far as its header says. */
public enum Meaning {
  SPREAD(
      "an SE or a CV",
      "(log|ln)?(se|cv|sd)(log|ln|s)?|std(err|error|dev)?|stdev|sdev|stddev|sem|rse|sigma|error|var|variance",
      "ee|err|dev|deviation|precision|weighting|lambda"),
  BOUND(
      "a confidence limit",
      "[lu]c[il]|lwr|upr|(lower|upper)c[il]|percentile|quantile",
      "lower|upper|low|high|lo|hi|min|max|minimum|maximum|lb|ub|inf|sup|limit|bound|conf|c[il]"),
  LOGARITHM("a logarithm", "log|ln", ""),
  QUOTA("a catch limit", "tacc?|advice|advised|\u043e\u0434\u0443", "quotas?|cuota|ofl|acl|agreed"),
  MORTALITY("fishing mortality", "fbar|fmort|fmsy|mortality|exploitation|erbest", "f|z"),
  INDEX(
      "an index", "[clnwb]pue[a-z]?|index|indices|indice|abundance|biomass|ssb|density|rate", "bt"),
  EFFORT(
      "fishing effort",
      "effort|esfuerzo|esforco|sforzo|aufwand|kwdays?|hooks|hours|hrs|days|.*\u52aa\u529b.*|\u0443\u0441\u0438\u043b\u0438\u0435",
      "eff|vessels|boats|fishers|kw|gt|grt|potlifts|lifts|soak"),
  COUNT(
      "a count of samples",
      "n(obs|trips?|sets?|hauls?|tows?|stations?|samples?|samp|records?|vessels?|boats?)",
      "n|nb|counts?|samples?|size|trips|sets|hauls|tows|stations|records|observations|positives?"),
  TIME(
      "a time of year",
      "",
      "months?|mon|mes|mois|seas|season|quarter|qtr|trimestre|week|day|doy|date|time|timing|year|yr"),
  STOCK("the name of a stock", "", "stock|species|especies?|spp?|taxon|stockid"),
  LABEL(
      "a label",
      "",
      "series|fleet|flt|gear|metier|area|region|zone|division|country|flag|source|name|code|id|type|units?|sex|row"),
  COVARIATE(
      "a covariate",
      "temperature|sst|salinity|latitude|longitude|price|revenue|usd|eur|euros|gbp|dollars|cumulative|cum|percent|proportion|prop",
      "temp|depth|lat|lon|length|nao|pdo|enso"),
  CATCH(
      "a catch",
      "(by)?catch|catches|landings?|discards?|removals|yield|capturas?|captures?|desembarques?",
      "ct|harvest"),
  UNKNOWN("", "", "");

  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\p{L}+|\\d+");
  private static final Pattern UNIT = Pattern.compile("\\(.*?\\)|\\[.*?]");

  /** As 2.5%, q975 or R's X97.5. */
  private static final Pattern PERCENTILE =
      Pattern.compile(
          "(?i)(.*[^a-z\\d.])?[xqp]?[._]?(0?\\.?025|2[._]5|0?\\.?975|97[._]5)[%.]?|[lu]9[05]|(5|95) ?%");

  /** Capitals such as HI, LAT or BT may be a place or a gear, whatever else they stand for. */
  private static final Pattern CODE = Pattern.compile("\\p{Lu}{2,3}");

  /** As "catch per trip" or "kg/hr", but not "t/year". */
  private static final Pattern RATE =
      Pattern.compile(
          "(?i).*\\p{L}\\W*(/|[ _.](per|por|par|pro)[ _.])\\W*\\d*\\W*(?!y(ea)?r|a\\b|an[no])\\p{L}.*");

  /** Words that say nothing of their own. */
  private static final Pattern FILLER =
      Pattern.compile(
          "no|num|number|of|at|sea|in|x|total|fishing|fished|mean|avg|annual|pct|9[05]|1?000");

  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(.*[ _.-])?((sub)?totals?|totale|gesamt|means?|average|moyenne|promedio)([ _.:-].*)?|sum|suma|summe");

  /** What to call it in a message. */
  public final String phrase;

  /** One of these words settles it. */
  private final Pattern sure;

  /** These also occur in the names of fleets, so they must be all that the header says. */
  private final Pattern likely;

  Meaning(String phrase, String sure, String likely) {
    this.phrase = phrase;
    this.sure = Pattern.compile(sure);
    this.likely = Pattern.compile(likely);
  }

  /** The other headers of the table show that "JPN lower" speaks of "JPN". */
  public static Meaning of(String header, Collection<String> others) {
    List<String> words = words(UNIT.matcher(header).replaceAll(" "));
    if (SPREAD.isSure(words(header)) && !isStandardised(words) && !isSouthEast(words, others)) {
      return SPREAD;
    }
    if (PERCENTILE.matcher(header).matches() || BOUND.isSure(words(header))) {
      return BOUND;
    }
    if (CODE.matcher(header).matches()) {
      return Stream.of(values())
          .filter(meaning -> meaning != SPREAD && meaning.isSure(words))
          .findFirst()
          .orElse(UNKNOWN);
    }
    List<String> qualifiers = qualifiers(words, others);
    for (Meaning meaning : List.of(BOUND, COUNT, EFFORT, TIME)) {
      if (meaning.isLikely(qualifiers)) {
        return meaning;
      }
    }
    if (RATE.matcher(header).matches()
        && (!header.contains("/")
            || header.matches("(?i).*(catch|kg|\\bt|\\bn|fish|lbs?|tonn?e?s?)\\W*/.*"))) {
      return INDEX;
    }
    if (!INDEX.isSure(words)
        && (COVARIATE.isSure(words(header)) || header.matches(".*[ (]%\\)?"))) {
      return COVARIATE;
    }
    return Stream.of(values())
        .filter(meaning -> (meaning != SPREAD && meaning.isSure(words)) || meaning.isLikely(words))
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** Whether a header or a label says that it sums up others. */
  public static boolean isSummary(String text) {
    return SUMMARY.matcher(text).matches();
  }

  /** In small letters and without accents. A capital starts a word, as in "logSE". */
  public static List<String> words(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return WORD.matcher(plain)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether a word of a header fits a pattern. */
  static boolean says(String header, String pattern) {
    return words(header).stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** Whether all its words do. */
  static boolean saysOnly(String header, String pattern) {
    return words(header).stream().allMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** Whether a column of labels tells stocks or species apart. */
  public static boolean namesStocks(String header) {
    return says(header, STOCK.likely.pattern() + "|scientific");
  }

  /** Whether a word could speak of something other than abundance, though it may be a name. */
  static boolean raisesDoubt(String header) {
    return SPREAD.isSure(words(header)) || says(header, "nominal|rec|recruits|recruitment");
  }

  /** Beside the word for an index, "std" means standardised. */
  private static boolean isStandardised(List<String> words) {
    return INDEX.isSure(words)
        && !SPREAD.isSure(words.stream().filter(word -> !word.equals("std")).toList())
        && !words.contains("dev")
        && !words.contains("err");
  }

  private static boolean isSouthEast(List<String> words, Collection<String> others) {
    return words.contains("se")
        && others.stream()
            .map(Meaning::words)
            .anyMatch(
                other ->
                    other.size() == words.size()
                        && !Collections.disjoint(other, List.of("ne", "nw", "sw")));
  }

  /** The words that are left without the name of what they qualify. */
  private static List<String> qualifiers(List<String> words, Collection<String> others) {
    List<String> rest = new ArrayList<>(words);
    rest.removeIf(word -> INDEX.isSure(List.of(word)) || CATCH.isSure(List.of(word)));
    if (words.indexOf("per") > 0 || words.contains("rate")) {
      return List.of();
    }
    if (rest.stream().anyMatch(word -> BOUND.likely.matcher(word).matches() || word.equals("n"))) {
      others.stream()
          .map(Meaning::words)
          .filter(other -> other.size() < words.size() && words.containsAll(other))
          .forEach(rest::removeAll);
      return rest;
    }
    return words;
  }

  private boolean isSure(List<String> words) {
    return words.stream().anyMatch(sure.asMatchPredicate());
  }

  private boolean isLikely(List<String> words) {
    return words.stream().anyMatch(likely.asMatchPredicate())
        && words.stream().allMatch(likely.asMatchPredicate().or(FILLER.asMatchPredicate()));
  }
}
