package org.broadbill.models.internal.bugs.scalar;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.broadbill.models.internal.bugs.input.Place;
import org.jspecify.annotations.Nullable;

/**
 * One number of an unrolled model: a constant, an unknown, or a formula of others. One place in the
 * file makes each number only once, so equal numbers are the same object.
 */
public final class Scalar {
  private static final long MIXER = 0x9e3779b97f4a7c15L;

  private final @Nullable Formula formula;
  private final @Nullable Variate variate;
  private final @Nullable Place place;
  private final List<Scalar> operands;
  private final double value;
  private final long fingerprint;
  private final Known known;

  private Scalar(
      @Nullable Formula formula,
      @Nullable Variate variate,
      @Nullable Place place,
      List<Scalar> operands,
      double value,
      long fingerprint,
      Known known) {
    this.formula = formula;
    this.variate = variate;
    this.place = place;
    this.operands = operands;
    this.value = value;
    this.fingerprint = fingerprint;
    this.known = known;
  }

  public static Scalar of(double value) {
    return new Scalar(
        null,
        null,
        null,
        List.of(),
        value,
        mixed(0, Double.doubleToLongBits(value)),
        Known.of(value));
  }

  static Scalar unknown(Variate variate, String name, double rough, Known known) {
    return new Scalar(
        null,
        variate,
        variate.place,
        List.of(),
        rough,
        name.chars().asLongStream().reduce(1, Scalar::mixed),
        known);
  }

  static Scalar of(Formula formula, Place place, List<Scalar> operands) {
    long print = formula.code();
    double[] rough = new double[operands.size()];
    for (int k = 0; k < rough.length; k++) {
      print = mixed(print, operands.get(k).fingerprint);
      rough[k] = operands.get(k).value;
    }
    double value = formula instanceof Primitive ? formula.of(rough) : Double.NaN;
    return new Scalar(formula, null, place, operands, value, print, Known.of(formula, operands));
  }

  public static long mixed(long state, long next) {
    long product = (Long.rotateLeft(state, 27) + next + 1) * MIXER;
    return product ^ (product >>> 29);
  }

  public boolean isConstant() {
    return place == null;
  }

  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  public boolean is(Formula other) {
    return other.equals(formula);
  }

  /** Whether it is a bound that cuts nothing. */
  public boolean isEndless() {
    return isConstant() && Double.isInfinite(value);
  }

  /** That of a constant. Any other has its value where every unknown is at a typical one. */
  public double value() {
    return value;
  }

  public Formula formula() {
    return requireNonNull(formula);
  }

  /** Null unless it is an unknown. */
  public @Nullable Variate variate() {
    return variate;
  }

  public Place place() {
    return requireNonNull(place);
  }

  public List<Scalar> operands() {
    return operands;
  }

  /** Of its formula, down to the constants and the names of the unknowns. */
  public long fingerprint() {
    return fingerprint;
  }

  /** Whether its form shows that it cannot be below 0. */
  public boolean isNonNegative() {
    return known.nonNegative();
  }

  Known known() {
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    // Operands are equal only as the same object or the same constant, so this goes no deeper.
    return other instanceof Scalar that
        && fingerprint == that.fingerprint
        && variate == null
        && Objects.equals(formula, that.formula)
        && Objects.equals(place, that.place)
        && operands.equals(that.operands);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(fingerprint);
  }
}
