package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requireBetween;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * How to simulate length frequencies. The defaults are those of Zhou et al. (2019) where they give
 * one. The key of a mistake is relative to this block.
 *
 * @param muK the K that the fleets vary about; the default fleets scale with it
 * @param t0 the mean over fleets of the age at length zero
 * @param firstAges the whole ages from which a sample's youngest year class is drawn
 * @param error the SD of the log of a mode about the curve
 * @param cv the CV of length within a year class
 */
public record SimulationDesign(
    @Nullable Map<String, Fleet> fleets,
    @JsonProperty("mu_K") @Nullable Double muK,
    @JsonProperty("mu_Linf") @Nullable Double muLinf,
    @Nullable Double t0,
    @JsonProperty("t0_sd") @Nullable Double t0Sd,
    @Nullable Integer years,
    @Nullable Integer months,
    @Nullable Integer recruits,
    @Nullable Double Z,
    @Nullable Double error,
    @Nullable Double cv,
    @JsonProperty("year_classes") @Nullable Integer yearClasses,
    @JsonProperty("first_ages") @Nullable List<Integer> firstAges,
    @Nullable Selectivity selectivity,
    @JsonProperty("class_width") @Nullable Double classWidth) {
  /** One fleet's true curve. */
  public record Fleet(Double K, Double Linf) {
    public Fleet {
      refuseIf(K == null || Linf == null, "", "give both K and Linf.");
      requirePositive("K", K);
      requirePositive("Linf", Linf);
    }
  }

  /** A dome that is 1 at {@code peak}, and flat if {@code shape} is 0. */
  public record Selectivity(@Nullable Double peak, @Nullable Double shape) {
    public Selectivity {
      requirePositive("peak", peak);
      requireBetween("shape", shape, 0, 1000);
    }
  }

  /** With every default filled in. */
  public record Resolved(
      SortedMap<String, Fleet> fleets,
      double muK,
      double muLinf,
      double t0,
      double t0Sd,
      int years,
      int months,
      int recruits,
      double Z,
      double error,
      double cv,
      int yearClasses,
      List<Integer> firstAges,
      double peak,
      double shape,
      double classWidth) {}

  public SimulationDesign {
    if (fleets != null && isEmptyOrBlank(fleets.values())) {
      throw InputException.atKey("fleets", "give each fleet as 'name: {K: 0.5, Linf: 100}'.");
    }
    if (firstAges != null) {
      refuseIf(isEmptyOrBlank(firstAges), "first_ages", "give whole ages, as [1, 2, 3].");
      firstAges.forEach(age -> requireBetween("first_ages", age, 0, 200));
    }
    requirePositive("mu_K", muK);
    requirePositive("mu_Linf", muLinf);
    requireBetween("t0", t0, -100, 100);
    requireBetween("t0_sd", t0Sd, 0, 10);
    requireBetween("years", years, 1, 1000);
    requireBetween("months", months, 1, 12);
    requireBetween("recruits", recruits, 1, 1e9);
    requireBetween("Z", Z, 0, 100);
    requireBetween("error", error, 0, 1);
    requireBetween("cv", cv, 0.001, 1);
    requireBetween("year_classes", yearClasses, 1, 50);
    requirePositive("class_width", classWidth);
  }

  /** The defaults that are lengths scale with mu_Linf. */
  Resolved resolved() {
    double K = requireNonNullElse(muK, fleets == null ? 0.5 : centre(fleets, Fleet::K));
    double Linf = requireNonNullElse(muLinf, fleets == null ? 100 : centre(fleets, Fleet::Linf));
    Selectivity dome = orEmpty(selectivity, Selectivity.class);
    return new Resolved(
        new TreeMap<>(requireNonNullElse(fleets, published(K / 0.5, Linf / 100))),
        K,
        Linf,
        requireNonNullElse(t0, -0.2),
        requireNonNullElse(t0Sd, 0.02),
        requireNonNullElse(years, 4),
        requireNonNullElse(months, 5),
        requireNonNullElse(recruits, 10_000),
        requireNonNullElse(Z, 0.3),
        requireNonNullElse(error, 0.05),
        requireNonNullElse(cv, 0.07),
        requireNonNullElse(yearClasses, 2),
        requireNonNullElse(firstAges, List.of(1, 2, 3)),
        requireNonNullElse(dome.peak(), 0.6 * Linf),
        requireNonNullElse(dome.shape(), 4.0),
        // The power of ten nearest to a hundredth of mu_Linf.
        requireNonNullElse(classWidth, StrictMath.pow(10, Math.rint(StrictMath.log10(Linf)) - 2)));
  }

  private static boolean isEmptyOrBlank(Collection<?> items) {
    return items.isEmpty() || items.stream().anyMatch(Objects::isNull);
  }

  /** The true values of the paper's Table 1, times the given factors. */
  private static Map<String, Fleet> published(double rate, double size) {
    return Map.of(
        "F1", new Fleet(0.47 * rate, 94.98 * size),
        "F2", new Fleet(0.51 * rate, 101.32 * size),
        "F3", new Fleet(0.50 * rate, 99.21 * size),
        "F4", new Fleet(0.54 * rate, 108.87 * size),
        "F5", new Fleet(0.51 * rate, 101.17 * size));
  }

  /** The geometric mean, which is the centre of a lognormal hierarchy. */
  private static double centre(Map<String, Fleet> fleets, ToDoubleFunction<Fleet> value) {
    DoubleStream logs = fleets.values().stream().mapToDouble(value).sorted().map(StrictMath::log);
    double mean = StrictMath.exp(logs.average().orElseThrow());
    // Rounded, so that one fleet gives its own value back.
    return BigDecimal.valueOf(mean).round(new MathContext(12)).doubleValue();
  }
}
