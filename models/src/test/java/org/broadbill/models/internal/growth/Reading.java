package org.broadbill.models.internal.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.testing.Shared;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.growth.Screen.Rule;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.Intake;

/** Builds a data block from text, reads it, and keeps the notes. A slash ends a row. */
final class Reading implements Notes {
  /** AIC alone, on a sample of any size. */
  static final Screen UNSCREENED = new Screen(Rule.NONE, null, null, 2, 1, null, null);

  final List<String> facts = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private final Map<String, Table> tables = new HashMap<>();
  private final Map<Role, List<String>> columns = new EnumMap<>(Role.class);
  private final Map<String, Filter> where = new HashMap<>();
  Layout layout;
  Double classWidth;
  ClassLabel classLabel;

  Screen screen;

  static Reading of(String kind, String text) {
    return new Reading().and(kind, text);
  }

  static Reading of(String kind, Table table) {
    return new Reading().and(kind, table);
  }

  static Reading lengths(String text) {
    return of("lengths", text);
  }

  static Table table(String source, String text) {
    List<List<String>> rows = text.lines().map(line -> Arrays.asList(line.split(",", -1))).toList();
    return Table.of(source, rows.get(0), rows.subList(1, rows.size()));
  }

  static Table shared(String name) throws IOException {
    return table(name, Files.readString(Shared.path("data/growth/" + name)));
  }

  static Screen screen(Rule rule, double k, double linf) {
    return new Screen(rule, k, linf, null, null, null, null);
  }

  /** The cells, a row a string. */
  static List<String> lines(Table table) {
    return IntStream.range(0, table.size())
        .mapToObj(
            row -> table.columns().stream().map(c -> c.text(row)).collect(Collectors.joining(",")))
        .toList();
  }

  Reading and(String kind, String text) {
    return and(kind, table(kind + ".csv", text.replace('/', '\n')));
  }

  Reading and(String kind, Table table) {
    tables.put(kind, table);
    return kind.equals("lengths") ? by(UNSCREENED) : this;
  }

  /** Roles as "fleet=flag stratum=year+month". */
  Reading map(String roles) {
    for (String role : roles.split(" ", -1)) {
      String[] parts = role.split("[=+]", -1);
      columns.put(
          Role.valueOf(parts[0].toUpperCase(Locale.ROOT)), List.of(parts).subList(1, parts.length));
    }
    return this;
  }

  Reading where(String header, Object form) {
    where.put(header, Filter.of(form));
    return this;
  }

  Reading laidOut(Layout given) {
    layout = given;
    return this;
  }

  Reading width(double given) {
    classWidth = given;
    return this;
  }

  Reading by(Screen given) {
    screen = given;
    return this;
  }

  GrowthTables block() {
    return new GrowthTables(
        tables.get("lengths"),
        tables.get("modes"),
        tables.get("ages"),
        tables.get("tags"),
        Columns.of(columns),
        where,
        layout,
        classWidth,
        classLabel,
        null,
        null,
        null,
        null,
        null);
  }

  /** Reads, and checks that the resolved blocks read again to the same data. */
  GrowthData read() {
    GrowthReader reader = new GrowthReader();
    GrowthData data = reader.read(block(), options(screen), this);
    GrowthData again =
        reader.read(data.resolvedTables(), options(data.resolvedScreen()), new Reading());
    assertThat(essence(again)).isEqualTo(essence(data));
    assertThat(again.resolvedTables()).isEqualTo(data.resolvedTables());
    assertThat(again.resolvedScreen()).isEqualTo(data.resolvedScreen());
    return data;
  }

  static List<Object> essence(GrowthData data) {
    return List.of(
        data.strata(),
        data.aged(),
        data.tagged(),
        data.hasFleets(),
        data.longest(),
        data.whyEmpty(),
        data.tables().values().stream().map(Reading::lines).toList());
  }

  /** Each stratum's classes, as "name: lower..upper=count". */
  List<String> histograms() {
    read();
    GrowthTables block = block();
    Notes unheard = new Reading();
    GrowthRows rows = new GrowthRows(block.lengths(), new Roles(block), new Intake(block, unheard));
    return Lengths.read(rows, block, unheard).samples().stream()
        .map(
            sample ->
                sample.name()
                    + ":"
                    + sample.histogram().classes().stream()
                        .map(Reading::text)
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

  void fails(String... parts) {
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  void said(String... parts) {
    assertThat(facts).anySatisfy(fact -> assertThat(fact).contains(parts));
  }

  void warned(String... parts) {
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

  static GrowthSettings.Options options(Screen screen) {
    return new GrowthSettings.Options(null, null, screen, null, null, null, null, null, null);
  }
}
