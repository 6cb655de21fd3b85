package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;

/**
 * Tells catches or indices from what is kept beside them, by names and then by values. Each series
 * that it leaves out or doubts is named, with the key that overrules it.
 */
public final class SeriesRoles {
  static final String AS_ERRORS =
      "If it holds log-scale SEs, name it in data.columns.se; if CVs, in data.columns.cv.";

  private static final Pattern PLAIN_INDEX =
      Pattern.compile("(?i)[cl]pue|index|obs|survey|biomass|ssb");

  /** Few SEs or CVs are above this. */
  private static final double LARGEST_ERROR = 1.5;

  private final SeriesTable table;
  private final Meaning wanted;
  private final String key;
  private final Intake intake;
  private final List<Series> kept;

  /** Takes the key that lists the wanted series. */
  public SeriesRoles(
      SeriesTable table, List<Series> candidates, Meaning wanted, String key, Intake intake) {
    this.table = table;
    this.wanted = wanted;
    this.key = key;
    this.intake = intake;
    kept = new ArrayList<>(candidates);
    for (Series series : candidates) {
      Meaning meaning = meaning(series, table);
      if (series.isText()) {
        kept.remove(series);
        intake.warn(place(series) + " is left out: it holds text, not numbers.");
      } else if (meaning == Meaning.SPREAD) {
        leaveOut(series, meaning.phrase, wanted == Meaning.INDEX ? " " + AS_ERRORS : "");
      } else if (meaning != wanted
          && meaning != Meaning.UNKNOWN
          && !isSoleCount(meaning, candidates)) {
        leaveOut(
            series,
            meaning.phrase,
            meaning == Meaning.CATCH
                ? " If it is part of the catch, list all the parts in data.catch_columns."
                : "");
      } else if (!table.wide() && series.name().matches("-\\d+")) {
        leaveOut(series, "a fleet that Stock Synthesis is told not to fit", "");
      }
    }
  }

  /** What its name says, unless its values deny it. The label of a long table is only a name. */
  public static Meaning meaning(Series series, SeriesTable table) {
    Meaning named = Meaning.of(series.name(), Series.names(table.series()));
    boolean holds =
        switch (named) {
          case COUNT -> isWhole(series);
          case SPREAD -> !isPlace(series, table);
          case LABEL, STOCK -> table.wide() && isWhole(series);
          case TIME -> table.wide();
          case BOUND ->
              !Meaning.words(series.name()).stream()
                      .allMatch(word -> word.matches("lower|upper|low|high|\\d{1,2}"))
                  || table.series().stream().anyMatch(other -> Likeness.flanks(series, other));
          default -> true;
        };
    return holds ? named : Meaning.UNKNOWN;
  }

  /**
   * SE and SD also stand for Sweden, the south-east and a subdivision, whose values are too large
   * for errors.
   */
  private static boolean isPlace(Series series, SeriesTable table) {
    List<String> words = Meaning.words(series.name());
    boolean qualifies =
        table.series().stream()
            .filter(other -> !other.name().equals(series.name()))
            .anyMatch(other -> words.containsAll(Meaning.words(other.name())));
    boolean amongCodes =
        table.series().stream().filter(other -> other.name().matches("\\p{Lu}{2,3}")).count() > 2;
    return series.name().matches("(.*[ _.])?(SE|SD|CV)([ _.\\d].*)?")
        && !qualifies
        && words.stream()
            .noneMatch(word -> word.matches("[cl]pue|index|log|catch|landings|pct|percent"))
        && !series.name().contains("%")
        && (words.size() > 1 || amongCodes || !table.wide())
        && series.numbers().values().stream().anyMatch(value -> value > LARGEST_ERROR);
  }

  /** What is left of the candidates. */
  public List<Series> kept() {
    return List.copyOf(kept);
  }

  /**
   * Leaves out each total of others. Refuses to guess between copies, or about a total that does
   * not add up.
   */
  public SeriesRoles withoutTotals() {
    List<Series> all = kept();
    List<double[]> columns =
        all.stream()
            .map(Series::numbers)
            .map(
                numbers ->
                    table.listed().stream()
                        .mapToDouble(year -> numbers.getOrDefault(year, 0.0))
                        .toArray())
            .toList();
    TotalColumns.of(columns)
        .forEach(
            (total, parts) -> {
              Series sum = all.get(total);
              Series first = all.get(parts.get(0));
              if (parts.size() > 1) {
                leaveOut(
                    sum,
                    "the sum of "
                        + Prose.some(parts.stream().map(part -> all.get(part).name()).toList()),
                    "");
              } else if (wanted == Meaning.INDEX || isWholeCatch(sum) || isWholeCatch(first)) {
                boolean keepsFirst = wanted == Meaning.INDEX || isWholeCatch(sum);
                leaveOut(
                    keepsFirst ? sum : first,
                    "a copy of '" + (keepsFirst ? first : sum).name() + "'",
                    "");
              } else {
                throw doubt("the same values in '%s' and '%s'".formatted(first.name(), sum.name()));
              }
            });
    if (wanted == Meaning.CATCH && kept.size() > 1) {
      for (Series series : kept) {
        // "LL total" is one fleet's, and "Catch" beside "Discards" may be what was landed.
        if (isWholeCatch(series)
            && (Meaning.isSummary(series.name())
                || kept.stream().anyMatch(other -> other.isNamed("landings")))) {
          throw doubt("a total, '" + series.name() + "', that is not the sum of its other catches");
        }
        Optional<Series> same =
            kept.stream()
                .filter(
                    other ->
                        kept.indexOf(other) > kept.indexOf(series)
                            && Likeness.isSameCatch(series, other))
                .findFirst();
        if (same.isPresent()) {
          throw doubt(
              "'%s' and '%s', which look like one catch in two units or two accounts"
                  .formatted(series.name(), same.get().name()));
        }
        if (Meaning.words(series.name()).stream()
            .anyMatch(
                word ->
                    word.matches("nominal|official|reconstructed|scenario|alternative|tcbest"))) {
          throw doubt(
              "'"
                  + series.name()
                  + "', which looks like one of several accounts of the same catch");
        }
      }
    }
    return this;
  }

  /** Leaves out what the values show to be no index, and warns of what may be none. */
  public SeriesRoles judgingValues(Map<Integer, Double> catches) {
    Likeness likeness = new Likeness(catches);
    for (Series series : kept()) {
      if (kept.size() > 1) {
        likeness.alone(series).ifPresent(what -> leaveOut(series, what, ""));
      }
    }
    likeness
        .bounds(kept())
        .forEach((bound, of) -> leaveOut(bound, "a confidence limit of '" + of.name() + "'", ""));
    likeness
        .efforts(kept())
        .forEach(
            (one, other) -> {
              if (isNamedIndex(one) == isNamedIndex(other)) {
                throw InputException.atKey(
                    key,
                    "in %s, '%s' times '%s' follows the catch, so one is effort. List here the indices to fit."
                        .formatted(table.source(), one.name(), other.name()));
              }
              leaveOut(isNamedIndex(one) ? other : one, "effort, the catch over the index", "");
            });
    boolean hasPlain =
        table.wide()
            && kept.stream().anyMatch(series -> PLAIN_INDEX.matcher(series.name()).matches());
    for (Series series : kept) {
      Optional<String> reason =
          likeness
              .twin(series, kept)
              .map(twin -> "it moves in step with '" + twin.name() + "'")
              .or(
                  () ->
                      Optional.of("it may be a month or a code")
                          .filter(unused -> kept.size() > 1 && likeness.isMonthLike(series)))
              .or(
                  () ->
                      Optional.of("its name could mean something else")
                          .filter(unused -> kept.size() > 1 && Meaning.raisesDoubt(series.name())))
              .or(
                  () ->
                      Optional.of("its name does not say that it is one")
                          .filter(unused -> hasPlain && !isNamedIndex(series)));
      reason.ifPresent(
          why ->
              intake.warn(
                  "%s is fitted as an index, though %s. List the indices in %s to settle it."
                      .formatted(place(series), why, key)));
    }
    return this;
  }

  static boolean isWhole(Series series) {
    return series.numbers().values().stream().allMatch(value -> value == Math.rint(value));
  }

  /** A table whose only values are named N holds numbers of animals. */
  private static boolean isSoleCount(Meaning meaning, List<Series> candidates) {
    return meaning == Meaning.COUNT && candidates.size() == 1;
  }

  private boolean isNamedIndex(Series series) {
    return meaning(series, table) == Meaning.INDEX || series.name().matches("(?i).*(survey|obs).*");
  }

  /** Whether it is called the total or the catch, and nothing more. */
  private static boolean isWholeCatch(Series series) {
    List<String> words = Meaning.words(series.name().replaceAll("\\(.*\\)", ""));
    return !words.isEmpty()
        && words.stream()
            .allMatch(
                word ->
                    word.matches(
                        "grand|totals?|totale|gesamt|tot|sum|all|fleets|gears|catch|catches|capturas?|landings|t|mt|kg|tonnes|tons"))
        && words.stream()
            .anyMatch(word -> word.matches("totals?|totale|gesamt|tot|sum|all|catch|catches"));
  }

  private void leaveOut(Series series, String what, String more) {
    if (kept.remove(series)) {
      intake.warn(
          "%s is left out: it looks like %s. If it is %s, list it in %s.%s"
              .formatted(place(series), what, wanted.phrase, key, more));
    }
  }

  private InputException doubt(String what) {
    return InputException.atKey(
        key,
        "%s has %s, and adding them could count fish twice. List here the ones to use, from: %s."
            .formatted(table.source(), what, String.join(", ", Series.names(kept))));
  }

  private String place(Series series) {
    return "'" + series.name() + "' in " + table.source();
  }
}
