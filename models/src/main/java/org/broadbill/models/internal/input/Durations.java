package org.broadbill.models.internal.input;

import java.util.List;
import org.broadbill.core.Table;

/** Ages and other lengths of time, whose header may name their unit. */
public final class Durations {
  public static final double DAYS_A_YEAR = 365.25;

  private record Unit(String name, String words, double perYear) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("days", "days?|dias|jours|tage|dal", DAYS_A_YEAR),
          new Unit("weeks", "weeks?|semanas|semaines|wochen", DAYS_A_YEAR / 7),
          new Unit("months", "months?|mon|meses|mois|monate", 12));

  private Durations() {}

  /** How many of a column's units make a year. */
  public static double perYear(Table.Column column, Intake intake) {
    for (Unit unit : UNITS) {
      if (intake.isJudged(column) && Meaning.says(column.name(), unit.words)) {
        intake.describe(
            "'%s' is in %s, and is turned into years.".formatted(column.name(), unit.name));
        return unit.perYear;
      }
    }
    return 1;
  }
}
