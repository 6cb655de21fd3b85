package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Analysis.Criterion;
import org.broadbill.diagnostics.ResidualTests;
import org.broadbill.runs.internal.config.Cell;

/**
 * What a working group checks before it accepts one fit: its one-step-ahead residuals, their tests,
 * and a checklist. It is empty unless the model has those.
 *
 * @param tests the p of each, by series and then by test
 */
record Review(
    List<Analysis.Residual> residuals,
    Map<String, Map<String, Double>> tests,
    List<Criterion> checks) {
  static final Review NONE = new Review(List.of(), Map.of(), List.of());
  private static final double LEVEL = 0.05;

  /** Takes the conditions on the search or the sampling, which lead the list. */
  static Review of(
      Cell cell,
      ToDoubleFunction<String> estimates,
      Function<String, Interval> known,
      List<Criterion> ofMethod) {
    List<Analysis.Residual> residuals = cell.analysis().oneStepAhead(estimates);
    Map<String, Map<String, Double>> tests = new LinkedHashMap<>();
    residuals.stream()
        .map(Analysis.Residual::series)
        .distinct()
        .sorted()
        .forEach(series -> tests.put(series, tested(residuals, series)));
    List<Criterion> own = cell.analysis().criteria((name, p) -> known.apply(name).at(p));
    List<Criterion> checks = new ArrayList<>(ofMethod);
    tests.forEach(
        (series, all) ->
            Stream.of("bias", "normality", "autocorrelation")
                .forEach(
                    test -> {
                      double p = requireNonNull(all.get(test));
                      checks.add(
                          new Criterion(
                              "The residuals of %s pass the test of %s".formatted(series, test),
                              p,
                              p >= LEVEL));
                    }));
    checks.addAll(own);
    checks.add(
        new Criterion(
            "The retrospective shows no drift: see acceptance.csv of 'broadbill retro'",
            Double.NaN,
            false));
    return new Review(residuals, tests, own.isEmpty() ? List.of() : List.copyOf(checks));
  }

  /** A condition that either holds or does not. */
  static Criterion check(String statement, boolean met) {
    return new Criterion(statement, met ? 1 : 0, met);
  }

  /** 1, 0, or NaN for no test. */
  static double passed(double p) {
    return Double.isNaN(p) ? p : p >= LEVEL ? 1 : 0;
  }

  /** A condition without a figure was not tested. */
  static Rows rows(List<Criterion> checks) {
    Rows rows = new Rows("criterion,value,passed");
    checks.forEach(
        each ->
            rows.add(
                each.statement(),
                each.value(),
                Double.isNaN(each.value()) ? Double.NaN : each.met() ? 1.0 : 0.0));
    return rows;
  }

  Optional<Finding> finding() {
    List<Criterion> failed =
        checks.stream().filter(each -> !each.met() && !Double.isNaN(each.value())).toList();
    return checks.isEmpty() ? Optional.empty() : Optional.of(new Finding.Checklist(failed));
  }

  Rows residualRows() {
    Rows rows = new Rows("kind,group,year,row,residual,time");
    residuals.forEach(
        each ->
            rows.add(
                "observed",
                each.series(),
                (int) Math.floor(each.time()),
                "all",
                each.value(),
                each.time()));
    return rows;
  }

  private static Map<String, Double> tested(List<Analysis.Residual> all, String series) {
    ResidualTests p =
        ResidualTests.of(
            all.stream()
                .filter(each -> each.series().equals(series))
                .mapToDouble(Analysis.Residual::value)
                .filter(Double::isFinite)
                .toArray());
    Map<String, Double> tests = new LinkedHashMap<>();
    tests.put("bias", p.bias());
    tests.put("normality", p.normality());
    tests.put("autocorrelation", p.autocorrelation());
    tests.put("worst_lag", p.worstLag());
    return tests;
  }
}
