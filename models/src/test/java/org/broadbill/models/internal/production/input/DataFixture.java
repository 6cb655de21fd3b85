package org.broadbill.models.internal.production.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.MissingCode;

/** Builds a data block from text, reads it, and keeps the notes. A slash ends a row. */
final class DataFixture implements Notes {
  final List<String> facts = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private final Table catches;
  private final Table index;
  private Table se;
  private Table cv;
  private ProductionColumns columns;
  private List<String> series;
  private List<String> catchColumns;
  private List<MissingCode> missing;

  private DataFixture(Table catches, Table index) {
    this.catches = catches;
    this.index = index;
  }

  static DataFixture files(String catches, String index) {
    return new DataFixture(table("catch.csv", catches), table("cpue.csv", index));
  }

  static DataFixture oneFile(String text) {
    Table all = table("all.csv", text);
    return new DataFixture(all, all);
  }

  DataFixture se(String text) {
    se = table("se.csv", text);
    return this;
  }

  DataFixture cv(String text) {
    cv = table("cv.csv", text);
    return this;
  }

  DataFixture columns(ProductionColumns names) {
    columns = names;
    return this;
  }

  DataFixture seFromIndexFile() {
    se = index;
    return this;
  }

  DataFixture series(String... names) {
    series = List.of(names);
    return this;
  }

  DataFixture catchColumns(String... names) {
    catchColumns = List.of(names);
    return this;
  }

  DataFixture missing(Double... codes) {
    missing = Stream.of(codes).map(MissingCode::of).toList();
    return this;
  }

  ProductionData read() {
    return ProductionReader.read(tables(), ProductionOptions.NONE, this);
  }

  ProductionTables tables() {
    return new ProductionTables(
        catches,
        index,
        se,
        cv,
        columns,
        series,
        catchColumns,
        missing,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  @Override
  public void describe(String fact) {
    facts.add(fact);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  private static Table table(String source, String text) {
    if (text == null) {
      return null;
    }
    List<List<String>> rows =
        text.replace('/', '\n').lines().map(line -> List.of(line.split(",", -1))).toList();
    return Table.of(source, rows.get(0), rows.subList(1, rows.size()));
  }
}
