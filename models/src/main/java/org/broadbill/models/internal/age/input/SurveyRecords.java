package org.broadbill.models.internal.age.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;

/** The values of all surveys as one dimension, with lookups from it to years, ages and surveys. */
public record SurveyRecords(Dimension dimension, List<Row> rows) {
  /** One value, or the part of it that comes from one age. */
  public record Row(String label, Survey survey, Survey.Sample sample, int age) {
    public boolean isCensored() {
      return survey.isCensored(sample);
    }

    /** The label of its q. */
    public String qGroup() {
      return survey.name() + "," + survey.qGroups().groupOf(sample.age());
    }

    /** That of its SD, which has no age unless the survey has several. */
    public String sdGroup() {
      return survey.name()
          + (survey.sdGroups().firstAges().size() > 1
              ? "," + survey.sdGroups().groupOf(sample.age())
              : "");
    }

    public String surveyAndYear() {
      return survey.name() + "," + sample.year();
    }
  }

  /** The detected values in the model's years, then the censored ones. */
  public static SurveyRecords fitted(List<Survey> surveys) {
    return of(
        rows(surveys, Survey::samples).sorted(Comparator.comparing(Row::isCensored)).toList());
  }

  /** The detected values among these samples of each survey, if there are any. */
  public static Optional<SurveyRecords> detected(
      List<Survey> surveys, Function<Survey, List<Survey.Sample>> samples) {
    List<Row> rows = rows(surveys, samples).filter(row -> !row.isCensored()).toList();
    return rows.isEmpty() ? Optional.empty() : Optional.of(of(rows));
  }

  /** The catchabilities: each survey's groups of ages. */
  public static Dimension qGroups(List<Survey> surveys) {
    List<String> labels = new ArrayList<>();
    for (Survey survey : surveys) {
      survey.qGroups().firstAges().forEach(age -> labels.add(survey.name() + "," + age));
    }
    return Dimension.of("group", labels);
  }

  /** A row for each age that a value counts. */
  public SurveyRecords byAge() {
    List<Row> parts = new ArrayList<>();
    for (Row row : rows) {
      for (int age = row.age; age <= row.sample.toAge(); age++) {
        parts.add(new Row(row.label, row.survey, row.sample, age));
      }
    }
    return new SurveyRecords(Dimension.range("part", 1, parts.size()), parts);
  }

  public Expr each(ToDoubleFunction<Row> number) {
    return Expr.of(rows.stream().mapToDouble(number).toArray()).along(dimension);
  }

  public Lookup into(Dimension to, Function<Row, ?> label) {
    return dimension.into(to, rows.stream().map(label).toList());
  }

  /** The mean of an array along these records, over those that share a label. */
  public Expr meanBy(Function<Row, String> label, Expr values) {
    Lookup groupOf =
        into(Dimension.of("group", rows.stream().map(label).distinct().toList()), label);
    return values.sumBy(groupOf).over(Expr.of(1).sumBy(groupOf));
  }

  private static SurveyRecords of(List<Row> rows) {
    return new SurveyRecords(Dimension.of("record", rows.stream().map(Row::label).toList()), rows);
  }

  private static Stream<Row> rows(
      List<Survey> surveys, Function<Survey, List<Survey.Sample>> samples) {
    return surveys.stream()
        .flatMap(survey -> samples.apply(survey).stream().map(sample -> row(survey, sample)));
  }

  /** The label has the timing only in a year that was surveyed twice. */
  private static Row row(Survey survey, Survey.Sample sample) {
    boolean twice =
        survey.samples().stream()
            .anyMatch(other -> other.year() == sample.year() && other.timing() != sample.timing());
    String when = sample.year() + (twice ? "@" + Wording.exact(sample.timing()) : "");
    return new Row(
        String.join(",", survey.name(), when, sample.row()), survey, sample, sample.age());
  }
}
