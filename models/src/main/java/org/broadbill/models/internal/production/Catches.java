package org.broadbill.models.internal.production;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.Entry;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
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
    List<Series> parts =
        new SeriesRoles(table, candidates, Meaning.CATCH, KEY, intake).withoutTotals().kept();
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
    parts.forEach(part -> years.addAll(part.cells().keySet()));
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
      int begins = part.present().isEmpty() ? years.last() + 1 : part.present().firstKey();
      for (int year = years.first(); year <= years.last(); year++) {
        boolean notBegun = year < begins && isReported(parts, year);
        totals.merge(year, notBegun ? 0 : amount(part, year, years, parts, indexed), Double::sum);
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
    return new Catches(parts, totals);
  }

  /** The log-scale SD of each year's catch, from a column of CVs beside it. */
  double[] errors(SeriesTable table, String column) {
    Series cvs = table.named(ProductionColumns.KEY + "catch_cv", List.of(column)).get(0).asCvs();
    return totals.keySet().stream()
        .mapToDouble(
            year -> {
              Entry cell = entry(cvs, year, totals.navigableKeySet());
              if (!(cell.value() >= 0 && cell.value() <= 2)) {
                throw cell.error("every catch needs a CV from 0 to 2, where 0.1 is 10%.");
              }
              return cell.asSe();
            })
        .toArray();
  }

  int firstYear() {
    return totals.firstKey();
  }

  int lastYear() {
    return totals.lastKey();
  }

  /** The one named "catch", or else all whose names speak of catch. */
  private static List<Series> namedCatches(SeriesTable table) {
    List<Series> named =
        Series.find(table.series(), "catch")
            .map(List::of)
            .orElseGet(
                () ->
                    table.series().stream()
                        .filter(each -> SeriesRoles.meaning(each, table) == Meaning.CATCH)
                        .toList());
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

  private static boolean isReported(List<Series> parts, int year) {
    return parts.stream()
        .map(part -> part.cells().get(year))
        .anyMatch(cell -> cell != null && !cell.column().isMissing(cell.row()));
  }

  private static double amount(
      Series part,
      int year,
      NavigableSet<Integer> years,
      List<Series> parts,
      Set<Integer> indexed) {
    Entry cell = entry(part, year, years);
    double value = cell.value();
    String cure = "Every year needs a catch: write 0 for none, or an estimate.";
    if (Double.isNaN(value)) {
      throw cell.error(
          "the catch of %s is missing. %s%s%s"
              .formatted(
                  year,
                  cure,
                  howToCut(part, year, indexed),
                  parts.size() > 1
                      ? " If the columns are not parts of one total, choose among them with "
                          + KEY
                          + "."
                      : ""));
    }
    if (value > Fields.HUGE) {
      throw cell.error(cell.text() + " is too large for a catch in any unit. Correct it.");
    }
    if (value < 0) {
      throw cell.error(
          "the catch of %s is negative (%s). %s".formatted(year, cell.text(), cure)
              + " Codes for missing values go in data.missing, but a catch cannot be missing.");
    }
    return value;
  }

  /** Years without catches at either end can be cut off, but for one that may have an index. */
  private static String howToCut(Series part, int year, Set<Integer> indexed) {
    NavigableMap<Integer, Entry> present = part.present();
    if (present.size() < 2 || (year > present.firstKey() && year < present.lastKey())) {
      return "";
    }
    return year < present.firstKey()
        ? " Or add 'first_year: %s' to data.".formatted(present.firstKey())
        : " Or add 'last_year: %s' to data."
            .formatted(present.lastKey() + (indexed.contains(present.lastKey() + 1) ? 1 : 0));
  }

  private static Entry entry(Series part, int year, NavigableSet<Integer> years) {
    Entry cell = part.cells().get(year);
    if (cell != null) {
      return cell;
    }
    String problem =
        "'%s' has no row for %s, and the catch years run from %s to %s. Add the row, with 0 for no catch."
            .formatted(part.name(), year, years.first(), years.last());
    throw Stream.of(part.cells().ceilingEntry(year), part.cells().lastEntry())
        .filter(Objects::nonNull)
        .findFirst()
        .map(near -> near.getValue().error(problem))
        .orElseGet(() -> InputException.atKey("data.catch", problem));
  }
}
