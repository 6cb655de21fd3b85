package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.input.Fields;

/**
 * The checked tables of one age model.
 *
 * @param dropped the surveys that were cut or left out
 * @param smoothed what FPCA made of a table, by its key
 */
public record AgeData(
    YearsAndAges span,
    Biology biology,
    Fishery fishery,
    List<Survey> surveys,
    Optional<AgeTables.SurveyErrors> surveyErrors,
    boolean hasDiscards,
    Set<String> dropped,
    Map<String, AtAge.Smoothed> smoothed) {
  private static final int MOST_CELLS = 20_000;

  public static AgeData read(AgeTables tables, AgeOptions options, Notes notes) {
    var files = new AgeFiles(tables, notes);
    AtAge catches =
        AtAge.read(files.require("catch", "the catch numbers at age"), "catch", Fields.HUGE);
    var surveys = new SurveyTable(files);
    // A retrospective keeps the surveys as far ahead of the catches as they are in the full data.
    int lead = surveys.has(catches.byYear().lastKey() + 1) ? 1 : 0;
    YearsAndAges span = span(tables, catches, lead);
    notes.describe(
        "The %s years run from %s to %s, and the ages from %s to %s+."
            .formatted(
                span.years().size(),
                span.firstYear(),
                span.lastYear(),
                span.firstAge(),
                span.lastAge()));
    if (lead > 0 && tables.lastYear() != null) {
      notes.remark(
          "The surveys run a year past the catches, so with data.last_year the catches end in %s."
              .formatted(span.lastYear() - 1));
    }

    var rates = new BiologyReader(files, catches, span, notes);
    Fishery fishery =
        new FisheryReader(files, catches, span, span.lastYear() - lead, notes)
            .read(rates.reportedCatchWeights(), options.bounds());
    Biology biology = rates.read(fishery.landingYears(), options.naturalMortality());
    List<Survey> kept = surveys.within(span, catches.source(), notes);
    files.checkColumns();

    Set<String> dropped = new TreeSet<>(surveys.names());
    kept.forEach(survey -> dropped.remove(survey.name()));
    return new AgeData(
        span,
        biology,
        fishery,
        kept,
        Optional.ofNullable(tables.surveyErrors()),
        tables.landingFraction() != null,
        dropped,
        rates.smoothed);
  }

  private static YearsAndAges span(AgeTables tables, AtAge catches, int lead) {
    String has = catches.source() + " has " + catches.span();
    List<Integer> ages =
        requireNonNullElse(tables.ages(), List.of(catches.firstAge(), catches.lastAge()));
    if (!AgeOptions.isRange(ages, catches.firstAge(), catches.lastAge())
        || ages.get(1) - ages.get(0) < 2) {
      throw InputException.atKey(
          "data.ages", "give the first age and the plus group, at least two apart. " + has + ".");
    }
    int first = requireNonNullElse(tables.firstYear(), catches.byYear().firstKey());
    int last = requireNonNullElse(tables.lastYear(), catches.byYear().lastKey() + lead);
    if (first < catches.byYear().firstKey()
        || last > catches.byYear().lastKey() + lead
        || (long) last - first < 2) {
      throw InputException.atKey(
          tables.lastYear() == null ? "data.first_year" : "data.last_year",
          "the model needs three or more years, and " + has + ". Give years among those.");
    }
    var span = new YearsAndAges(first, last, ages.get(0), ages.get(1));
    if (span.years().size() * span.ages().size() > MOST_CELLS) {
      throw new InputException(
          "%s: more than %s cells, which is the limit. Check its years and ages."
              .formatted(has, MOST_CELLS));
    }
    return span;
  }
}
