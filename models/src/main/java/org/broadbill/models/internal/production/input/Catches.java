package org.broadbill.models.internal.production.input;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Series;
import org.broadbill.models.internal.input.SeriesRoles;
import org.broadbill.models.internal.input.SeriesTable;
import org.jspecify.annotations.Nullable;

/** The total catch of each year of an unbroken run, and the series that were added to get it. */
record Catches(List<Series> parts, NavigableMap<Integer, Double> totals) {
  static final String KEY = "data.catch_columns";
  private static final int MOST_YEARS = 2000;

  /**
   * Those that are named or, by default, all that are catches.
   *
   * @param shared whether the table's series include the indices
   */
  static List<Series> choose(
      SeriesTable table, @Nullable List<String> names, boolean shared, Intake intake) {
    if (names != null) {
      return table.named(KEY, names);
    }
    List<Series> candidates = shared ? namedCatches(table) : table.series();
    List<Series> parts = SeriesRoles.catches(table, candidates, KEY, intake);
    if (parts.isEmpty()) {
      throw InputException.atKey(
          "data.catch",
          "%s has no catches. Add a column of them after the year, or list them in %s."
              .formatted(table.source(), KEY));
    }
    if (parts.size() > 1) {
      intake.warn(
          "The catches %s in %s are added up. If they are not parts of one total, choose with %s."
              .formatted(String.join(", ", Series.names(parts)), table.source(), KEY));
    }
    return parts;
  }

  /** A last row with no catch is passed over if an index may have a value in that year. */
  static Catches add(SeriesTable table, List<Series> parts, Set<Integer> indexed, Intake intake) {
    NavigableSet<Integer> years = new TreeSet<>();
    parts.forEach(part -> years.addAll(part.years()));
    if (years.size() > 2
        && indexed.contains(years.last())
        && !isReported(parts, years.last())
        && isReported(parts, years.last() - 1)) {
      intake.remark(
          "%s has no catch for %s, so the catches end the year before."
              .formatted(table.source(), years.pollLast()));
    }
    requireSpan(table, years, intake.keys);
    NavigableMap<Integer, Double> totals = new TreeMap<>();
    for (Series part : parts) {
      int begins = part.present().isEmpty() ? years.last() + 1 : part.present().first();
      for (int year = years.first(); year <= years.last(); year++) {
        boolean notBegun = year < begins && isReported(parts, year);
        double amount = notBegun ? 0 : amount(part, year, years, parts.size() > 1, indexed);
        totals.merge(year, amount, Double::sum);
      }
      if (begins > years.first()) {
        intake.warn(
            "'%s' in %s has no catch before %s, which is taken as none. If it is only unknown, fill it in or choose with %s."
                .formatted(part.name(), table.source(), begins, KEY));
      }
      table.checkSizes(part, intake);
    }
    if (totals.values().stream().allMatch(total -> total == 0)) {
      throw new InputException(
          "Every catch in %s is 0, so nothing sets the size of the stock. Check the file and %s."
              .formatted(
                  table.source(), intake.keys.cutsYears() ? "the years that are kept" : KEY));
    }
    requireReached(intake.keys.lastYear(), years, indexed);
    return new Catches(parts, totals);
  }

  /** The log-scale SD of each year's catch, from a column of CVs beside it. */
  Expr errors(SeriesTable table, String column) {
    Series cvs = table.named(ProductionColumns.KEY + "catch_cv", List.of(column)).get(0).asCvs();
    for (int year : totals.keySet()) {
      double cv = value(cvs, year, totals.navigableKeySet());
      if (!(cv >= 0 && cv <= 2)) {
        throw cvs.error(year, "every catch needs a CV from 0 to 2, where 0.1 is 10%.");
      }
    }
    return Expr.of(totals.keySet().stream().mapToDouble(cvs::asSe).toArray()).along(year());
  }

  void describe(String source, Optional<Expr> errors, Notes notes) {
    notes.describe(
        "The %s years run from %s to %s.".formatted(totals.size(), firstYear(), lastYear()));
    notes.describe(
        "The catch is %s'%s' in %s: %s a year%s."
            .formatted(
                parts.size() > 1 ? "the sum of " : "",
                String.join("', '", Series.names(parts)),
                source,
                Prose.range(totals.values()),
                errors
                    .map(sd -> ", with log-scale SDs of " + Prose.range(sd.values()))
                    .orElse("")));
  }

  Dimension year() {
    return Dimension.of("year", totals.keySet());
  }

  Expr byYear() {
    return Expr.of(totals.values().stream().mapToDouble(total -> total).toArray()).along(year());
  }

  int firstYear() {
    return totals.firstKey();
  }

  int lastYear() {
    return totals.lastKey();
  }

  /** The one named "catch", or else all whose names speak of catch. */
  private static List<Series> namedCatches(SeriesTable table) {
    Optional<Series> plain = Series.find(table.series(), "catch");
    List<Series> named =
        plain.isPresent()
            ? List.of(plain.get())
            : table.series().stream().filter(each -> table.meaning(each) == Meaning.CATCH).toList();
    if (named.isEmpty()) {
      throw InputException.atKey(
          KEY,
          "%s holds both catches and indices, and none is named 'catch'. List the catches here, from: %s."
              .formatted(table.source(), String.join(", ", Series.names(table.series()))));
    }
    return named;
  }

  private static void requireSpan(SeriesTable table, Set<Integer> years, DataKeys keys) {
    if (years.size() < 2 && keys.cutsYears() && table.listed().size() > 1) {
      throw InputException.atKey(
          keys.lastYear() != null ? "data.last_year" : "data.first_year",
          "it leaves under 2 years of catch, and %s has %s to %s. Keep more."
              .formatted(table.source(), table.listed().first(), table.listed().last()));
    }
    if (years.size() < 2) {
      throw new InputException(
          table.source() + " has catch for only one year. The model needs at least 2.");
    }
    if (years.size() > MOST_YEARS) {
      throw new InputException(
          "%s has more than %s years, which is the limit. Check the column of years."
              .formatted(table.source(), MOST_YEARS));
    }
  }

  private static void requireReached(
      @Nullable Integer last, NavigableSet<Integer> years, Set<Integer> indexed) {
    if (last != null && last > years.last() + (indexed.contains(last) ? 1 : 0)) {
      throw InputException.atKey(
          "data.last_year",
          "give a year from %s, with some catch up to it."
              .formatted(Prose.span(years.first() + 1, years.last())));
    }
  }

  private static boolean isReported(List<Series> parts, int year) {
    return parts.stream().anyMatch(part -> part.has(year));
  }

  private static double amount(
      Series part, int year, NavigableSet<Integer> years, boolean several, Set<Integer> indexed) {
    double value = value(part, year, years);
    String cure = "Every year needs a catch: write 0 for none, or an estimate.";
    if (Double.isNaN(value)) {
      String choose = " If the columns are not parts of one total, choose among them with " + KEY;
      throw part.error(
          year,
          "the catch of %s is missing. %s%s%s"
              .formatted(year, cure, howToCut(part, year, indexed), several ? choose + "." : ""));
    }
    if (value > Fields.HUGE) {
      throw part.error(
          year, part.text(year) + " is too large for a catch in any unit. Correct it.");
    }
    if (value < 0) {
      throw part.error(
          year,
          "the catch of %s is negative (%s). %s Codes for missing values go in data.missing, but a catch cannot be missing."
              .formatted(year, part.text(year), cure));
    }
    return value;
  }

  /** Years without catches at either end can be cut off, but for one that may have an index. */
  private static String howToCut(Series part, int year, Set<Integer> indexed) {
    NavigableSet<Integer> present = part.present();
    if (present.size() < 2 || (year > present.first() && year < present.last())) {
      return "";
    }
    return year < present.first()
        ? " Or add 'first_year: %s' to data.".formatted(present.first())
        : " Or add 'last_year: %s' to data."
            .formatted(present.last() + (indexed.contains(present.last() + 1) ? 1 : 0));
  }

  private static double value(Series part, int year, NavigableSet<Integer> years) {
    if (part.years().contains(year)) {
      return part.value(year);
    }
    String problem =
        "'%s' has no row for %s, and the catch years run from %s to %s. Add the row, with 0 for no catch."
            .formatted(part.name(), year, years.first(), years.last());
    throw part.years().isEmpty()
        ? InputException.atKey("data.catch", problem)
        : part.error(
            Objects.requireNonNullElse(part.years().ceiling(year), part.years().last()), problem);
  }
}
