package org.broadbill.models.internal.growth.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.testing.Shared;
import org.broadbill.models.internal.growth.input.GrowthSettings.Options;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.input.GrowthTables.Columns;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.Screen;
import org.broadbill.models.internal.growth.mixture.Screen.Rule;
import org.broadbill.models.internal.input.Filter;

/** Builds a data block from text, reads it, and keeps the notes. A slash ends a row. */
public final class TableReading implements Notes {
  /** AIC alone, on a sample of any size. */
  static final ScreenOptions UNSCREENED =
      new ScreenOptions(Rule.NONE, null, null, 2, 1, null, null);

  final List<String> facts = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private final Map<String, Table> tables = new HashMap<>();
  private final Map<String, Object> columns = new HashMap<>();
  private final Map<String, Filter> where = new HashMap<>();
  Layout layout;
  Double classWidth;
  ClassLabel classLabel;

  ScreenOptions screen;

  public static TableReading of(String kind, String text) {
    return new TableReading().and(kind, text);
  }

  public static TableReading of(String kind, Table table) {
    return new TableReading().and(kind, table);
  }

  public static TableReading lengths(String text) {
    return of("lengths", text);
  }

  public static Table table(String source, String text) {
    List<List<String>> rows = text.lines().map(line -> Arrays.asList(line.split(",", -1))).toList();
    return Table.of(source, rows.get(0), rows.subList(1, rows.size()));
  }

  public static Table shared(String name) throws IOException {
    return table(name, Files.readString(Shared.path("data/growth/" + name)));
  }

  public static ScreenOptions screen(Rule rule, double k, double linf) {
    return new ScreenOptions(rule, k, linf, null, null, null, null);
  }

  /** The cells, a row a string. */
  public static List<String> lines(Table table) {
    return IntStream.range(0, table.size())
        .mapToObj(
            row -> table.columns().stream().map(c -> c.text(row)).collect(Collectors.joining(",")))
        .toList();
  }

  TableReading and(String kind, String text) {
    return and(kind, table(kind + ".csv", text.replace('/', '\n')));
  }

  TableReading and(String kind, Table table) {
    tables.put(kind, table);
    return kind.equals("lengths") ? by(UNSCREENED) : this;
  }

  /** Roles as "fleet=flag stratum=year+month". */
  public TableReading map(String roles) {
    for (String role : roles.split(" ", -1)) {
      String[] parts = role.split("[=+]", -1);
      columns.put(
          parts[0],
          parts[0].equals("stratum") ? List.of(parts).subList(1, parts.length) : parts[1]);
    }
    return this;
  }

  TableReading where(String header, Object form) {
    where.put(header, Filter.of(form));
    return this;
  }

  TableReading laidOut(Layout given) {
    layout = given;
    return this;
  }

  TableReading width(double given) {
    classWidth = given;
    return this;
  }

  public TableReading by(ScreenOptions given) {
    screen = given;
    return this;
  }

  GrowthTables block() {
    return new GrowthTables(
        tables.get("lengths"),
        tables.get("modes"),
        tables.get("ages"),
        tables.get("tags"),
        ConfigBlocks.of(Columns.class, columns),
        where,
        layout,
        classWidth,
        classLabel,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** The recorded block of data that have a column of fleets. */
  public static GrowthTables withFleets() {
    return ConfigBlocks.of(
        GrowthTables.class,
        Map.of("columns", ConfigBlocks.of(Columns.class, Map.of("fleet", "fleet"))));
  }

  /** Options with one key, by the name of its component. */
  public static Options options(String key, Object value) {
    return ConfigBlocks.of(Options.class, Collections.singletonMap(key, value));
  }

  /** Reads, and checks that the resolved blocks read again to the same data. */
  public GrowthData read() {
    GrowthReader reader = new GrowthReader();
    GrowthData data = reader.read(settings(block(), screen), this);
    ScreenOptions filledIn = recordedScreen();
    GrowthData again = reader.read(settings(data.recorded(), filledIn), new TableReading());
    assertThat(essence(again)).isEqualTo(essence(data));
    assertThat(again.recorded()).isEqualTo(data.recorded());
    assertThat(settings(null, filledIn).options().screenOrNone().filledIn(again.recorded()))
        .isEqualTo(filledIn);
    return data;
  }

  /** The screen as a run records it. */
  public ScreenOptions recordedScreen() {
    return settings(null, screen).options().screenOrNone().filledIn(block());
  }

  /** The screen that the equations see. */
  public Screen resolvedScreen() {
    return GrowthOptions.of(settings(block(), screen), read()).screen();
  }

  public static List<Object> essence(GrowthData data) {
    return List.of(
        data.strata(),
        data.aged(),
        data.tagged(),
        data.hasFleets(),
        data.longest(),
        data.whyEmpty(),
        data.tables().values().stream().map(TableReading::lines).toList());
  }

  /** Each stratum's classes, as "name: lower..upper=count". */
  List<String> histograms() {
    return read().lengths().orElseThrow().samples().stream()
        .map(
            sample ->
                sample.name()
                    + ":"
                    + sample.histogram().classes().stream()
                        .map(TableReading::text)
                        .collect(Collectors.joining()))
        .toList();
  }

  private static String text(SizeClass c) {
    return " "
        + Wording.rounded(c.lower())
        + ".."
        + Wording.rounded(c.upper())
        + "="
        + Wording.rounded(c.count());
  }

  public void fails(String... parts) {
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  void said(String... parts) {
    assertThat(facts).anySatisfy(fact -> assertThat(fact).contains(parts));
  }

  public void warned(String... parts) {
    assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains(parts));
  }

  @Override
  public void describe(String fact) {
    facts.add(fact);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  public static GrowthSettings settings(GrowthTables tables, ScreenOptions screen) {
    return new GrowthSettings(tables, null, options("screen", screen));
  }
}
