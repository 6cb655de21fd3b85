package org.broadbill.models.internal.continuous.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.continuous.ContinuousModel;
import org.broadbill.models.internal.continuous.SequentialResiduals;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.Datum;

/** The figures, years, checks and projection of one continuous model. */
public record ContinuousAnalysis(ContinuousSpec spec, Projection future) implements Analysis {
  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    return new ContinuousFigures(spec, labels(), draws).results(probabilities);
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    return new ContinuousFigures(spec, labels(), draws).fit();
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "K", "m", "Bmsy", "MSY", "B", "C", "catch" -> Optional.of(spec.unit());
      case "r", "Fmsy", "F" -> Optional.of("per year");
      default -> Optional.empty();
    };
  }

  @Override
  public Optional<String> definition(String variable) {
    return Optional.ofNullable(
        switch (variable) {
          case "r" -> "n times Fmsy";
          case "m" -> "the deterministic MSY";
          case "P1", "F1" -> "for " + spec.grid().label(0);
          case "B_Bmsy_final", "F_Fmsy_final" -> "for " + spec.finalTime();
          default -> null;
        });
  }

  @Override
  public List<Residual> oneStepAhead(ToDoubleFunction<String> estimates) {
    return SequentialResiduals.of(spec, estimates);
  }

  /** Those of spict's guidelines that rest on the estimates. */
  @Override
  public List<Criterion> criteria(ToDoubleBiFunction<String, Double> quantile) {
    double top = quantile.applyAsDouble("Pmsy", 0.5);
    List<Criterion> all =
        new ArrayList<>(
            List.of(new Criterion("Bmsy/K is between 0.1 and 0.9", top, top >= 0.1 && top <= 0.9)));
    for (String ratio : List.of("B_Bmsy", "F_Fmsy")) {
      DoubleUnaryOperator order =
          p ->
              Math.floor(
                  StrictMath.log10(quantile.applyAsDouble(ratio + ContinuousModel.FINAL, p)));
      double span = order.applyAsDouble(0.975) - order.applyAsDouble(0.025);
      all.add(
          new Criterion(
              "The 95% interval of the final "
                  + ratio.replace('_', '/')
                  + " spans at most one order of magnitude",
              span,
              span <= 1));
    }
    return all;
  }

  @Override
  public boolean isLinearAtOptimum() {
    return true;
  }

  @Override
  public boolean endsAtNewYear() {
    return true;
  }

  /** An index that is taken several times a year has the geometric mean of those. */
  @Override
  public Optional<Timeline> timeline() {
    List<Timeline.Series> series = new ArrayList<>();
    for (String name : spec.data().indices()) {
      NavigableMap<Integer, Double> means =
          spec.data().of(name).stream()
              .collect(
                  Collectors.groupingBy(
                      Datum::year,
                      TreeMap::new,
                      Collectors.averagingDouble(each -> StrictMath.log(each.value()))));
      means.replaceAll((year, log) -> StrictMath.exp(log));
      series.add(new Timeline.Series(name, means));
    }
    return Optional.of(
        new Timeline(spec.data().firstYear(), spec.data().lastYear(), labels(), series));
  }

  @Override
  public Optional<Projection> projection() {
    return Optional.of(future);
  }

  private Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("B", "Biomass (" + spec.unit() + ")");
    labels.put("F", "Fishing mortality (per year)");
    labels.put("B_Bmsy", "B / Bmsy");
    labels.put("F_Fmsy", "F / Fmsy");
    return labels;
  }
}
