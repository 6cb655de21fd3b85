package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;

/** One table as it is being read: the rows still in use, and the columns given a role so far. */
final class GrowthRows {
  /** The fleet of every row of a table without a fleet column. */
  static final String ONE_FLEET = "all";

  private final Table table;
  private final Table whole;
  private final Roles roles;
  final Intake notes;
  private final Set<Table.Column> taken;
  private final Optional<Table.Column> fleet;
  private List<Integer> kept;

  GrowthRows(Table given, Roles roles, Intake notes) {
    if (given.size() == 0) {
      throw new InputException(given.source() + " has no rows. Add the data below the header.");
    }
    this.table = opened(given, roles, notes);
    this.roles = roles;
    this.notes = notes;
    this.whole = given;
    this.taken = table.columns().stream().filter(notes::isFiltered).collect(Collectors.toSet());
    this.kept = IntStream.range(0, table.size()).boxed().toList();
    this.fleet = find(Role.FLEET);
    dropMissing(fleet.stream().toList());
    warnOfPooling();
  }

  /** Other species, or a group that holds the rest, would be fitted without a sign. */
  private void warnOfPooling() {
    for (Table.Column column : spare()) {
      if (Meaning.namesStocks(column.name())
          && notes.isJudged(column)
          && kept.stream().map(column::text).distinct().limit(2).count() > 1) {
        notes.warn(
            "%s has several stocks in '%s'. Choose one with data.where, or name the column as data.columns.fleet."
                .formatted(source(), column.name()));
      }
    }
    Set<String> fleets = fleets();
    fleets.stream()
        .filter(name -> fleets.size() > 2 && name.matches("(?i)all|both|combined|pooled"))
        .sorted()
        .forEach(
            name ->
                notes.warn(
                    "The group '%s' in %s is fitted beside the others. If it repeats their fish, list only those in data.where."
                        .formatted(name, source())));
  }

  private static Table opened(Table given, Roles roles, Intake intake) {
    Table table = intake.open(given);
    table = intake.withoutSummaries(table, roles.labels(table));
    if (intake.keys.cutsYears() && !roles.times(table).isEmpty()) {
      table = intake.within(table, roles.times(table));
    } else if (intake.keys.cutsYears() && !FishColumns.hasYears(table)) {
      intake.warn(
          "%s has no column 'year' or 'date', so all its rows are kept.".formatted(given.source()));
    }
    for (Table.Column label : roles.labels(table)) {
      boolean isFleet =
          roles
              .peek(Role.FLEET, table)
              .filter(fleet -> fleet.name().equals(label.name()))
              .isPresent();
      table =
          intake.withOneSpelling(
              table, each -> isFleet ? roles.peek(Role.FLEET, each) : each.find(label.name()));
    }
    return table;
  }

  Table table() {
    return table;
  }

  /** The cells of a column in every row of the file, so that a filter changes no name. */
  Stream<String> unfiltered(Table.Column column) {
    return IntStream.range(0, whole.size()).mapToObj(whole.column(column.name())::text);
  }

  /** Names the values in use that are far from the rest of their column. */
  void checkSizes(Table.Column column) {
    notes.checkSizes(table, column, kept.stream().mapToInt(row -> row), false);
  }

  /** Names the columns that have been given no role. */
  void describeSpare() {
    if (!spare().isEmpty()) {
      notes.describe("Not used from %s: %s.".formatted(source(), Prose.headers(spare())));
    }
  }

  String source() {
    return table.source();
  }

  List<Integer> kept() {
    return kept;
  }

  String fleet(int row) {
    return fleet.map(column -> column.text(row)).orElse(ONE_FLEET);
  }

  /** The fleets of the rows in use. */
  Set<String> fleets() {
    return kept.stream().map(this::fleet).collect(Collectors.toSet());
  }

  boolean isMapped(Role role) {
    return roles.isMapped(role, table);
  }

  Optional<Table.Column> find(Role role) {
    Optional<Table.Column> column = roles.find(role, table);
    column.ifPresent(taken::add);
    return column;
  }

  Table.Column require(Role role) {
    Table.Column column = roles.require(role, table);
    taken.add(column);
    return column;
  }

  List<Table.Column> stratum() {
    List<Table.Column> columns = roles.stratum(table);
    taken.addAll(columns);
    return columns;
  }

  /** The columns that have no role and no filter. */
  List<Table.Column> spare() {
    return table.columns().stream().filter(column -> !taken.contains(column)).toList();
  }

  /** Leaves out the rows that lack a value in any of these columns, and says so. */
  void dropMissing(List<Table.Column> columns) {
    for (Table.Column column : columns) {
      drop(column::isMissing, "no value in '" + column.name() + "'");
    }
  }

  /** Leaves out the rows that have some fault, and says so. */
  void drop(Predicate<Integer> test, String fault) {
    Map<Boolean, List<Integer>> parts = kept.stream().collect(Collectors.partitioningBy(test));
    List<Integer> lines = requireNonNull(parts.get(true)).stream().map(table::line).toList();
    kept = requireNonNull(parts.get(false));
    if (kept.isEmpty()) {
      throw new InputException(
          "Every row in use of %s has %s. Check the file, data.columns and data.where."
              .formatted(source(), fault));
    }
    if (!lines.isEmpty()) {
      notes.warn(
          "Left out of %s: %s with %s (%s %s)."
              .formatted(
                  source(),
                  Prose.rows(lines.size()),
                  fault,
                  lines.size() == 1 ? "line" : "lines",
                  Prose.some(lines)));
    }
  }
}
