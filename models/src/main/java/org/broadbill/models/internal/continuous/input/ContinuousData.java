package org.broadbill.models.internal.continuous.input;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.continuous.input.Datum.Kind;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.production.input.IndexValue;
import org.broadbill.models.internal.production.input.ProductionData;
import org.broadbill.models.internal.production.input.ProductionReader;
import org.jspecify.annotations.Nullable;

/**
 * The checked observations.
 *
 * @param all the catches, the efforts, and then the indices by series, each in order of time
 * @param dropped the series that were cut or left out
 */
public record ContinuousData(List<Datum> all, Set<String> dropped) {
  private static final int FEWEST_YEARS = 3;
  private static final double YEAR_END = 0.999;

  static ContinuousData read(ContinuousTables tables, Notes notes) {
    Table catches = tables.catches();
    if (catches == null || (tables.index() == null && tables.effort() == null)) {
      throw InputException.atKey(
          catches == null ? "data.catch" : "data.index",
          "this is required. Name the catches under data.catch, and indices under data.index or effort under data.effort.");
    }
    var intake = new Intake(tables, notes);
    Map<Kind, Table> yearly = new EnumMap<>(Kind.class);
    List<Datum> data = new ArrayList<>();
    BiConsumer<Kind, @Nullable Table> open =
        (kind, table) -> {
          if (table != null && TimedTable.is(kind, table)) {
            data.addAll(TimedTable.read(kind, table, intake));
          } else if (table != null) {
            yearly.put(kind, table);
          }
        };
    open.accept(Kind.CATCH, catches);
    open.accept(Kind.EFFORT, tables.effort());
    open.accept(Kind.INDEX, tables.index());
    if (!yearly.containsKey(Kind.INDEX)
        && Stream.of(tables.se(), tables.cv(), tables.timing()).anyMatch(Objects::nonNull)) {
      throw InputException.atKey(
          "data",
          "se, cv and timing are for a table of indices by year. Remove them, and use the columns time and sd_factor.");
    }
    if (!yearly.isEmpty()) {
      data.addAll(
          byYear(
              tables,
              yearly,
              yearly.containsKey(Kind.CATCH) ? catches : totals(data, catches.source()),
              intake));
    }
    data.sort(Comparator.comparing(Datum::kind));
    return chosen(data, tables).checked(notes);
  }

  public List<Datum> of(Kind kind) {
    return all.stream().filter(each -> each.kind() == kind).toList();
  }

  public List<Datum> of(String series) {
    return all.stream().filter(each -> each.series().equals(series)).toList();
  }

  /** The names of the indices. */
  public List<String> indices() {
    return of(Kind.INDEX).stream().map(Datum::series).distinct().toList();
  }

  /** Those of the indices, after "catch" and any "effort". */
  public List<String> series() {
    return all.stream().map(Datum::series).distinct().toList();
  }

  public double start() {
    return all.stream().mapToDouble(Datum::start).min().orElseThrow();
  }

  public double end() {
    return all.stream().mapToDouble(Datum::end).max().orElseThrow();
  }

  /** The first whole year. */
  public int firstYear() {
    return (int) Math.ceil(start() - TimeGrid.TIE);
  }

  /** The last year whose catches reach its end. */
  public int lastYear() {
    return (int)
            Math.floor(
                of(Kind.CATCH).stream().mapToDouble(Datum::end).max().orElse(0) + TimeGrid.TIE)
        - 1;
  }

  /** The median length of a catch's interval, in years. */
  public double interval() {
    return Spread.of(
            of(Kind.CATCH).stream().mapToDouble(each -> each.end() - each.start()).toArray())
        .median();
  }

  /** Of each interval, as a yearly amount. */
  public DoubleSummaryStatistics catchRates() {
    return of(Kind.CATCH).stream()
        .mapToDouble(each -> each.value() / (each.end() - each.start()))
        .summaryStatistics();
  }

  /** An error that a table gives becomes a factor, over the mean of its series. */
  private static List<Datum> byYear(
      ContinuousTables tables, Map<Kind, Table> yearly, Table catches, Intake intake) {
    ProductionData read =
        ProductionReader.read(
            tables.yearly(catches, yearly.get(Kind.INDEX), yearly.get(Kind.EFFORT)), intake);
    List<Datum> data = new ArrayList<>();
    for (int year = read.firstYear();
        year <= read.lastYear() && yearly.containsKey(Kind.CATCH);
        year++) {
      Expr sd = read.catchErrors().orElse(Expr.of(1));
      double factor = sd.at(read.year(), year).over(sd.mean(read.year())).values()[0];
      if (read.catchOf(year) > 0) {
        data.add(
            new Datum(
                Kind.CATCH,
                Kind.CATCH.key(),
                year,
                year + 1,
                read.catchOf(year),
                factor > 0 ? factor : 1));
      } else {
        intake.warn(
            "Catches of 0 in %s are left out, since the errors are lognormal. A closed fishery needs a small catch instead."
                .formatted(catches.source()));
      }
    }
    if (read.efforts().size() > 1) {
      throw InputException.atKey(
          "data.effort",
          "the model takes one series of effort, and this has %s. Keep one."
              .formatted(Prose.some(read.efforts())));
    }
    Map<String, Double> meanSe =
        read.index().stream()
            .filter(each -> each.se() > 0)
            .collect(
                Collectors.groupingBy(
                    IndexValue::series, Collectors.averagingDouble(IndexValue::se)));
    for (IndexValue each : read.index()) {
      // The end of a year still belongs to that year.
      double time = each.year() + Math.min(each.timing(), YEAR_END);
      data.add(
          read.efforts().contains(each.series())
              ? new Datum(
                  Kind.EFFORT,
                  Kind.EFFORT.key(),
                  each.year(),
                  each.year() + 1,
                  read.catchOf(each.year()) / each.value(),
                  1)
              : new Datum(
                  Kind.INDEX,
                  each.series(),
                  time,
                  time,
                  each.value(),
                  each.se() > 0 ? each.se() / meanSe.getOrDefault(each.series(), 1.0) : 1));
    }
    if (read.hasSes() || read.catchErrors().isPresent()) {
      intake.remark(
          "The given errors only weigh the years of a series: each is divided by their mean, and multiplies the estimated SD.");
    }
    if (yearly.containsKey(Kind.INDEX) && tables.timing() == null) {
      intake.remark(
          "Each index is taken at the start of its year. For a survey in summer, or the CPUE of a whole year, add 'timing: {default: 0.5}' to data.");
    }
    return data;
  }

  /** The yearly reader checks its indices against the catch of each year. */
  private static Table totals(List<Datum> data, String source) {
    NavigableMap<Integer, Double> sums = new TreeMap<>();
    data.stream()
        .filter(each -> each.kind() == Kind.CATCH)
        .forEach(each -> sums.merge(each.year(), each.value(), Double::sum));
    IntStream years =
        sums.isEmpty() ? IntStream.empty() : IntStream.rangeClosed(sums.firstKey(), sums.lastKey());
    return Table.of(
        source,
        List.of("year", "catch"),
        years
            .mapToObj(
                year -> List.of(String.valueOf(year), Wording.exact(sums.getOrDefault(year, 0.0))))
            .toList());
  }

  private static ContinuousData chosen(List<Datum> data, ContinuousTables tables) {
    List<String> known =
        data.stream()
            .filter(each -> each.kind() != Kind.CATCH)
            .map(Datum::series)
            .distinct()
            .toList();
    List<String> leftOut = names("data.leave_out", tables.leaveOut(), known);
    List<String> listed =
        tables.series() == null
                || !TimedTable.is(Kind.INDEX, requireNonNullElse(tables.index(), tables.effort()))
            ? known
            : names("data.series", tables.series(), known);
    List<Datum> kept =
        data.stream()
            .filter(each -> !tables.cuts(each.year()) && !leftOut.contains(each.series()))
            .filter(each -> each.kind() != Kind.INDEX || listed.contains(each.series()))
            .toList();
    Set<String> dropped = new TreeSet<>(known);
    kept.forEach(each -> dropped.remove(each.series()));
    return new ContinuousData(kept, dropped);
  }

  /** Refuses one that is not known. */
  static List<String> names(String key, @Nullable List<String> given, Collection<String> known) {
    List<String> names =
        Stream.ofNullable(given).flatMap(List::stream).map(String::valueOf).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw InputException.atKey(
            key, "this fit has no '%s'. %s".formatted(name, Wording.suggest(name, known)));
      }
    }
    return names;
  }

  private ContinuousData checked(Notes notes) {
    if (series().size() < 2
        || of(Kind.CATCH).isEmpty()
        || lastYear() - firstYear() + 1 < FEWEST_YEARS) {
      throw InputException.atKey(
          "data",
          "the model needs catches over %s whole years or more, and an index or effort. Check the tables, and keep more years or series."
              .formatted(FEWEST_YEARS));
    }
    for (String name : series()) {
      List<Datum> own = of(name);
      notes.describe(
          "Fitted: %s of '%s', from %s to %s (%s)."
              .formatted(
                  Prose.count(own.size(), "value", "values"),
                  name,
                  Wording.exact(own.get(0).start()),
                  Wording.exact(own.get(own.size() - 1).end()),
                  Prose.range(own.stream().mapToDouble(Datum::value))));
    }
    double covered = of(Kind.CATCH).stream().mapToDouble(each -> each.end() - each.start()).sum();
    if (lastYear() + 1 - start() - covered > 0.05) {
      notes.warn(
          "No catch is given for %s of the years. F there follows the times around it, and is not 0."
              .formatted(Wording.rounded(lastYear() + 1 - start() - covered)));
    }
    return this;
  }
}
