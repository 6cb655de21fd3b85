package org.broadbill.models.internal.input;

import java.util.Locale;
import org.broadbill.core.Table;

/** Ages and other lengths of time, whose header may name their unit. */
public final class Durations {
  public static final double DAYS_A_YEAR = 365.25;

  private enum Unit {
    DAYS("days?|dias|jours|tage|dal", DAYS_A_YEAR),
    WEEKS("weeks?|semanas|semaines|wochen", DAYS_A_YEAR / 7),
    MONTHS("months?|mon|meses|mois|monate", 12);

    final String words;
    final double perYear;

    Unit(String words, double perYear) {
      this.words = words;
      this.perYear = perYear;
    }
  }

  private Durations() {}

  /** How many of a column's units make a year. */
  public static double perYear(Table.Column column, Intake intake) {
    for (Unit unit : Unit.values()) {
      if (intake.isJudged(column)
          && Meaning.words(column.name()).stream().anyMatch(word -> word.matches(unit.words))) {
        intake.describe(
            "'%s' is in %s, and is turned into years."
                .formatted(column.name(), unit.name().toLowerCase(Locale.ROOT)));
        return unit.perYear;
      }
    }
    return 1;
  }
}
