package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.DateOrder;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.MissingCode;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code data} block.
 *
 * @param ages the first, and the plus group
 * @param landingsDivisor turns landings into the unit of numbers times weights
 * @param catchFloor catches at age below this are raised to it
 * @param series settings for each survey
 */
record AgeTables(
    @JsonProperty("catch") @Nullable Table catches,
    @Nullable Table surveys,
    @Nullable Table landings,
    @Nullable Table bounds,
    @JsonProperty("stock_weight") @Nullable Table stockWeight,
    @JsonProperty("catch_weight") @Nullable Table catchWeight,
    @Nullable Table maturity,
    @JsonProperty("natural_mortality") @Nullable Table naturalMortality,
    @JsonProperty("f_before_spawning") @Nullable Table fBeforeSpawning,
    @JsonProperty("m_before_spawning") @Nullable Table mBeforeSpawning,
    @Nullable Map<String, Filter> where,
    @Nullable List<Integer> ages,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("leave_out") @Nullable List<String> leaveOut,
    @JsonProperty("landings_divisor") @Nullable Double landingsDivisor,
    @JsonProperty("catch_floor") @Nullable Double catchFloor,
    @Nullable Map<String, SurveyTerms> series,
    @Nullable Smoothers smooth,
    @Nullable List<MissingCode> missing,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder)
    implements DataKeys {

  /**
   * How to read one survey.
   *
   * @param limit values below this are censored
   * @param blankIsZero whether a blank cell means that no fish were caught
   * @param plusGroup whether its last age stands for all older fish
   */
  record SurveyTerms(
      @JsonProperty("detection_limit") @Nullable Double limit,
      @JsonProperty("blank_is_zero") @Nullable Boolean blankIsZero,
      @JsonProperty("plus_group") @Nullable Boolean plusGroup,
      @JsonProperty("q_key") @Nullable List<Integer> qKey) {
    static final SurveyTerms NONE = new SurveyTerms(null, null, null, null);
    static final String DEFAULT = "default";

    SurveyTerms {
      positive("detection_limit", limit);
    }

    SurveyTerms over(SurveyTerms usual) {
      return new SurveyTerms(
          limit != null ? limit : usual.limit,
          blankIsZero != null ? blankIsZero : usual.blankIsZero,
          plusGroup != null ? plusGroup : usual.plusGroup,
          qKey != null ? qKey : usual.qKey);
    }
  }

  /** The tables to smooth and fill by FPCA. */
  record Smoothers(
      @JsonProperty("stock_weight") @Nullable Smoother stockWeight,
      @JsonProperty("catch_weight") @Nullable Smoother catchWeight,
      @Nullable Smoother maturity) {
    static final Smoothers NONE = new Smoothers(null, null, null);
  }

  AgeTables {
    positive("landings_divisor", landingsDivisor);
    positive("catch_floor", catchFloor);
  }

  /** With each table as the model reads it. One that serves several keys stays one table. */
  AgeTables opened(Intake intake) {
    Map<Table, Table> done = new HashMap<>();
    Function<@Nullable Table, @Nullable Table> open =
        table -> table == null ? null : done.computeIfAbsent(table, first -> open(first, intake));
    return new AgeTables(
        open.apply(catches),
        open.apply(surveys),
        open.apply(landings),
        open.apply(bounds),
        open.apply(stockWeight),
        open.apply(catchWeight),
        open.apply(maturity),
        open.apply(naturalMortality),
        open.apply(fBeforeSpawning),
        open.apply(mBeforeSpawning),
        where,
        ages,
        firstYear,
        lastYear,
        leaveOut,
        landingsDivisor,
        catchFloor,
        series,
        smooth,
        missing,
        asIs,
        dateOrder);
  }

  private Table open(Table given, Intake intake) {
    boolean ofCatch = given.equals(catches) || given.equals(landings);
    // FLR calls its values data.
    Table table =
        intake.withHeader(
            intake.withYearNamed(intake.openByYear(given, "age", ofCatch)), "value", "data");
    return given.equals(surveys)
        ? intake.withOneSpelling(
            table,
            each ->
                Stream.of("survey", "series", "fleet")
                    .flatMap(name -> each.find(name).stream())
                    .findFirst()
                    .filter(unused -> each.source().equals(given.source())))
        : table;
  }

  @Override
  public List<Table> given() {
    return Stream.of(
            catches,
            surveys,
            landings,
            bounds,
            stockWeight,
            catchWeight,
            maturity,
            naturalMortality,
            fBeforeSpawning,
            mBeforeSpawning)
        .filter(Objects::nonNull)
        .toList();
  }

  SurveyTerms terms(String survey) {
    Function<String, SurveyTerms> of =
        name -> requireNonNullElse(series == null ? null : series.get(name), SurveyTerms.NONE);
    return of.apply(survey).over(of.apply(SurveyTerms.DEFAULT));
  }

  static Table required(@Nullable Table table, String key, String content) {
    if (table == null) {
      throw InputException.atKey(
          "data." + key, "this is required. Name the file with " + content + ".");
    }
    return table;
  }

  static void positive(String key, @Nullable Double value) {
    if (value != null && !(value > 0 && value < 1e100)) {
      throw InputException.atKey(key, "it is " + Wording.exact(value) + ". Give a number above 0.");
    }
  }
}
