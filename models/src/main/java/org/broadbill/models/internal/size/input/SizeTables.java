package org.broadbill.models.internal.size.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.DateOrder;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.MissingCode;
import org.broadbill.models.internal.input.UnusedColumns;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code data} block.
 *
 * @param gmacs a Gmacs data file, which supplies every table that is not named
 * @param fleets the codes and names of the fleets
 */
public record SizeTables(
    @Nullable Table gmacs,
    @Nullable Table sizes,
    @Nullable Table fleets,
    @JsonProperty("catch") @Nullable Table catches,
    @Nullable Table index,
    @Nullable Table compositions,
    @Nullable Table growth,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("leave_out") @Nullable List<String> leaveOut,
    @Nullable Map<String, Filter> where,
    @Nullable List<MissingCode> missing,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder)
    implements DataKeys {
  /** A table and its columns. A slash parts the names of one column, of which the first is read. */
  enum Kind {
    SIZES("sex size_lower size_upper weight/weight_from_allometry maturity increment"),
    FLEETS("fleet name"),
    CATCH("year/yr fleet sex type units value/obs cv multiplier discard_mortality"),
    INDEX("year/yr fleet sex units value/obs cv multiplier"),
    COMPOSITIONS(
        "year/yr fleet sex type shell maturity sample_size size_lower size_upper proportion/value/count"),
    GROWTH("sex premolt_size increment cv");

    private final String key = name().toLowerCase(Locale.ROOT);
    private final String columns;

    Kind(String columns) {
      this.columns = columns;
    }

    List<TableRow> in(Map<Kind, List<TableRow>> tables) {
      return tables.getOrDefault(this, List.of());
    }

    List<TableRow> required(Map<Kind, List<TableRow>> tables) {
      if (in(tables).isEmpty()) {
        throw InputException.atKey(
            "data." + key,
            "this is required. Name its file, or a Gmacs data file under data.gmacs.");
      }
      return in(tables);
    }

    void reportUnusedColumns(List<TableRow> rows, Intake notes) {
      Table table = rows.get(0).table();
      // The model has one season, so a column that says so is taken at its word.
      boolean oneSeason =
          rows.stream()
              .allMatch(row -> row.has("season") && row.text("season").matches("1(\\.0*)?"));
      List<Table.Column> read = new ArrayList<>();
      for (String names : (columns + " table" + (oneSeason ? " season" : "")).split(" ", -1)) {
        Stream.of(names.split("/"))
            .flatMap(name -> table.find(name).stream())
            .limit(1)
            .forEach(read::add);
      }
      String use =
          "data." + key + " is read from " + columns.replace(" ", ", ").replace("/", " or ");
      UnusedColumns.report(table, rows.stream().map(TableRow::row).toList(), read, use, notes);
    }
  }

  public SizeTables {
    if (gmacs != null && gmacs.find("table").isEmpty()) {
      throw InputException.atKey(
          "gmacs",
          gmacs.source()
              + " does not start as a Gmacs data file does, with the first and last year on lines of their own. Correct it, or name tidy tables under the other keys.");
    }
  }

  /** These tables, by their keys, to be taken as they stand. */
  public static SizeTables of(Map<String, Table> tables, int firstYear) {
    return new SizeTables(
        null,
        tables.get("sizes"),
        tables.get("fleets"),
        tables.get("catch"),
        tables.get("index"),
        tables.get("compositions"),
        tables.get("growth"),
        firstYear,
        null,
        null,
        null,
        null,
        List.of(Intake.ALL),
        null);
  }

  @Override
  public List<Table> given() {
    return Stream.of(gmacs, sizes, fleets, catches, index, compositions, growth)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether years or indices are cut, as in a retrospective. Settings may then fall idle. */
  public boolean cutsRecords() {
    return cutsYears() || leaveOut != null;
  }

  /** The rows of each table that has any, from its own file or else from the Gmacs one. */
  Map<Kind, List<TableRow>> open(Intake intake) {
    Table shared = gmacs == null ? null : open(gmacs, intake);
    Map<Kind, List<TableRow>> tables = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      Table own = named(kind);
      Table table = own == null ? shared : open(own, intake);
      for (int i = 0; table != null && i < table.size(); i++) {
        if (table.find("table").isEmpty() || table.column("table").text(i).equals(kind.key)) {
          tables.computeIfAbsent(kind, first -> new ArrayList<>()).add(new TableRow(table, i));
        }
      }
    }
    return tables;
  }

  private @Nullable Table named(Kind kind) {
    return switch (kind) {
      case SIZES -> sizes;
      case FLEETS -> fleets;
      case CATCH -> catches;
      case INDEX -> index;
      case COMPOSITIONS -> compositions;
      case GROWTH -> growth;
    };
  }

  private static Table open(Table given, Intake intake) {
    // A composition's empty bins, and the codes of its sex and type, are zeros.
    Table table = intake.withYearNamed(intake.openByYear(given, "fleet", true));
    table = intake.withHeader(intake.withHeader(table, "units", "unit"), "sex", "gender");
    table = intake.withoutSummaries(table, table.find("fleet").stream().toList());
    return intake.withOneSpelling(table, each -> each.find("fleet"));
  }
}
