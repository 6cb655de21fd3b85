package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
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

  /** The table of this key, smoothed over these years and ages. A weight of 0 is a gap. */
  AtAge apply(String key, AtAge raw, YearsAndAges span, Notes notes) {
    boolean proportion = key.equals("maturity");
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
    List<Integer> each = overAges ? span.years() : span.ages();
    List<Integer> points = overAges ? span.ages() : span.years();
    double[][] curves = new double[each.size()][];
    for (int curve : each) {
      curves[each.indexOf(curve)] =
          points.stream()
              .mapToDouble(point -> overAges ? raw.at(curve, point) : raw.at(point, curve))
              .map(link)
              .toArray();
    }
    long usable =
        Arrays.stream(curves)
            .filter(curve -> Arrays.stream(curve).filter(Double::isFinite).count() >= 3)
            .count();
    if (points.size() > MOST_POINTS || usable < 3) {
      throw InputException.atKey(
          "data.smooth." + key,
          "it needs three curves with three values each, and at most %s points along them; %s has %s. Fill the table by hand."
              .formatted(MOST_POINTS, raw.source(), raw.span()));
    }
    Fpca fit = new Fpca(curves, bandwidth, requireNonNullElse(share, 0.9));
    long gaps = Arrays.stream(curves).flatMapToDouble(Arrays::stream).filter(Double::isNaN).count();
    notes.remark(
        "%s is smoothed over %s, with bandwidth %s and %s components that hold %s of the variance; %s gaps are filled. The fit takes the result as known."
            .formatted(
                raw.source(),
                overAges ? "ages" : "years",
                Wording.rounded(fit.bandwidth),
                fit.components,
                Wording.percent(fit.explained),
                gaps));
    return AtAge.of(
        raw.source(),
        span,
        (year, age) -> {
          double[] curve = fit.fitted[each.indexOf(overAges ? year : age)];
          double value = curve[points.indexOf(overAges ? age : year)];
          return proportion ? 1 / (1 + StrictMath.exp(-value)) : StrictMath.exp(value);
        });
  }
}
