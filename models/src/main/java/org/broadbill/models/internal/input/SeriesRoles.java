package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;

/**
 * Tells catches or indices from what is kept beside them, by names and then by values. Each series
 * that it leaves out or doubts is named, with the key that overrules it.
 */
public final class SeriesRoles {
  static final String AS_ERRORS =
      "If it holds log-scale SEs, name it in data.columns.se; if CVs, in data.columns.cv.";

  private static final String PLAIN_INDEX = "(?i)[cl]pue|index|obs|survey|biomass|ssb";
  private static final String WHOLE = "totals?|totale|gesamt|tot|sum|all|catch|catches";
  private static final String BESIDE_WHOLE =
      "grand|fleets|gears|capturas?|landings|m?t|kg|tonnes|tons";
  private static final String ACCOUNT =
      "nominal|official|reconstructed|scenario|alternative|tcbest";

  private final SeriesTable table;
  private final Meaning wanted;
  private final String key;
  private final Intake intake;
  private final List<Series> kept;

  private SeriesRoles(
      SeriesTable table, List<Series> candidates, Meaning wanted, String key, Intake intake) {
    this.table = table;
    this.wanted = wanted;
    this.key = key;
    this.intake = intake;
    kept = new ArrayList<>(candidates);
    candidates.forEach(series -> judgeName(series, candidates.size() == 1));
  }

  /** The candidates that are catches and can be added up. Takes the key that lists them. */
  public static List<Series> catches(
      SeriesTable table, List<Series> candidates, String key, Intake intake) {
    var roles = new SeriesRoles(table, candidates, Meaning.CATCH, key, intake);
    roles.dropTotals();
    if (roles.kept.size() > 1) {
      roles.kept.forEach(roles::requirePart);
    }
    return List.copyOf(roles.kept);
  }

  /** The candidates that are indices. Takes the key that lists them. */
  public static List<Series> indices(
      SeriesTable table,
      List<Series> candidates,
      Map<Integer, Double> catches,
      String key,
      Intake intake) {
    var roles = new SeriesRoles(table, candidates, Meaning.INDEX, key, intake);
    roles.judgeValues(catches);
    roles.kept.forEach(roles::warnIfDoubtful);
    roles.dropTotals();
    return List.copyOf(roles.kept);
  }

  private void judgeName(Series series, boolean sole) {
    Meaning meaning = table.meaning(series);
    // A table whose only values are named N holds numbers of animals.
    boolean fits =
        meaning == wanted || meaning == Meaning.UNKNOWN || (meaning == Meaning.COUNT && sole);
    if (series.isText()) {
      kept.remove(series);
      intake.warn(place(series) + " is left out: it holds text, not numbers.");
    } else if (meaning == Meaning.SPREAD && wanted == Meaning.INDEX) {
      leaveOut(series, meaning.phrase, " " + AS_ERRORS);
    } else if (!fits) {
      String asCatch = " If it is part of the catch, list all the parts in data.catch_columns.";
      leaveOut(series, meaning.phrase, meaning == Meaning.CATCH ? asCatch : "");
    } else if (!table.wide() && series.name().matches("-\\d+")) {
      leaveOut(series, "a fleet that Stock Synthesis is told not to fit", "");
    }
  }

  /** Leaves out each total of others. Refuses to guess between copies of a catch. */
  private void dropTotals() {
    List<Series> all = List.copyOf(kept);
    for (var total : TotalColumns.of(all.stream().map(this::filled).toList()).entrySet()) {
      Series sum = all.get(total.getKey());
      List<Series> parts = total.getValue().stream().map(all::get).toList();
      Series first = parts.get(0);
      if (parts.size() > 1) {
        leaveOut(sum, "the sum of " + Prose.some(Series.names(parts)), "");
      } else if (wanted == Meaning.INDEX || isWholeCatch(sum)) {
        leaveOut(sum, "a copy of '" + first.name() + "'", "");
      } else if (isWholeCatch(first)) {
        leaveOut(first, "a copy of '" + sum.name() + "'", "");
      } else {
        throw doubt("the same values in '%s' and '%s'".formatted(first.name(), sum.name()));
      }
    }
  }

  private double[] filled(Series series) {
    return table.listed().stream()
        .mapToDouble(t -> series.numbers().getOrDefault(t, 0.0))
        .toArray();
  }

  /** Refuses a catch that seems to hold the same fish as the others. */
  private void requirePart(Series series) {
    String name = "'" + series.name() + "'";
    // "LL total" is one fleet's, and "Catch" beside "Discards" may be what was landed.
    if (isWholeCatch(series)
        && (Meaning.isSummary(series.name()) || Series.find(kept, "landings").isPresent())) {
      throw doubt("a total, " + name + ", that is not the sum of its other catches");
    }
    for (Series other : kept.subList(kept.indexOf(series) + 1, kept.size())) {
      if (Likeness.isSameCatch(series, other)) {
        throw doubt(
            "%s and '%s', which look like one catch in two units or two accounts"
                .formatted(name, other.name()));
      }
    }
    if (Meaning.says(series.name(), ACCOUNT)) {
      throw doubt(name + ", which looks like one of several accounts of the same catch");
    }
  }

  /** Leaves out what the values show to be no index. */
  private void judgeValues(Map<Integer, Double> catches) {
    for (Series series : List.copyOf(kept)) {
      if (kept.size() > 1) {
        Likeness.alone(series, catches).ifPresent(what -> leaveOut(series, what, ""));
      }
    }
    Likeness.bounds(kept)
        .forEach((bound, of) -> leaveOut(bound, "a confidence limit of '" + of.name() + "'", ""));
    Likeness.efforts(kept, catches).forEach(this::dropEffort);
  }

  private void dropEffort(Series one, Series other) {
    if (isNamedIndex(one) == isNamedIndex(other)) {
      throw InputException.atKey(
          key,
          "in %s, '%s' times '%s' follows the catch, so one is effort. List here the indices to fit."
              .formatted(table.source(), one.name(), other.name()));
    }
    leaveOut(isNamedIndex(one) ? other : one, "effort, the catch over the index", "");
  }

  private void warnIfDoubtful(Series series) {
    Optional<Series> twin = Likeness.twin(series, kept);
    String why;
    if (twin.isPresent()) {
      why = "it moves in step with '" + twin.get().name() + "'";
    } else if (kept.size() > 1 && Likeness.isMonthLike(series)) {
      why = "it may be a month or a code";
    } else if (kept.size() > 1 && Meaning.raisesDoubt(series.name())) {
      why = "its name could mean something else";
    } else if (table.wide()
        && kept.stream().anyMatch(other -> other.name().matches(PLAIN_INDEX))
        && !isNamedIndex(series)) {
      why = "its name does not say that it is one";
    } else {
      return;
    }
    intake.warn(
        "%s is fitted as an index, though %s. List the indices in %s to settle it."
            .formatted(place(series), why, key));
  }

  private boolean isNamedIndex(Series series) {
    return table.meaning(series) == Meaning.INDEX || series.name().matches("(?i).*(survey|obs).*");
  }

  /** Whether it is called the total or the catch, and nothing more. */
  private static boolean isWholeCatch(Series series) {
    String name = series.name().replaceAll("\\(.*\\)", "");
    return Meaning.says(name, WHOLE) && Meaning.saysOnly(name, WHOLE + "|" + BESIDE_WHOLE);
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
