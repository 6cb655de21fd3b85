package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.size.input.SizeTables.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The checked data of one size model.
 *
 * @param records those that are fitted, with the fleets that have any
 * @param uncut those of every year and index
 */
public record SizeData(
    SizeClasses classes, int firstYear, int lastYear, SizeRecords records, SizeRecords uncut) {
  private static final int MOST_YEARS = 300;

  public static SizeData read(SizeTables given, Notes said) {
    Intake notes = new Intake(given, said);
    Map<Kind, List<TableRow>> tables = given.open(notes);
    SizeClasses classes = SizeClasses.read(Kind.SIZES.required(tables));
    SizeRecords all = new SizeRecordReader(classes, notes).read(tables);
    tables.forEach((kind, rows) -> kind.reportUnusedColumns(rows, notes));
    IntSummaryStatistics span = all.span();
    int first = requireNonNullElse(given.firstYear(), span.getMin());
    int last = requireNonNullElse(given.lastYear(), span.getMax());
    if (first < 0
        || last > span.getMax()
        || (long) last - first < 3
        || last - first >= MOST_YEARS) {
      throw InputException.atKey(
          given.lastYear() != null ? "data.last_year" : "data.first_year",
          "the model needs from 4 to %s years, and the data run from %s to %s. Check their years, and these settings."
              .formatted(MOST_YEARS, span.getMin(), span.getMax()));
    }
    List<Amounts> indices = between(without(all.indices(), given.leaveOut()), first, last);
    // A retrospective keeps the surveys as far ahead of the fishery as they are in the whole data.
    int lastFished = all.yearsFished().contains(span.getMax()) ? last : last - 1;
    boolean shortened = lastFished < last && last < span.getMax();
    List<Amounts> catches = between(all.catches(), first, lastFished);
    if (catches.isEmpty()) {
      throw InputException.atKey(
          "data.catch",
          "it has no catch from " + first + " to " + lastFished + ". Keep more years.");
    }
    List<Composition> samples =
        all.compositions().stream()
            .filter(its -> its.year() >= first && its.year() <= last)
            .filter(its -> !(shortened && its.year() == last && all.fishes(its.series().fleet())))
            .toList();
    Set<String> fleets = new TreeSet<>();
    Stream.concat(catches.stream(), indices.stream()).forEach(series -> fleets.add(series.fleet()));
    samples.forEach(sample -> fleets.add(sample.series().fleet()));
    var kept = new SizeRecords(List.copyOf(fleets), catches, indices, samples, all.molts());
    var data = new SizeData(classes, first, last, kept, all);
    data.describe(notes);
    if (shortened) {
      notes.remark(
          "The surveys run a year past the catches, so with data.last_year the catches end in %s."
              .formatted(lastFished));
    }
    return data;
  }

  public Sizes sizes() {
    return classes.sizes();
  }

  public Dimension size() {
    return sizes().size();
  }

  public Dimension sex() {
    return classes.sex();
  }

  public Dimension year() {
    return Dimension.range("year", firstYear, lastYear);
  }

  public List<Sex> sexes() {
    return sex().labels().stream().map(Sex::of).toList();
  }

  public Expr bySex(Function<Sex, Expr> part) {
    return sex().stack(h -> part.apply(Sex.of(h)));
  }

  /** One column of a sex's measured moults, which are numbered from 1. */
  public Expr molts(Sex h, ToDoubleFunction<SizeRecords.Molt> cell) {
    double[] values = records.molts(h).stream().mapToDouble(cell).toArray();
    return Expr.of(values).along(h.among(sex()), Dimension.range("molt", 1, values.length));
  }

  public boolean lastYearFished() {
    return records.yearsFished().contains(lastYear);
  }

  /** Whether an index has a value in the year after the last, which a hindcast predicts. */
  public boolean continues(Amounts index) {
    return uncut.indices().stream()
        .anyMatch(whole -> whole.name().equals(index.name()) && whole.years().has(lastYear + 1));
  }

  /** The mean yearly catch, in animals of middling weight. */
  public double yearlyCatch() {
    return records.catches().stream().flatMapToDouble(this::animals).sum()
        / records.yearsFished().size();
  }

  /** Catches or an index in animals of middling weight. */
  DoubleStream animals(Amounts series) {
    double w = sizes().middle(classes.w().at(sex(), Sex.MALE));
    return series.byYear().values().stream()
        .mapToDouble(
            its -> series.units() == Amounts.Units.BIOMASS ? its.value() / w : its.value());
  }

  /**
   * Of the years in which a setting changes, those that count. One that no data reach is a slip.
   */
  List<Integer> changes(String key, @Nullable List<Integer> years) {
    List<Integer> given = requireNonNullElse(years, List.of());
    if (given.stream().anyMatch(year -> year < firstYear - 100 || year > lastYear + 100)) {
      throw InputException.atKey(
          key, "give years from " + (firstYear + 1) + " to " + lastYear + ".");
    }
    return given.stream().filter(year -> year > firstYear && year <= lastYear).toList();
  }

  private static List<Amounts> without(List<Amounts> indices, @Nullable List<String> leaveOut) {
    List<String> names =
        Stream.ofNullable(leaveOut).flatMap(List::stream).map(String::valueOf).toList();
    List<String> known = indices.stream().map(Amounts::name).distinct().toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw InputException.atKey(
            "data.leave_out", "there is no index '" + name + "'. " + Wording.suggest(name, known));
      }
    }
    return indices.stream().filter(series -> !names.contains(series.name())).toList();
  }

  private static List<Amounts> between(List<Amounts> all, int first, int last) {
    return all.stream()
        .map(series -> series.between(first, last))
        .filter(series -> !series.byYear().isEmpty())
        .toList();
  }

  private void describe(Notes notes) {
    String years = "The %s years run from %s to %s".formatted(year().size(), firstYear, lastYear);
    String sexes = sex().size() == 1 ? "one sex" : "two sexes";
    notes.describe(
        "%s, with %s and %s size classes from %s to %s."
            .formatted(
                years, sexes, size().size(), size().first(), Wording.exact(sizes().highest())));
    records.catches().forEach(series -> notes.describe("Catch " + describe(series)));
    records.indices().forEach(series -> notes.describe("Index " + describe(series)));
    Map<String, NavigableSet<Integer>> sampled = new TreeMap<>();
    for (Composition sample : records.compositions()) {
      sampled.computeIfAbsent(sample.series().name(), first -> new TreeSet<>()).add(sample.year());
    }
    String sentence = "'%s' has %s compositions for %s to %s.";
    sampled.forEach(
        (name, own) ->
            notes.describe(sentence.formatted(name, own.size(), own.first(), own.last())));
  }

  private static String describe(Amounts series) {
    var values = Arrays.stream(series.column(Amounts.Amount::value).values()).summaryStatistics();
    Dimension years = series.years();
    String range = Wording.rounded(values.getMin()) + " to " + Wording.rounded(values.getMax());
    return "'%s' has %s values for %s to %s, from %s."
        .formatted(series.name(), years.size(), years.first(), years.last(), range);
  }
}
