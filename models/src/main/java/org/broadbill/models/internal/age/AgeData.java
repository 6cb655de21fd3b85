package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The checked tables of one age model.
 *
 * @param dropped the surveys that were cut or left out
 * @param smoothed what FPCA made of a table, by its key
 */
record AgeData(
    Extent extent,
    Fishery fishery,
    Biology biology,
    List<Survey> surveys,
    Set<String> dropped,
    Map<String, Smoother.Result> smoothed) {
  private static final int MOST_CELLS = 20_000;

  static AgeData read(AgeTables tables, AgeOptions options, Notes notes) {
    AtAge catches =
        AtAge.read(
            AgeRows.of(
                AgeTables.required(tables.catches(), "catch", "the catch numbers at age"), tables),
            "catch",
            Fields.HUGE);
    SurveyTable surveys = new SurveyTable(tables);
    // A retrospective keeps the surveys as far ahead of the catches as they are now.
    int lead = surveys.has(catches.byYear().lastKey() + 1) ? 1 : 0;
    Extent extent = extent(tables, catches, lead);
    notes.describe(
        "The %s years run from %s to %s, and the ages from %s to %s+."
            .formatted(
                extent.years(),
                extent.firstYear(),
                extent.lastYear(),
                extent.firstAge(),
                extent.lastAge()));

    if (lead > 0 && tables.lastYear() != null) {
      notes.remark(
          "The surveys run a year past the catches, so with data.last_year the catches end in "
              + (extent.lastYear() - 1)
              + ".");
    }

    Map<String, Smoother.Result> smoothed = new TreeMap<>();
    AgeTables.Smoothers smooth = requireNonNullElse(tables.smooth(), AgeTables.Smoothers.NONE);
    Source source =
        (key, table, smoother, most) -> {
          AtAge raw =
              AtAge.read(
                  AgeRows.of(
                      AgeTables.required(table, key, "the " + key.replace('_', ' ') + " at age"),
                      tables),
                  key,
                  most);
          return smoother == null
              ? raw
              : smoothed
                  .computeIfAbsent(
                      key,
                      first ->
                          smoother.apply(
                              key,
                              tables.lastYear() == null ? raw : raw.upTo(extent.lastYear()),
                              extent,
                              catches.lastAge(),
                              most == 1,
                              notes))
                  .smooth();
        };
    AtAge catchWeights =
        source.read("catch_weight", tables.catchWeight(), smooth.catchWeight(), Fields.HUGE);
    Fishery fishery =
        Fishery.read(
            tables,
            options,
            catches,
            smoothed.containsKey("catch_weight")
                ? smoothed.get("catch_weight").filled()
                : catchWeights,
            extent,
            extent.lastYear() - lead,
            notes);
    Function<AtAge, Expr> matrix =
        values ->
            Biology.matrix(
                Biology.carriedForward(values, catches, extent, notes),
                catches,
                extent,
                year -> true);
    Expr none = Expr.of(new double[extent.years() * extent.ages()]);
    if ((tables.naturalMortality() == null) == (options.naturalMortality() == null)) {
      throw InputException.atKey(
          "data.natural_mortality",
          "give either this table or the number options.natural_mortality.");
    }
    Biology biology =
        new Biology(
            matrix.apply(
                source.read(
                    "stock_weight", tables.stockWeight(), smooth.stockWeight(), Fields.HUGE)),
            Biology.matrix(catchWeights, catches, extent, fishery.landings()::containsKey),
            matrix.apply(source.read("maturity", tables.maturity(), smooth.maturity(), 1)),
            options.naturalMortality() != null
                ? none.plus(options.naturalMortality())
                : matrix.apply(
                    source.read("natural_mortality", tables.naturalMortality(), null, 20)),
            tables.fBeforeSpawning() == null
                ? none
                : matrix.apply(source.read("f_before_spawning", tables.fBeforeSpawning(), null, 1)),
            tables.mBeforeSpawning() == null
                ? none
                : matrix.apply(
                    source.read("m_before_spawning", tables.mBeforeSpawning(), null, 1)));
    check(biology, extent);

    List<Survey> kept = surveys.within(extent, catches.source(), notes);
    Set<String> dropped = new TreeSet<>(surveys.names());
    kept.forEach(survey -> dropped.remove(survey.name()));
    return new AgeData(extent, fishery, biology, kept, dropped, smoothed);
  }

  private interface Source {
    AtAge read(String key, @Nullable Table table, @Nullable Smoother smoother, double most);
  }

  private static Extent extent(AgeTables tables, AtAge catches, int lead) {
    List<Integer> ages =
        requireNonNullElse(tables.ages(), List.of(catches.firstAge(), catches.lastAge()));
    if (ages.size() != 2
        || ages.stream().anyMatch(Objects::isNull)
        || ages.get(0) < catches.firstAge()
        || ages.get(1) > catches.lastAge()
        || ages.get(1) - ages.get(0) < 2) {
      throw InputException.atKey(
          "data.ages",
          "give the first age and the plus group, at least two apart. "
              + catches.source()
              + " has "
              + catches.span()
              + ".");
    }
    int first = requireNonNullElse(tables.firstYear(), catches.byYear().firstKey());
    int last = requireNonNullElse(tables.lastYear(), catches.byYear().lastKey() + lead);
    if (first < catches.byYear().firstKey()
        || last > catches.byYear().lastKey() + lead
        || (long) last - first < 2) {
      throw InputException.atKey(
          tables.lastYear() == null ? "data.first_year" : "data.last_year",
          "the model needs three or more years, and "
              + catches.source()
              + " has "
              + catches.span()
              + ". Give years among those.");
    }
    Extent extent = new Extent(first, last - first + 1, ages.get(0), ages.get(1) - ages.get(0) + 1);
    if (extent.years() * extent.ages() > MOST_CELLS) {
      throw new InputException(
          catches.source()
              + " has "
              + catches.span()
              + ": more than "
              + MOST_CELLS
              + " cells, which is the limit. Check its years and ages.");
    }
    return extent;
  }

  private static void check(Biology biology, Extent extent) {
    if (Arrays.stream(biology.M().values()).anyMatch(value -> value == 0)) {
      throw InputException.atKey(
          "data.natural_mortality",
          "it is 0 somewhere, which would let Z be 0. Give values above 0.");
    }
    Cohorts cohorts = new Cohorts(extent.ages(), extent.years());
    if (Stream.of(biology.stockWeight().times(biology.maturity()), biology.catchWeight())
        .anyMatch(
            weights ->
                Arrays.stream(cohorts.total(weights).values()).anyMatch(value -> value == 0))) {
      throw InputException.atKey(
          "data",
          "in some year no age has both weight and maturity, or none has a catch weight. Check those tables.");
    }
  }
}
