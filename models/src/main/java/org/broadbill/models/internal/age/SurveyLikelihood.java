package org.broadbill.models.internal.age;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.core.model.ResidualTerm.Kind;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.AgeTables;
import org.broadbill.models.internal.age.input.Biology;
import org.broadbill.models.internal.age.input.Survey;
import org.broadbill.models.internal.age.input.Survey.Measure;
import org.broadbill.models.internal.age.input.SurveyRecords;
import org.broadbill.models.internal.age.input.SurveyRecords.Row;

/** The surveys: ln I is normal about ln q + ln N - t Z, and censored below a limit d. */
final class SurveyLikelihood {
  private static final Dimension MEASURE = Dimension.of("measure", List.of(Measure.values()));

  private final ModelBuilder model;
  private final AgeData data;
  private final SurveyRecords records;
  private final Dimension qGroup;
  private final Expr logI;
  private final Expr q;
  private final Expr sd;

  /** Declares the parameters. Each q starts at the geometric mean that the rough stock implies. */
  SurveyLikelihood(ModelBuilder model, AgeInputs inputs, Population rough) {
    this.model = model;
    data = inputs.data();
    records = SurveyRecords.fitted(data.surveys());
    logI = records.each(row -> Math.max(row.sample().value(), row.survey().limit())).log();

    qGroup = SurveyRecords.qGroups(data.surveys());
    Expr roughQ = records.meanBy(Row::qGroup, logI.minus(logAvailable(records, rough))).exp();
    q = model.scaledParameters("q", qGroup, inputs.priors().q(), roughQ.on(qGroup));
    List<String> names = data.surveys().stream().map(Survey::name).toList();
    Comparator<Row> order =
        Comparator.<Row>comparingInt(row -> names.indexOf(row.survey().name()))
            .thenComparingInt(Row::age);
    Dimension group =
        Dimension.of(
            "survey", records.rows().stream().sorted(order).map(Row::sdGroup).distinct().toList());
    Expr shared =
        model
            .parameters("sd_survey", group, Domain.POSITIVE, inputs.priors().sdSurvey())
            .at(records.into(group, Row::sdGroup));
    sd = data.surveyErrors().map(kind -> withOwnErrors(shared, kind)).orElse(shared);
  }

  private Expr withOwnErrors(Expr shared, AgeTables.SurveyErrors kind) {
    Expr own = records.each(row -> row.sample().error());
    return switch (kind) {
      case SD_FACTOR -> shared.times(own);
      case SE -> shared.square().plus(own.square()).sqrt();
      case CV -> shared.square().plus(own.square().log1p()).sqrt();
    };
  }

  /** ln I ~ normal(e, sd_survey). A value below d is known only to be so: Phi((ln d - e) / sd). */
  void observe(Population stock, StandardisedTerms residuals) {
    Expr e = expected(records, stock);
    // A value equal to d counts as detected, so its own limit is put just below it.
    Expr d = records.each(row -> row.survey().limit() * (row.isCensored() ? 1 : 1 - 1e-12));
    Expr none = Expr.of(Double.POSITIVE_INFINITY);
    model.observe(AgeModel.INDEX, logI, Normal.of(e, sd).censored(d.log(), none));

    model.auxiliary("index", logI.minus(e).over(sd));
    for (Row row : records.rows()) {
      Survey.Sample sample = row.sample();
      Kind kind = row.isCensored() ? Kind.CENSORED : Kind.OBSERVED;
      String z = Variables.name("index", row.label());
      residuals.add(
          new ResidualTerm(z, kind, row.survey().name(), sample.year(), sample.row(), ""));
    }
  }

  /** e = ln q[s,a] + ln of the fish that are there to be counted. */
  private Expr expected(SurveyRecords records, Population stock) {
    return q.log().at(records.into(qGroup, Row::qGroup)).plus(logAvailable(records, stock));
  }

  /** ln N[y,a] - t Z[y,a], at the survey's timing t. */
  private Expr logAvailable(SurveyRecords records, Population stock) {
    SurveyRecords parts = records.byAge();
    Expr logN = at(parts, stock.N().log()).minus(tZ(parts, stock));
    return pooled(logN, parts, records, stock.biology());
  }

  /** An index of SSB has for t the shares of F and M that act before spawning. */
  private Expr tZ(SurveyRecords parts, Population stock) {
    Biology biology = stock.biology();
    Expr spawning = parts.each(part -> part.sample().measure() == Measure.SSB ? 1 : 0);
    Expr t = parts.each(part -> part.sample().timing()).times(Expr.of(1).minus(spawning));
    Expr tF = t.plus(spawning.times(at(parts, biology.fBefore())));
    Expr tM = t.plus(spawning.times(at(parts, biology.mBefore())));
    return tF.times(at(parts, stock.F())).plus(tM.times(at(parts, biology.M())));
  }

  /** A plus group and an index of weight add up several ages. */
  private Expr pooled(Expr logN, SurveyRecords parts, SurveyRecords records, Biology biology) {
    if (parts.rows().size() == records.rows().size()) {
      return logN.relabel(parts.dimension(), records.dimension());
    }
    Expr weight =
        at(parts, MEASURE.stack(measure -> weight(Measure.valueOf(measure), biology)))
            .at(parts.into(MEASURE, part -> part.sample().measure()));
    return logN.exp().times(weight).sumBy(parts.into(records.dimension(), Row::label)).log();
  }

  /** An array's value at the year and age of each record. */
  private Expr at(SurveyRecords parts, Expr array) {
    // The year after the last is for a forecast, whose arrays have no years.
    Dimension year = Dimension.range("year", data.span().firstYear(), data.span().lastYear() + 1);
    return array.at(
        parts.into(year, part -> part.sample().year()), parts.into(data.span().age(), Row::age));
  }

  /** What one fish adds to an index. */
  private static Expr weight(Measure measure, Biology biology) {
    return switch (measure) {
      case NUMBERS -> Expr.of(1);
      case BIOMASS -> biology.stockWeight();
      case SSB -> biology.stockWeight().times(biology.maturity());
    };
  }

  /** For the timeline: the mean e of these samples where detected, by survey and year. */
  void reportMeans(Function<Survey, List<Survey.Sample>> samples, Population stock) {
    SurveyRecords.detected(data.surveys(), samples)
        .map(seen -> seen.meanBy(Row::surveyAndYear, expected(seen, stock)))
        .ifPresent(means -> model.auxiliary(Timeline.FITTED, means));
  }
}
