package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Series;
import org.broadbill.models.internal.input.SeriesTable;
import org.jspecify.annotations.Nullable;

/** Reads and checks the tables, and tells the notes what was made of them. */
public final class ProductionReader {
  private final ProductionTables tables;
  private final ProductionColumns names;
  private final boolean jabba;
  private final Intake intake;
  private final List<IndexValue> values = new ArrayList<>();
  private final List<Series> offered = new ArrayList<>();
  private final List<String> dropped = new ArrayList<>();

  private ProductionReader(ProductionTables tables, boolean jabba, Intake intake) {
    this.tables = tables;
    this.jabba = jabba;
    names = tables.names();
    this.intake = intake;
  }

  static ProductionData read(ProductionTables tables, ProductionOptions options, Notes notes) {
    tables.check(options.isCatchOnly());
    return new ProductionReader(tables, options.isJabba(), new Intake(tables, notes)).read();
  }

  /** For a model that has other tables too, whose keys the intake applies. */
  public static ProductionData read(ProductionTables tables, Intake intake) {
    tables.names().check(intake.keys.given());
    return new ProductionReader(tables, false, intake).read();
  }

  private ProductionData read() {
    SeriesTable ofCatches = tables.read(requireNonNull(tables.catches()), Meaning.CATCH, intake);
    Optional<SeriesTable> ofIndices =
        Optional.ofNullable(tables.index()).map(table -> tables.read(table, Meaning.INDEX, intake));
    boolean shared =
        Objects.equals(tables.catches(), tables.index())
            && ofIndices.orElseThrow().hasValuesOf(ofCatches);
    List<String> listed = chosen(tables.catchColumns(), names.catches(), ofCatches);
    List<Series> parts = Catches.choose(ofCatches.without(names::isSpread), listed, shared, intake);
    Set<Integer> indexed = ofIndices.<Set<Integer>>map(SeriesTable::listed).orElse(Set.of());
    Catches catches = Catches.add(ofCatches, parts, indexed, intake);
    Optional<Expr> catchErrors =
        Optional.ofNullable(names.catchCv()).map(column -> catches.errors(ofCatches, column));
    catches.describe(ofCatches.source(), catchErrors, intake);
    if (!shared && tables.catchColumns() != null) {
      describeRest(ofCatches, parts);
    }

    List<String> series = null;
    boolean hasSes = false;
    if (ofIndices.isPresent()) {
      SeriesTable table = ofIndices.get();
      List<Series> taken = shared ? parts : List.of();
      List<String> asked = chosen(tables.series(), names.index(), table);
      Indices indices =
          Indices.read(table.without(names::isSpread), asked, Series.names(taken), catches, intake);
      List<Series> errors = SePairing.of(tables, table, indices, intake);
      if (asked != null) {
        describeRest(
            table, Stream.of(indices.used(), errors, taken).flatMap(List::stream).toList());
      }
      addAll(indices.used(), errors);
      series = Series.names(indices.used());
      hasSes = !errors.isEmpty();
    }
    List<String> efforts =
        tables.effort() == null
            ? List.of()
            : addEfforts(tables.readEffort(tables.effort(), intake), catches);
    if (tables.index() != null || tables.effort() != null) {
      checkSeries();
    }
    return new ProductionData(
        catches.year(),
        catches.byYear(),
        catchErrors,
        List.copyOf(values),
        hasSes,
        efforts,
        ofCatches.listed(),
        List.copyOf(dropped),
        tables.with(series, Series.names(parts)));
  }

  private void addAll(List<Series> indices, List<Series> errors) {
    for (int j = 0; j < indices.size(); j++) {
      if (isKept(indices.get(j))) {
        add(indices.get(j), errors.isEmpty() ? null : errors.get(j));
      }
    }
  }

  private boolean isKept(Series one) {
    if (Series.find(offered, one.name()).isPresent()) {
      throw InputException.atKey(
          "data.effort",
          "'%s' is the name of an index too. Rename one of them.".formatted(one.name()));
    }
    offered.add(one);
    boolean kept =
        !one.present().isEmpty()
            && ProductionColumns.names(tables.leaveOut()).stream().noneMatch(one::isNamed);
    if (!kept) {
      dropped.add(one.name());
      intake.describe("Index '" + one.name() + "' is left out.");
    }
    return kept;
  }

  /** H = q E is the same as C / E = q B. */
  private List<String> addEfforts(SeriesTable table, Catches catches) {
    List<Series> kept =
        table.series().stream().filter(each -> !each.isText()).filter(this::isKept).toList();
    for (Series effort : kept) {
      for (int year : effort.present()) {
        double total = catches.totals().getOrDefault(year, Double.NaN);
        if (total == 0 && effort.value(year) == 0) {
          continue;
        }
        if (!(total > 0 && effort.value(year) > 0)) {
          throw effort.errorUnlessCode(
              year,
              "an effort must be above 0, in a year with a catch above 0. Correct it, or write NA.");
        }
        values.add(
            new IndexValue(
                effort.name(),
                year,
                total / effort.value(year),
                0,
                tables.timingOf(effort.name())));
      }
      table.checkSizes(effort, intake);
      intake.describe(
          "Effort '%s' has %s for %s (%s)."
              .formatted(
                  effort.name(),
                  Prose.count(effort.present().size(), "value", "values"),
                  Prose.years(effort.present()),
                  Prose.range(effort.numbers().values())));
    }
    return Series.names(kept);
  }

  private void checkSeries() {
    ProductionColumns.names(tables.leaveOut())
        .forEach(name -> Series.require(offered, name, "data.leave_out", "this fit"));
    for (String name : requireNonNullElse(tables.timing(), Map.<String, Double>of()).keySet()) {
      if (!name.equals("default") && !Series.names(offered).contains(name)) {
        throw InputException.atKey(
            "data.timing",
            "this fit has no '%s'. %s"
                .formatted(name, Wording.suggest(name, Series.names(offered))));
      }
    }
    if (values.isEmpty()) {
      throw InputException.atKey(
          "data",
          "first_year, last_year and leave_out leave no index values. Keep more years or series.");
    }
  }

  private void add(Series index, @Nullable Series errors) {
    NavigableSet<Integer> years = index.present();
    Map<Integer, Double> se =
        errors == null ? Map.of() : StandardErrors.of(index, errors, jabba, intake);
    for (int year : years) {
      values.add(
          new IndexValue(
              index.name(),
              year,
              index.value(year),
              se.getOrDefault(year, 0.0),
              tables.timingOf(index.name())));
    }
    intake.describe(
        "Index '%s' has %s for %s (%s), with %s."
            .formatted(
                index.name(),
                Prose.count(years.size(), "value", "values"),
                Prose.span(years.first(), years.last()),
                Prose.range(index.numbers().values()),
                errors == null
                    ? "no SEs"
                    : "SEs of " + Prose.range(se.values()) + (errors.isCv() ? ", from CVs" : "")));
  }

  /** Names what the config's own choice leaves out. */
  private void describeRest(SeriesTable table, List<Series> used) {
    List<String> rest = new ArrayList<>(Series.names(table.without(names::isSpread).series()));
    rest.removeAll(Series.names(used));
    if (!rest.isEmpty()) {
      intake.describe("Not used from %s: %s.".formatted(table.source(), Prose.some(rest)));
    }
  }

  /** In a wide table, the columns named as values are the series, unless others are listed. */
  private static @Nullable List<String> chosen(
      @Nullable List<String> listed, @Nullable List<String> columns, SeriesTable table) {
    return listed == null && table.wide() ? columns : listed;
  }
}
