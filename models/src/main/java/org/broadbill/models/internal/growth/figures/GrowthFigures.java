package org.broadbill.models.internal.growth.figures;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;

/** What a report shows of a growth model. */
public record GrowthFigures(GrowthData data, GrowthOptions options) implements Analysis {
  private static final int MOST_FLEETS = 12;

  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    var figures = new CurveFigures(data, options, shownFleets(), draws);
    return data.samples().isEmpty()
        ? List.of(figures.curves(), figures.tradeOff())
        : List.of(figures.curves(), figures.walford(), figures.tradeOff());
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    var figures = new HistogramFigures(data, options.unit());
    return shownFleets().stream().flatMap(fleet -> figures.of(fleet).stream()).toList();
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "mu_Linf", "Linf", "sigma_Linf", "sigma", "sigma_vB", "sigma_tag" ->
          Optional.of(options.unit());
      case "first_length", "sd_first_length", "sd_within_clump" -> Optional.of(options.unit());
      case "mu_K", "K", "sigma_K" -> Optional.of("per year");
      case "mu_t0", "t0", "sd_t0" -> Optional.of("years");
      default -> Optional.empty();
    };
  }

  @Override
  public Optional<String> definition(String variable) {
    return switch (variable) {
      case "K", "mu_K", "sd_logK", "sigma_K", "t0", "mu_t0", "sd_t0" ->
          Optional.of("the " + options.curve().title + " curve's");
      case "Linf", "mu_Linf" -> Optional.of("the asymptotic length");
      case "sigma_age" ->
          Optional.of(
              options.error() == Scatter.NORMAL ? "an SD of length" : "an SD of log length");
      default -> Optional.empty();
    };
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
