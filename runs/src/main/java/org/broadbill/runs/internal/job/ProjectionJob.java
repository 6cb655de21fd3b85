package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.Fitted;
import org.broadbill.runs.internal.folder.RunFolder;

/**
 * Projects a fit or a model average under some policies. All of them meet the same process errors.
 */
public final class ProjectionJob {
  public static final String QUANTILES = "projection.csv";
  public static final String MATRIX = "kobe.csv";
  public static final String TERMS = "projection.json";
  public static final List<String> CHANCES = List.of("p_b_above_bmsy", "p_h_below_hmsy", "p_both");

  /** Of a {@link Projection.Year}, in its order. */
  private static final List<String> VARIABLES = List.of("wanted", "catch", "B", "B_Bmsy", "H_Hmsy");

  /** What was asked for, as {@code projection.json} has it. */
  public record Terms(
      String run,
      int years,
      List<Policy> interim,
      Map<String, Policy> scenarios,
      Projection.Noise noise,
      long seed) {}

  /**
   * One scenario in one year.
   *
   * @param chances of the {@link StatusRule#STATEMENTS}
   * @param shortfall the chance that the catch cannot be taken in full
   */
  public record Row(
      String scenario,
      int year,
      Map<String, List<Double>> quantiles,
      List<Double> chances,
      double shortfall) {
    public double medianCatch() {
      return requireNonNull(quantiles.get("catch")).get(1);
    }
  }

  private final List<Row> rows = new ArrayList<>();

  public ProjectionJob(Fitted fitted, Terms terms) {
    if (fitted.parts().stream()
            .map(part -> part.cell().analysis().timeline().map(Timeline::lastYear))
            .distinct()
            .count()
        > 1) {
      throw new InputException(
          "The models of "
              + terms.run
              + " end in different years, so they have no common start. Project fits that end in one year.");
    }
    terms.scenarios.forEach(
        (scenario, policy) -> {
          List<Policy> policies =
              Stream.concat(
                      terms.interim.stream(), Collections.nCopies(terms.years, policy).stream())
                  .toList();
          UniformRandomProvider random = Streams.of(terms.seed, 0, 1).get(0);
          Draws paths = fitted.join(part -> paths(part, policies, terms.noise, random));
          int last = fitted.main().analysis().timeline().orElseThrow().lastYear();
          IntStream.rangeClosed(last, last + policies.size())
              .forEach(year -> rows.add(row(scenario, year, paths)));
        });
  }

  public List<Row> rows() {
    return rows;
  }

  public void write(RunFolder folder) throws IOException {
    try (Csv each = new Csv(folder.file(QUANTILES), "NA");
        Csv matrix = new Csv(folder.file(MATRIX), "NA")) {
      each.texts(List.of("scenario", "year", "variable", "q2.5", "q50", "q97.5")).endRow();
      matrix
          .texts(List.of("scenario", "year", "catch"))
          .texts(CHANCES)
          .text("p_shortfall")
          .endRow();
      for (Row row : rows) {
        for (Map.Entry<String, List<Double>> variable : row.quantiles.entrySet()) {
          each.text(row.scenario).number(row.year).text(variable.getKey());
          variable.getValue().forEach(each::number);
          each.endRow();
        }
        matrix.text(row.scenario).numbers(row.year, row.medianCatch());
        row.chances.forEach(matrix::number);
        matrix.number(row.shortfall).endRow();
      }
    }
  }

  private static Draws paths(
      Fitted.Part part,
      List<Policy> policies,
      Projection.Noise noise,
      UniformRandomProvider random) {
    Projection projection =
        part.cell()
            .analysis()
            .projection()
            .orElseThrow(
                () ->
                    new InputException(
                        "The "
                            + part.cell().family().name()
                            + " model has no future to project. Name a fit of a stock assessment model."));
    List<Projection.Year> years = projection.run(part.unknowns(), policies, noise, random);
    return new Draws(
        years.stream().flatMap(year -> VARIABLES.stream().map(name -> name + year.year())).toList(),
        years.stream()
            .flatMap(year -> year.values(part.size()).stream())
            .map(values -> new double[][] {values})
            .toArray(double[][][]::new));
  }

  private static Row row(String scenario, int year, Draws paths) {
    Function<String, double[]> of = name -> paths.of(name + year)[0];
    Map<String, List<Double>> quantiles = new LinkedHashMap<>();
    VARIABLES.stream()
        .skip(1)
        .forEach(
            name ->
                quantiles.put(
                    name,
                    Stream.of(0.025, 0.5, 0.975)
                        .map(Spread.of(of.apply(name))::quantile)
                        .toList()));
    double[] status = of.apply("B_Bmsy");
    double[] pressure = of.apply("H_Hmsy");
    double[] wanted = of.apply("wanted");
    double[] taken = of.apply("catch");
    IntPredicate above = i -> StatusRule.isEnough(status[i]);
    IntPredicate below = i -> StatusRule.isWithin(pressure[i]);
    ToDoubleFunction<IntPredicate> share =
        holds -> (double) IntStream.range(0, status.length).filter(holds).count() / status.length;
    return new Row(
        scenario,
        year,
        quantiles,
        Stream.of(above, below, above.and(below)).map(share::applyAsDouble).toList(),
        share.applyAsDouble(i -> taken[i] < wanted[i]));
  }
}
