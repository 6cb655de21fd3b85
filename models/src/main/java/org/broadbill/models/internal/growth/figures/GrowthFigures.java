package org.broadbill.models.internal.growth.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.FittedCurves;
import org.broadbill.models.internal.growth.GrowthModel;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;
import org.broadbill.models.internal.input.Prose;

/** What a report shows of a growth model. */
public record GrowthFigures(GrowthData data, GrowthOptions options, GrowthModel growth)
    implements Analysis {
  private static final int MOST_FLEETS = 12;

  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    FittedCurves fit = fitted(draws);
    var figures = new CurveFigures(fit, shownFleets());
    List<Exhibit> all = new ArrayList<>();
    shownFleets().forEach(fleet -> new ProgressionFigures(fit).timeline(fleet).ifPresent(all::add));
    // Dated samples have no points to put on a curve of age.
    if (data.dated().isEmpty() || data.traits().findAny().isPresent()) {
      all.add(figures.curves());
    }
    new FishFigures(fit).overlay().ifPresent(all::add);
    if (!data.samples().isEmpty()) {
      all.add(figures.walford());
    }
    if (options.curve() != CurveShape.SCHNUTE) {
      all.add(figures.tradeOff());
    }
    new FishFigures(fit).contrasts().ifPresent(all::add);
    return all;
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    var figures = new HistogramFigures(data, options.unit());
    List<Exhibit> all = new ArrayList<>();
    shownFleets().forEach(fleet -> figures.of(fleet).ifPresent(all::add));
    if (!data.dated().isEmpty()) {
      all.add(new ProgressionFigures(fitted(draws)).samples());
    }
    all.addAll(new FishFigures(fitted(draws)).residuals());
    return all;
  }

  @Override
  public Map<String, Table> tables(Supplier<List<Share>> shares) {
    List<FittedCurves> fits = new ArrayList<>();
    for (Share share : shares.get()) {
      if (share.analysis() instanceof GrowthFigures figures) {
        fits.add(figures.fitted(share.draws()));
      }
    }
    return new CurveTables(fits).all();
  }

  private FittedCurves fitted(Draws draws) {
    return new FittedCurves(data, options, growth.parameters(), draws);
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "mu_Linf", "Linf", "sigma_Linf", "sigma", "sigma_vB", "sigma_tag" ->
          Optional.of(options.unit());
      case "first_length", "sd_first_length", "sd_within_clump" -> Optional.of(options.unit());
      case "mu_L0",
          "L0",
          "mu_y1",
          "y1",
          "mu_y2",
          "y2",
          "length_at_age",
          "L50",
          "width",
          "s0",
          "bias" ->
          Optional.of(options.unit());
      case "mu_g_alpha", "g_alpha", "mu_g_beta", "g_beta", "mu_v", "v", "growth_rate" ->
          Optional.of(options.unit() + " a year");
      case "mu_k", "k", "Z", "M_hamel_cope", "M_then_longevity", "M_then_growth" ->
          Optional.of("per year");
      case "mu_t1", "t1", "mu_T", "T", "tau", "ts", "gap" -> Optional.of("years");
      case "mu_K", "K", "sigma_K" -> Optional.of("per year");
      case "mu_t0", "t0", "sd_t0" -> Optional.of("years");
      default -> Optional.empty();
    };
  }

  @Override
  public Optional<String> definition(String variable) {
    return switch (variable) {
      case "K", "mu_K", "sd_logK", "sigma_K", "t0", "mu_t0", "sd_t0" -> ofCurve();
      case "g_alpha", "mu_g_alpha", "g_beta", "mu_g_beta" ->
          options
              .francis()
              .map(
                  francis ->
                      "growth at length "
                          + Prose.number(
                              variable.endsWith("alpha") ? francis.alpha() : francis.beta()));
      case "y1", "mu_y1", "y2", "mu_y2" ->
          Optional.of(
              "the length at age "
                  + Prose.number(options.schnuteAges().get(variable.endsWith("1") ? 0 : 1)));
      case "Linf", "mu_Linf" -> Optional.of("the asymptotic length");
      case "ts" -> halfOfYear("ts", growth.peak().orElse(0.5));
      case "tau", "strength", "cohort_z", "cohort_K" ->
          growth.progression().flatMap(found -> halfOfYear("tau", 0.5));
      case "sigma_age" ->
          Optional.of(
              options.error() == Scatter.NORMAL ? "an SD of length" : "an SD of log length");
      default ->
          variable.matches("phi_prime|M_K|M_then_growth|correlation|(sd_(log)?)?(K|t0)_.+")
              ? ofCurve()
              : Optional.empty();
    };
  }

  /** Two fits may put one date on either side of New Year, and its average would be in June. */
  private Optional<String> halfOfYear(String time, double peak) {
    Prior prior = growth.model().priors().get(time);
    double middle = prior == null ? peak : prior.quantile(0.5);
    return Optional.of(
        "reckoned with %s %s mid-year".formatted(time, middle < 0.5 ? "before" : "after"));
  }

  private Optional<String> ofCurve() {
    return Optional.of("the " + options.curve().title + " curve's");
  }

  /** The ends of so many equal steps. */
  static double[] grid(double from, double to, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> from + (to - from) * i / steps)
        .toArray();
  }

  /** At most so many items, evenly spaced. */
  static <T> List<T> evenly(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  private List<String> shownFleets() {
    return options.fleets().stream().limit(MOST_FLEETS).toList();
  }
}
