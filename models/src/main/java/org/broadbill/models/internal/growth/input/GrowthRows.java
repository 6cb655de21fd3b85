package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** One table as it is being read: the rows still in use, and the columns given a role so far. */
final class GrowthRows {
  /** The fleet of every row of a table without a fleet column. */
  static final String ONE_FLEET = "all";

  final Table table;
  final Intake notes;
  private final Table whole;
  private final ColumnRoles roles;
  private final Set<Table.Column> taken;
  private final Optional<Table.Column> fleet;
  private int[] kept;
  private Optional<SampleDates> dates = Optional.empty();

  private GrowthRows(Table whole, ColumnRoles roles, Intake notes) {
    this.whole = whole;
    this.roles = roles;
    this.notes = notes;
    table = cleaned(whole, roles, notes);
    taken = table.columns().stream().filter(notes::isFiltered).collect(Collectors.toSet());
    kept = IntStream.range(0, table.size()).toArray();
    fleet = find(Role.FLEET);
    fleet.ifPresent(this::dropMissing);
    warnOfPooling();
  }

  /** Empty if the table is not given. */
  static Optional<GrowthRows> open(@Nullable Table given, ColumnRoles roles, Intake notes) {
    if (given != null && given.size() == 0) {
      throw new InputException(given.source() + " has no rows. Add the data below the header.");
    }
    return Optional.ofNullable(given).map(table -> new GrowthRows(table, roles, notes));
  }

  String source() {
    return table.source();
  }

  /** The rows in use. */
  IntStream kept() {
    return Arrays.stream(kept);
  }

  String fleet(int row) {
    return fleet.map(column -> column.text(row)).orElse(ONE_FLEET);
  }

  boolean hasFleets() {
    return kept().anyMatch(row -> !fleet(row).equals(ONE_FLEET));
  }

  /** Whether the user chose a column of this table for the role. */
  boolean isMapped(Role role) {
    return roles.headers(role).stream().anyMatch(header -> table.find(header).isPresent());
  }

  /** The column of the user's header, or else of the role's own name. */
  Optional<Table.Column> find(Role role) {
    Optional<Table.Column> column = roles.peek(role, table);
    column.ifPresent(taken::add);
    if (column.isPresent() && (roles.headers(role).isEmpty() || isMapped(role))) {
      roles.use(role, column.get().name());
    }
    return column;
  }

  Table.Column require(Role role) {
    Optional<Table.Column> column = find(role);
    refuseIf(
        column.isEmpty(),
        roles.key(role),
        "%s has no column '%s'. Name here the one that holds it, from: %s."
            .formatted(source(), role.word, Prose.headers(table.columns())));
    return column.orElseThrow();
  }

  /** The columns that the user chose for a role, all of which this table must have. */
  List<Table.Column> all(Role role) {
    List<Table.Column> columns = roles.headers(role).stream().map(table::column).toList();
    taken.addAll(columns);
    columns.stream().findFirst().ifPresent(first -> roles.use(role, first.name()));
    return columns;
  }

  /** From now on, each sample's date is the last of its labels. */
  void readDates(int poolDays) {
    dates = Optional.of(SampleDates.of(this, poolDays));
  }

  boolean isDated() {
    return dates.isPresent();
  }

  /** Those that date a row. */
  List<Table.Column> dateColumns() {
    return dates.map(SampleDates::columns).orElse(List.of());
  }

  /** The label of a sample that is a column of a wide table: its date, or else this one. */
  String sampleLabel(Table.Column sample, String otherwise) {
    return dates.map(each -> each.ofHeader(sample).toString()).orElse(otherwise);
  }

  /** The same as {@link #strata}, where each row belongs to one sample, and so has its date. */
  IntFunction<StratumKey> samples(List<Table.Column> columns) {
    IntFunction<StratumKey> keyOf = strata(columns);
    if (dates.isEmpty()) {
      return keyOf;
    }
    refuseIf(
        dateColumns().isEmpty(),
        "data.columns.date",
        "%s has no column 'date'. Name here the one that holds the dates, or those of the year and the month, from: %s."
            .formatted(source(), Prose.headers(table.columns())));
    IntFunction<LocalDate> dateOf = dates.get().ofRows();
    return row -> keyOf.apply(row).with(dateOf.apply(row).toString());
  }

  /** The columns that tell one stratum of a fleet from another. */
  List<Table.Column> stratum() {
    List<Table.Column> given = roles.headers(Role.STRATUM).stream().map(table::column).toList();
    Optional<Table.Column> first = find(Role.STRATUM);
    taken.addAll(given);
    return given.isEmpty() ? first.stream().toList() : given;
  }

  /** The stratum of each row, by these columns. Rows with a blank in one are left out. */
  IntFunction<StratumKey> strata(List<Table.Column> columns) {
    // Padding follows every row of the file, so that a filter changes no name.
    int[] widths = new int[columns.size()];
    for (int c = 0; c < widths.length; c++) {
      Table.Column column = whole.column(columns.get(c).name());
      widths[c] = StratumKey.width(IntStream.range(0, whole.size()).mapToObj(column::text));
    }
    columns.forEach(this::dropMissing);
    return row -> {
      String[] values = new String[widths.length];
      Arrays.setAll(values, c -> StratumKey.padded(columns.get(c).text(row), widths[c]));
      return new StratumKey(fleet(row), List.of(values));
    };
  }

  /** The columns that have no role and no filter. */
  List<Table.Column> spare() {
    return table.columns().stream().filter(column -> !taken.contains(column)).toList();
  }

  void describeSpare() {
    if (!spare().isEmpty()) {
      notes.describe("Not used from %s: %s.".formatted(source(), Prose.headers(spare())));
    }
  }

  /** Names the values in use that are far from the rest of their column. */
  void checkSizes(Table.Column column) {
    notes.checkSizes(table, column, kept(), false);
  }

  /** Leaves out the rows that lack a value in any of these columns, and says so. */
  void dropMissing(Table.Column... columns) {
    for (Table.Column column : columns) {
      drop(column::isMissing, "no value in '" + column.name() + "'");
    }
  }

  /** Leaves out the rows that have some fault, and says so. */
  void drop(IntPredicate test, String fault) {
    List<Integer> lines = kept().filter(test).mapToObj(table::line).toList();
    if (lines.size() == kept.length) {
      throw new InputException(
          "Every row in use of %s has %s. Check the file, data.columns and data.where."
              .formatted(source(), fault));
    }
    if (!lines.isEmpty()) {
      kept = kept().filter(test.negate()).toArray();
      String where = (lines.size() == 1 ? "line " : "lines ") + Prose.some(lines);
      notes.warn(
          "Left out of %s: %s with %s (%s)."
              .formatted(source(), Prose.rows(lines.size()), fault, where));
    }
  }

  /** Says that these strata, if any, are left out for some fault. */
  void warnSkipped(List<String> strata, String fault) {
    if (!strata.isEmpty()) {
      notes.warn(
          "Skipped in %s: %s with %s (%s)."
              .formatted(source(), Prose.strata(strata.size()), fault, Prose.some(strata)));
    }
  }

  /** Without summaries and years that are cut, and with one spelling for each label. */
  private static Table cleaned(Table given, ColumnRoles roles, Intake intake) {
    Table table = intake.open(given);
    table = intake.withoutSummaries(table, roles.labels(table));
    if (intake.keys.cutsYears() && !roles.times(table).isEmpty()) {
      table = intake.within(table, roles.times(table));
    } else if (intake.keys.cutsYears() && !roles.hasTimes(table)) {
      intake.warn(given.source() + " has no column 'year' or 'date', so all its rows are kept.");
    }
    Optional<Table.Column> fleet = roles.peek(Role.FLEET, table);
    for (Table.Column label : roles.labels(table)) {
      boolean isFleet = fleet.equals(Optional.of(label));
      table =
          intake.withOneSpelling(
              table, each -> isFleet ? roles.peek(Role.FLEET, each) : each.find(label.name()));
    }
    return table;
  }

  /** Other species, or a group that holds the rest, would be fitted without a sign. */
  private void warnOfPooling() {
    for (Table.Column column : spare()) {
      if (Meaning.namesStocks(column.name())
          && notes.isJudged(column)
          && kept().mapToObj(column::text).distinct().limit(2).count() > 1) {
        notes.warn(
            "%s has several stocks in '%s'. Choose one with data.where, or name the column as data.columns.fleet."
                .formatted(source(), column.name()));
      }
    }
    List<String> fleets = kept().mapToObj(this::fleet).distinct().sorted().toList();
    for (String name : fleets) {
      if (fleets.size() > 2 && name.matches("(?i)all|both|combined|pooled")) {
        notes.warn(
            "The group '%s' in %s is fitted beside the others. If it repeats their fish, list only those in data.where."
                .formatted(name, source()));
      }
    }
  }
}
