package org.broadbill.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.model.Model;

/** Thirty years with two indices, and a pulse of catches. No stock is left out for collapsing. */
final class ProductionDesign implements Design {
  private static final int YEARS = 30;
  private static final int FIRST = 1991;
  private static final int LAST = FIRST + YEARS - 1;
  private static final int SURVEY_FROM = 2006;
  private static final double DEPLETED = 0.3;

  private static final double COLLAPSED = 0.05;

  private final String name;
  private final double peak;
  private final String options;
  private final Model prior;

  private ProductionDesign(String name, double peak, String options) {
    this.name = name;
    this.peak = peak;
    this.options = options;
    // Any indices that vary will do to declare the model: only their years matter.
    prior =
        Scratch.read(
                name + "/prior", config(1), tables(label -> 2 + StrictMath.sin(label.hashCode())))
            .model();
  }

  /** The catches peak at twice the median MSY, or at three times it. */
  static List<Design> all() {
    return List.of(
        new ProductionDesign("production", 210, ""),
        new ProductionDesign("production-collapsing", 320, ""),
        new ProductionDesign("production-robust", 210, "catch_error: 0.2, index_df: 4"));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String config(double shift) {
    return """
        model: production
        data: {catch: catch.csv, index: index.csv}
        priors:
          K: {dist: lognormal, median: %s, log_sd: 0.3}
          r: {dist: lognormal, median: 0.4, log_sd: 0.3}
          M: {dist: gamma, shape: 2, rate: 2}
          P1: {dist: lognormal, mean: 0.9, cv: 0.1}
          sigma2: {dist: inverse-gamma, shape: 4, scale: 0.01}
          tau2: {dist: inverse-gamma, shape: 2, scale: 0.05}
          q: {dist: lognormal, median: 0.01, log_sd: 1}
        options: {%s}
        """
        .formatted(1000 * shift, options);
  }

  @Override
  public Optional<Simulated> simulate(UniformRandomProvider random) {
    Map<String, Double> drawn = prior.simulate(Map.of(), random);
    ToDoubleFunction<String> index =
        label -> StrictMath.exp(requireNonNull(drawn.get("log_index[" + label + "]")));
    return Optional.of(new Simulated(tables(index), drawn));
  }

  @Override
  public List<String> ranked(Model model) {
    return List.of(
        "K",
        "r",
        "M",
        "P1",
        "sigma2",
        "q[cpue]",
        "q[survey]",
        "tau2[cpue]",
        "tau2[survey]",
        "MSY",
        "Hmsy",
        "P[" + SURVEY_FROM + "]",
        "P[" + LAST + "]",
        "B_Bmsy[" + LAST + "]",
        "H_Hmsy[" + LAST + "]",
        Model.DEVIANCE);
  }

  @Override
  public String remark(List<Map<String, Double>> truths) {
    return " %s stocks fell below %s of K, and %s below %s."
        .formatted(count(truths, DEPLETED), DEPLETED, count(truths, COLLAPSED), COLLAPSED);
  }

  private static long count(List<Map<String, Double>> truths, double level) {
    return truths.stream()
        .filter(
            truth ->
                IntStream.rangeClosed(FIRST + 1, LAST)
                    .anyMatch(year -> requireNonNull(truth.get("P[" + year + "]")) < level))
        .count();
  }

  private Map<String, String> tables(ToDoubleFunction<String> index) {
    var catches = new StringBuilder("year,catch\n");
    var indices = new StringBuilder("year,cpue,survey\n");
    for (int year = FIRST; year <= LAST; year++) {
      double distance = (year - FIRST - 0.6 * YEARS) / 2;
      catches.append(
          "%s,%s\n".formatted(year, 10 + peak * StrictMath.exp(-distance * distance / 2)));
      String survey = year < SURVEY_FROM ? "NA" : "" + index.applyAsDouble("survey," + year);
      indices.append("%s,%s,%s\n".formatted(year, index.applyAsDouble("cpue," + year), survey));
    }
    return Map.of("catch.csv", catches.toString(), "index.csv", indices.toString());
  }
}
