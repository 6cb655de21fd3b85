package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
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
record SimulationDesign(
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

  static final SimulationDesign UNSET =
      new SimulationDesign(
          null, null, null, null, null, null, null, null, null, null, null, null, null, null, null);

  /** One fleet's true curve. */
  record Fleet(@Nullable Double K, @Nullable Double Linf) {
    Fleet {
      if (K == null || Linf == null) {
        throw InputException.atKey("", "give both K and Linf.");
      }
      Keys.positive("K", K);
      Keys.positive("Linf", Linf);
    }
  }

  /** A dome that is 1 at {@code peak}, and flat if {@code shape} is 0. */
  record Selectivity(@Nullable Double peak, @Nullable Double shape) {
    Selectivity {
      Keys.positive("peak", peak);
      Keys.between("shape", shape, 0, 1000);
    }

    /** (L / peak)^shape exp(shape (1 - L / peak)), once resolved. */
    double at(double length) {
      double x = length / requireNonNull(peak);
      return StrictMath.pow(x * StrictMath.exp(1 - x), requireNonNull(shape));
    }
  }

  SimulationDesign {
    if (fleets != null
        && (fleets.isEmpty() || fleets.values().stream().anyMatch(Objects::isNull))) {
      throw InputException.atKey("fleets", "give each fleet as 'name: {K: 0.5, Linf: 100}'.");
    }
    if (firstAges != null) {
      if (firstAges.isEmpty() || firstAges.stream().anyMatch(Objects::isNull)) {
        throw InputException.atKey("first_ages", "give whole ages, as [1, 2, 3].");
      }
      firstAges.forEach(age -> Keys.between("first_ages", age, 0, 200));
    }
    Keys.positive("mu_K", muK);
    Keys.positive("mu_Linf", muLinf);
    Keys.between("t0", t0, -100, 100);
    Keys.between("t0_sd", t0Sd, 0, 10);
    Keys.between("years", years, 1, 1000);
    Keys.between("months", months, 1, 12);
    Keys.between("recruits", recruits, 1, 1e9);
    Keys.between("Z", Z, 0, 100);
    Keys.between("error", error, 0, 1);
    Keys.between("cv", cv, 0.001, 1);
    Keys.between("year_classes", yearClasses, 1, 50);
    Keys.positive("class_width", classWidth);
  }

  /** With every default filled in. Those that are lengths scale with mu_Linf. */
  SimulationDesign resolved() {
    double centreK =
        requireNonNullElse(
            muK, fleets == null ? 0.5 : centre(fleets, fleet -> requireNonNull(fleet.K())));
    double centreLinf =
        requireNonNullElse(
            muLinf, fleets == null ? 100 : centre(fleets, fleet -> requireNonNull(fleet.Linf())));
    Selectivity dome = requireNonNullElse(selectivity, new Selectivity(null, null));
    return new SimulationDesign(
        new TreeMap<>(requireNonNullElse(fleets, published(centreK / 0.5, centreLinf / 100))),
        centreK,
        centreLinf,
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
        new Selectivity(
            requireNonNullElse(dome.peak(), 0.6 * centreLinf),
            requireNonNullElse(dome.shape(), 4.0)),
        // The power of ten nearest to a hundredth of mu_Linf.
        requireNonNullElse(
            classWidth, StrictMath.pow(10, Math.rint(StrictMath.log10(centreLinf)) - 2)));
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
    double log =
        fleets.values().stream()
            .mapToDouble(value)
            .sorted()
            .map(StrictMath::log)
            .average()
            .orElseThrow();
    // Rounded, so that one fleet gives its own value back.
    return BigDecimal.valueOf(StrictMath.exp(log)).round(new MathContext(12)).doubleValue();
  }
}
