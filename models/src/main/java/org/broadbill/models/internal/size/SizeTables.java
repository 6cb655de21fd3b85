package org.broadbill.models.internal.size;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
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
record SizeTables(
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

  SizeTables {
    if (gmacs != null && gmacs.find("table").isEmpty()) {
      throw InputException.atKey(
          "gmacs",
          gmacs.source()
              + " does not start as a Gmacs data file does, with the first and last year on lines of their own. Correct it, or name tidy tables under the other keys.");
    }
  }

  @Override
  public List<Table> given() {
    return Stream.of(gmacs, sizes, fleets, catches, index, compositions, growth)
        .filter(Objects::nonNull)
        .toList();
  }

  /** With each table as the model reads it. */
  SizeTables opened(Intake intake) {
    Function<@Nullable Table, @Nullable Table> open =
        table -> table == null ? null : open(table, intake);
    return new SizeTables(
        open.apply(gmacs),
        open.apply(sizes),
        open.apply(fleets),
        open.apply(catches),
        open.apply(index),
        open.apply(compositions),
        open.apply(growth),
        firstYear,
        lastYear,
        leaveOut,
        where,
        missing,
        asIs,
        dateOrder);
  }

  private static Table open(Table given, Intake intake) {
    // A composition's empty bins, and the codes of its sex and type, are zeros.
    Table table = intake.withYearNamed(intake.openByYear(given, "fleet", true));
    table = intake.withHeader(intake.withHeader(table, "units", "unit"), "sex", "gender");
    table = intake.withoutSummaries(table, table.find("fleet").stream().toList());
    return intake.withOneSpelling(table, each -> each.find("fleet"));
  }

  /** The rows of one table, from its own file or else from the Gmacs one. */
  List<Line> lines(String name, @Nullable Table own) {
    Table table = own != null ? own : gmacs;
    return table == null
        ? List.of()
        : IntStream.range(0, table.size())
            .filter(
                row ->
                    table.find("table").map(column -> column.text(row).equals(name)).orElse(true))
            .mapToObj(row -> new Line(table, row))
            .toList();
  }

  /** A slash parts the names of one column, of which the first that a table has is read. */
  void reportUnusedColumns(Intake notes) {
    report(
        "sizes",
        sizes,
        "sex size_lower size_upper weight/weight_from_allometry maturity increment",
        notes);
    report("fleets", fleets, "fleet name", notes);
    report(
        "catch",
        catches,
        "year/yr fleet sex type units value/obs cv multiplier discard_mortality",
        notes);
    report("index", index, "year/yr fleet sex units value/obs cv multiplier", notes);
    report(
        "compositions",
        compositions,
        "year/yr fleet sex type shell maturity sample_size size_lower size_upper proportion/value/count",
        notes);
    report("growth", growth, "sex premolt_size increment cv", notes);
  }

  private void report(String name, @Nullable Table own, String columns, Intake notes) {
    List<Line> lines = lines(name, own);
    if (lines.isEmpty()) {
      return;
    }
    Table table = lines.get(0).table();
    // The model has one season, so a column that says so is taken at its word.
    boolean oneSeason =
        lines.stream()
            .allMatch(line -> line.has("season") && line.text("season").matches("1(\\.0*)?"));
    UnusedColumns.report(
        table,
        lines.stream().map(Line::row).toList(),
        Stream.of((columns + " table" + (oneSeason ? " season" : "")).split(" "))
            .flatMap(
                names ->
                    Stream.of(names.split("/")).flatMap(each -> table.find(each).stream()).limit(1))
            .toList(),
        "data." + name + " is read from " + columns.replace(" ", ", ").replace("/", " or "),
        notes);
  }

  List<Line> required(String name, @Nullable Table own) {
    List<Line> lines = lines(name, own);
    if (lines.isEmpty()) {
      throw InputException.atKey(
          "data." + name,
          "this is required. Name its file, or a Gmacs data file under data.gmacs.");
    }
    return lines;
  }
}
