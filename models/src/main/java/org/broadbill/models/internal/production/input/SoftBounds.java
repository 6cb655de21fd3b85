package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Expr;
import org.jspecify.annotations.Nullable;

/** The config's {@code options.soft_bounds}: JABBA's, each as [lower, upper]. */
public record SoftBounds(
    @Nullable List<Double> P,
    @Nullable List<Double> K,
    @Nullable List<Double> sigma,
    @Nullable List<Double> tau) {
  static final SoftBounds NONE = new SoftBounds(null, null, null, null);

  public record Range(double lower, double upper) {}

  public SoftBounds {
    range("P", P);
    range("K", K);
    range("sigma", sigma);
    range("tau", tau);
  }

  /** JABBA bounds K in units of the mean catch. */
  SoftBounds orJabbas(Expr catches) {
    double unit = Arrays.stream(catches.values()).average().orElseThrow();
    return new SoftBounds(
        requireNonNullElse(P, List.of(0.02, 1.3)),
        requireNonNullElse(K, List.of(0.01 * unit, 1e10 * unit)),
        requireNonNullElse(sigma, List.of(0.0, 0.2)),
        requireNonNullElse(tau, List.of(0.0, 1.0)));
  }

  /** Those that are given. */
  Map<String, Range> byName() {
    Map<String, Range> all = new HashMap<>();
    range("P", P).ifPresent(range -> all.put("P", range));
    range("K", K).ifPresent(range -> all.put("K", range));
    range("sigma", sigma).ifPresent(range -> all.put("sigma", range));
    range("tau", tau).ifPresent(range -> all.put("tau", range));
    return all;
  }

  private static Optional<Range> range(String key, @Nullable List<Double> bounds) {
    if (bounds == null) {
      return Optional.empty();
    }
    if (bounds.size() != 2
        || !bounds.stream().allMatch(bound -> bound != null && bound >= 0 && Double.isFinite(bound))
        || bounds.get(0) >= bounds.get(1)) {
      throw InputException.atKey(
          key, "give a lower bound of 0 or more and a higher upper one, as [0.02, 1.3].");
    }
    return Optional.of(new Range(bounds.get(0), bounds.get(1)));
  }
}
