package org.broadbill.models.internal.age;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.core.model.Timeline;

/** The surveys: ln I is normal about ln(q N exp(-timing Z)), and censored below a limit. */
final class SurveyLikelihood {
  static final String OBSERVED = "log_index";

  /** One value, with the positions of its survey and its catchability. */
  record Value(Survey survey, Survey.Sample sample, int position, int q) {
    String label() {
      boolean twice =
          survey.samples().stream()
              .anyMatch(
                  other -> other.year() == sample.year() && other.timing() != sample.timing());
      return survey.name()
          + ","
          + sample.year()
          + (twice ? "@" + Wording.exact(sample.timing()) : "")
          + ","
          + sample.row();
    }

    boolean isCensored() {
      return survey.isCensored(sample);
    }
  }

  private final AgeData data;
  private final Extent extent;

  SurveyLikelihood(AgeData data) {
    this.data = data;
    this.extent = data.extent();
  }

  /** The detected values, then the censored ones. */
  List<Value> values() {
    return values(Survey::samples).stream()
        .sorted(Comparator.comparing(Value::isCensored))
        .toList();
  }

  void declare(
      ModelBuilder model,
      AgeParameters parameters,
      AgeSettings.Priors priors,
      Population stock,
      CohortAnalysis rough,
      StandardisedTerms terms) {
    List<Value> values = values();
    int detected = (int) values.stream().filter(value -> !value.isCensored()).count();
    List<String> labels = values.stream().map(Value::label).toList();
    List<String> ofQ =
        data.surveys().stream()
            .flatMap(
                survey -> survey.qKey().labels().stream().map(age -> survey.name() + "," + age))
            .toList();
    int[] qOf = values.stream().mapToInt(Value::q).toArray();
    Expr logIndex =
        each(values, value -> Math.max(value.sample.value(), value.survey.limit())).log();
    Expr typical =
        logIndex
            .minus(logAvailable(values, rough.N().log(), rough.F(), 0))
            .sumBy(qOf, ofQ.size())
            .over(Expr.of(1).sumBy(qOf, ofQ.size()))
            .exp();
    Expr logQ = parameters.catchabilities(ofQ, typical.values(), data.dropped()).log();
    Expr sd =
        parameters
            .sds(
                "sd_survey",
                data.surveys().stream().map(Survey::name).toList(),
                priors.sd_survey(),
                data.dropped())
            .at(values.stream().mapToInt(Value::position).toArray());

    Expr expected = logQ.at(qOf).plus(logAvailable(values, stock.N.log(), stock.F, 0));
    model.observe(
        OBSERVED,
        labels,
        logIndex.values(),
        new Censored(expected, sd, each(values, value -> value.survey.limit()).log(), detected));

    Expr standardised = logIndex.minus(expected).over(sd);
    addTerms(terms, "index", ResidualTerm.Kind.OBSERVED, values, standardised, 0, detected);
    addTerms(
        terms, "limit", ResidualTerm.Kind.CENSORED, values, standardised, detected, values.size());
    addMeans(model, values.subList(0, detected), expected.slice(0, detected));
    forecast(model, stock, logQ);
  }

  /**
   * The year after the last, with its recruits and mortality. Only the last column of these
   * matrices is read.
   */
  private void forecast(ModelBuilder model, Population stock, Expr logQ) {
    List<Value> next = values(Survey::later).stream().filter(value -> !value.isCensored()).toList();
    if (!next.isEmpty()) {
      Cohorts cohorts = new Cohorts(extent.ages(), extent.years());
      Expr logN =
          Expr.concat(
              stock.logNextRecruits().at(new int[extent.years()]),
              cohorts.logSurvivors(stock.N.log(), stock.Z));
      addMeans(
          model,
          next,
          logQ.at(next.stream().mapToInt(Value::q).toArray())
              .plus(logAvailable(next, logN, stock.F, 1)));
    }
  }

  /** ln of what each value measures, reading the matrices so many years earlier. */
  private Expr logAvailable(List<Value> values, Expr logN, Expr F, int back) {
    Biology biology = data.biology();
    double[] weight = biology.stockWeight().values();
    double[] maturity = biology.maturity().values();
    double[] M = biology.M().values();
    double[] fBefore = biology.fBefore().values();
    double[] mBefore = biology.mBefore().values();
    record Part(int value, int cell, double factor, double exposure) {}
    List<Part> parts = new ArrayList<>();
    for (int v = 0; v < values.size(); v++) {
      Survey.Sample sample = values.get(v).sample;
      for (int age = sample.age(); age <= sample.toAge(); age++) {
        int i = extent.cell(sample.year() - back - extent.firstYear(), age - extent.firstAge());
        boolean spawners = sample.measure() == Survey.Measure.SSB;
        double size =
            sample.measure() == Survey.Measure.NUMBERS
                ? 1
                : weight[i] * (spawners ? maturity[i] : 1);
        if (size > 0) {
          parts.add(
              new Part(
                  v,
                  i,
                  StrictMath.log(size) - M[i] * (spawners ? mBefore[i] : sample.timing()),
                  spawners ? fBefore[i] : sample.timing()));
        }
      }
    }
    int[] cells = parts.stream().mapToInt(Part::cell).toArray();
    Expr logs =
        logN.at(cells)
            .minus(F.at(cells).times(each(parts, Part::exposure)))
            .plus(each(parts, Part::factor));
    return parts.size() == values.size()
        ? logs
        : logs.exp().sumBy(parts.stream().mapToInt(Part::value).toArray(), values.size()).log();
  }

  private static void addTerms(
      StandardisedTerms terms,
      String name,
      ResidualTerm.Kind kind,
      List<Value> values,
      Expr standardised,
      int from,
      int to) {
    if (to > from) {
      terms.add(
          name,
          kind,
          standardised.slice(from, to),
          i -> values.get(from + i).survey.name(),
          i -> values.get(from + i).sample.year(),
          i -> values.get(from + i).sample.row());
    }
  }

  /** The mean over each survey's year, which is its series on the model's timeline. */
  private static void addMeans(ModelBuilder model, List<Value> values, Expr expected) {
    List<String> each =
        values.stream().map(value -> value.survey.name() + "," + value.sample.year()).toList();
    List<String> labels = each.stream().distinct().toList();
    int[] groupOf = each.stream().mapToInt(labels::indexOf).toArray();
    model.auxiliary(
        Timeline.FITTED,
        labels,
        expected.sumBy(groupOf, labels.size()).over(Expr.of(1).sumBy(groupOf, labels.size())));
  }

  private List<Value> values(Function<Survey, List<Survey.Sample>> samples) {
    List<Value> values = new ArrayList<>();
    int firstQ = 0;
    for (int s = 0; s < data.surveys().size(); s++) {
      Survey survey = data.surveys().get(s);
      for (Survey.Sample sample : samples.apply(survey)) {
        values.add(new Value(survey, sample, s, firstQ + survey.qKey().of(sample.age())));
      }
      firstQ += survey.qKey().size();
    }
    return values;
  }

  private static <T> Expr each(List<T> items, ToDoubleFunction<T> number) {
    return Expr.of(items.stream().mapToDouble(number).toArray());
  }
}
