package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.model.PriorForms.LOWER;
import static org.broadbill.core.model.PriorForms.UPPER;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What is believed of a parameter beforehand: a fixed value, or a distribution with named arguments
 * that {@code lower} and {@code upper} may truncate. It is the form of a {@link Distribution} that
 * a config gives, with numbers for arguments.
 */
public final class Prior {
  private static final String FIXED = "fixed";

  private final String dist;
  private final Map<String, Double> arguments;
  private final @Nullable BoundedShape density;

  private Prior(String dist, Map<String, Double> arguments, @Nullable BoundedShape density) {
    this.dist = dist;
    this.arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
    this.density = density;
  }

  /** A prior as a config gives it, such as "lognormal" with "mean" and "cv". */
  public static Prior of(String dist, Map<String, Double> arguments) {
    Shape shape = PriorForms.shape(dist, arguments);
    double lower = Math.max(PriorForms.lowest(dist), arguments.getOrDefault(LOWER, shape.lower()));
    BoundedShape density =
        new BoundedShape(shape, lower, arguments.getOrDefault(UPPER, shape.upper()));
    if (density.lower() > shape.lower()
        && Double.isFinite(shape.upper())
        && density.upper() == shape.upper()
        && density.quantile(1 - 1e-5) == shape.upper()) {
      throw new InputException(
          "this prior piles up closer to "
              + Wording.exact(shape.upper())
              + " than a number can tell. Give it an upper bound just below that, or remove its lower bound.");
    }
    return new Prior(dist, arguments, density);
  }

  /** A known value. */
  public static Prior fixed(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("a fixed value must be a finite number, not " + value + ".");
    }
    return new Prior(FIXED, Map.of("value", value), null);
  }

  /** A lognormal by its mean and coefficient of variation. */
  public static Prior lognormalWithMean(double mean, double cv) {
    return of("lognormal", pair("mean", mean, "cv", cv));
  }

  /** A lognormal by its median and coefficient of variation. */
  public static Prior lognormalWithMedian(double median, double cv) {
    return of("lognormal", pair("median", median, "cv", cv));
  }

  /** A lognormal by its median and the SD of its logarithm. */
  public static Prior lognormalWithLogSd(double median, double logSd) {
    return of("lognormal", pair("median", median, "log_sd", logSd));
  }

  /** A normal. */
  public static Prior normal(double mean, double sd) {
    return of("normal", pair("mean", mean, "sd", sd));
  }

  /** The positive half of a normal about zero. */
  public static Prior halfNormal(double sd) {
    return of("half-normal", Map.of("sd", sd));
  }

  /** Student's t. */
  public static Prior studentT(double df, double location, double scale) {
    Map<String, Double> arguments = pair("df", df, "location", location);
    arguments.put("scale", scale);
    return of("student-t", arguments);
  }

  /** A gamma, with mean shape / rate. */
  public static Prior gamma(double shape, double rate) {
    return of("gamma", pair("shape", shape, "rate", rate));
  }

  /** The reciprocal of a gamma whose rate is this scale. */
  public static Prior inverseGamma(double shape, double scale) {
    return of("inverse-gamma", pair("shape", shape, "scale", scale));
  }

  /** A beta, with mean a / (a + b). */
  public static Prior beta(double a, double b) {
    return of("beta", pair("a", a, "b", b));
  }

  /** An exponential, with mean 1 / rate. */
  public static Prior exponential(double rate) {
    return of("exponential", Map.of("rate", rate));
  }

  /** Flat; improper until it has both bounds. */
  public static Prior uniform() {
    return of("uniform", Map.of());
  }

  /** Flat on the logarithm; improper until it has both bounds. */
  public static Prior logUniform() {
    return of("log-uniform", Map.of());
  }

  /** This prior with nothing below the bound. */
  public Prior above(double bound) {
    return bound > density().lower() ? with(LOWER, bound) : this;
  }

  /** This prior with nothing above the bound. */
  public Prior below(double bound) {
    return bound < density().upper() ? with(UPPER, bound) : this;
  }

  /** The distribution's name, or "fixed". */
  public String dist() {
    return dist;
  }

  /** The arguments as they were given. */
  public Map<String, Double> arguments() {
    return arguments;
  }

  /** Whether it is one known value. */
  public boolean isFixed() {
    return density == null;
  }

  /** Whether the density integrates to 1. An improper prior has no mean or quantiles: NaN. */
  public boolean isProper() {
    return density == null || density.isProper();
  }

  /** The mean after truncation; infinite or NaN where a tail is too heavy for one. */
  public double mean() {
    return density == null ? requireNonNull(arguments.get("value")) : density.mean();
  }

  /** The quantile after truncation. */
  public double quantile(double probability) {
    return density == null ? mean() : density.quantile(probability);
  }

  /** The distribution function; NaN for a fixed value or an improper prior. */
  public double probabilityBelow(double value) {
    return density == null ? Double.NaN : density.probabilityBelow(value);
  }

  /** The same belief for latent values or data. It must be proper, and not fixed. */
  public Distribution distribution() {
    if (isFixed() || !isProper()) {
      throw new InputException("this needs a proper distribution, not " + this + ". Give one.");
    }
    return density().distribution();
  }

  BoundedShape density() {
    return requireNonNull(density, "a fixed value has no density");
  }

  private Prior with(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(arguments);
    changed.put(name, value);
    return of(dist, changed);
  }

  private static Map<String, Double> pair(String first, double a, String second, double b) {
    Map<String, Double> arguments = new LinkedHashMap<>();
    arguments.put(first, a);
    arguments.put(second, b);
    return arguments;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prior that
        && dist.equals(that.dist)
        && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * dist.hashCode() + arguments.hashCode();
  }

  @Override
  public String toString() {
    if (isFixed()) {
      return "fixed at " + Wording.exact(mean());
    }
    String list =
        arguments.entrySet().stream()
            .map(e -> e.getKey() + " " + Wording.rounded(e.getValue()))
            .collect(Collectors.joining(", "));
    return list.isEmpty() ? dist : dist + "(" + list + ")";
  }
}
