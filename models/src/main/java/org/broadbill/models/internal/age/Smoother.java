package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How to smooth one table by FPCA: weights as logarithms, and maturities as logits.
 *
 * @param along what each curve runs over; by default ages for weights, and years for maturity
 * @param bandwidth in years or ages; by default from cross-validation
 * @param share of the variance that the kept components must hold
 * @param clamp how near a maturity may come to 0 or 1
 */
record Smoother(
    @Nullable Along along,
    @Nullable Double bandwidth,
    @Nullable Double share,
    @Nullable Double clamp) {
  private static final int MOST_POINTS = 150;

  enum Along {
    AGES,
    YEARS
  }

  /** A table before and after. */
  record Result(AtAge raw, AtAge smooth) {
    /** The raw weights, with smooth ones only in their gaps. */
    AtAge filled() {
      AtAge filled = new AtAge(raw.source(), new TreeMap<>());
      smooth
          .byYear()
          .forEach(
              (year, ages) ->
                  ages.forEach(
                      (age, value) ->
                          filled
                              .byYear()
                              .computeIfAbsent(year, first -> new TreeMap<>())
                              .put(age, raw.at(year, age) > 0 ? raw.at(year, age) : value)));
      return filled;
    }
  }

  Smoother {
    if (bandwidth != null && !(bandwidth >= 0.3 && bandwidth <= 1000)) {
      throw InputException.atKey("bandwidth", "give a number of years or ages from 0.3 to 1000.");
    }
    if (share != null && !(share > 0 && share <= 1)) {
      throw InputException.atKey("share", "give a share above 0 and at most 1, such as 0.9.");
    }
    if (clamp != null && !(clamp >= 1e-15 && clamp < 0.5)) {
      throw InputException.atKey("clamp", "give a small proportion, such as 0.001.");
    }
  }

  /**
   * Over the model's years, and its ages up to the oldest of the catch table. A weight of 0 is a
   * gap.
   */
  Result apply(String key, AtAge raw, Extent extent, int oldest, boolean proportion, Notes notes) {
    if (clamp != null && !proportion) {
      throw InputException.atKey(
          "data.smooth." + key + ".clamp", "only maturities are clamped. Remove it.");
    }
    double edge = requireNonNullElse(clamp, 0.001);
    DoubleUnaryOperator link =
        proportion
            ? p -> -StrictMath.log(1 / Math.max(edge, Math.min(1 - edge, p)) - 1)
            : w -> w > 0 ? StrictMath.log(w) : Double.NaN;
    boolean overAges =
        requireNonNullElse(along, proportion ? Along.YEARS : Along.AGES) == Along.AGES;
    int ages = oldest - extent.firstAge() + 1;
    double[][] curves =
        new double[overAges ? extent.years() : ages][overAges ? ages : extent.years()];
    for (int i = 0; i < ages * extent.years(); i++) {
      int t = i / ages;
      int a = i % ages;
      curves[overAges ? t : a][overAges ? a : t] =
          link.applyAsDouble(raw.at(extent.firstYear() + t, extent.firstAge() + a));
    }
    if (curves[0].length > MOST_POINTS
        || Arrays.stream(curves)
                .filter(curve -> Arrays.stream(curve).filter(Double::isFinite).count() >= 3)
                .count()
            < 3) {
      throw InputException.atKey(
          "data.smooth." + key,
          "it needs three curves with three values each, and at most "
              + MOST_POINTS
              + " points along them; "
              + raw.source()
              + " has "
              + raw.span()
              + ". Fill the table by hand.");
    }
    Fpca fit = new Fpca(curves, bandwidth, requireNonNullElse(share, 0.9));
    AtAge smooth = new AtAge(raw.source(), new TreeMap<>());
    for (int i = 0; i < ages * extent.years(); i++) {
      int t = i / ages;
      int a = i % ages;
      double value = fit.fitted[overAges ? t : a][overAges ? a : t];
      smooth
          .byYear()
          .computeIfAbsent(extent.firstYear() + t, first -> new TreeMap<>())
          .put(
              extent.firstAge() + a,
              proportion ? 1 / (1 + StrictMath.exp(-value)) : StrictMath.exp(value));
    }
    notes.remark(
        "%s is smoothed over %s, with bandwidth %s and %s components that hold %s of the variance; %s gaps are filled. The fit takes the result as known."
            .formatted(
                raw.source(),
                overAges ? "ages" : "years",
                Wording.rounded(fit.bandwidth),
                fit.components,
                Wording.percent(fit.explained),
                Arrays.stream(curves)
                    .flatMapToDouble(Arrays::stream)
                    .filter(Double::isNaN)
                    .count()));
    return new Result(raw, smooth);
  }
}
