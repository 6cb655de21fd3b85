package org.broadbill.models.internal.bugs.scalar;

import static org.broadbill.models.internal.bugs.scalar.Primitive.ADD;
import static org.broadbill.models.internal.bugs.scalar.Primitive.COS;
import static org.broadbill.models.internal.bugs.scalar.Primitive.DIVIDE;
import static org.broadbill.models.internal.bugs.scalar.Primitive.EXP;
import static org.broadbill.models.internal.bugs.scalar.Primitive.LESS;
import static org.broadbill.models.internal.bugs.scalar.Primitive.LOG;
import static org.broadbill.models.internal.bugs.scalar.Primitive.MAX;
import static org.broadbill.models.internal.bugs.scalar.Primitive.MULTIPLY;
import static org.broadbill.models.internal.bugs.scalar.Primitive.SQRT;
import static org.broadbill.models.internal.bugs.scalar.Primitive.SUBTRACT;
import static org.broadbill.models.internal.bugs.scalar.Primitive.SUM;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.bugs.input.Place;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on scalars at one place in the file. It works out what is constant.
 *
 * @param used 0 within the branch of an ifelse that is not taken, and else 1
 */
public record Maker(Ledger ledger, Place place, Scalar used) {
  private static final Scalar ZERO = Scalar.of(0);
  private static final Scalar ONE = Scalar.of(1);

  /** Numbers this near are equal to {@code equals}, so that rounding does not part them. */
  private static final double TIE = 1e-16;

  /** Added under a root or a logarithm, so that 0 times their slope at 0 is 0, and not NaN. */
  static final double TINY = 1e-300;

  public Maker at(Place other) {
    return new Maker(ledger, other, used);
  }

  /** For a branch that is taken where an indicator is 1. */
  public Maker where(Scalar taken) {
    return new Maker(ledger, place, used.is(1) ? taken : times(used, taken));
  }

  public Scalar apply(Formula formula, Scalar... operands) {
    return apply(formula, List.of(operands));
  }

  public Scalar apply(Formula formula, List<Scalar> x) {
    Scalar simpler = formula instanceof Primitive primitive ? simplified(primitive, x) : null;
    if (simpler != null) {
      return simpler;
    }
    Scalar made = Scalar.of(formula, place, x);
    if (!x.stream().allMatch(Scalar::isConstant)) {
      return ledger.first(made, UnaryOperator.identity());
    }
    ledger.spend(x.size(), place);
    return formula instanceof Primitive
        ? Scalar.of(made.value())
        : ledger.first(
            made, same -> Scalar.of(formula.of(x.stream().mapToDouble(Scalar::value).toArray())));
  }

  private @Nullable Scalar simplified(Primitive primitive, List<Scalar> x) {
    Scalar first = x.get(0);
    if (x.size() == 2
        && first.isEndless() != x.get(1).isEndless()
        && !(first.isConstant() && x.get(1).isConstant())) {
      Scalar limit = limit(primitive, first, x.get(1));
      if (limit != null) {
        return limit;
      }
    }
    return switch (primitive) {
      // As in JAGS, 0 times anything is 0.
      case MULTIPLY -> first.is(0) || x.get(1).is(0) ? ZERO : null;
      case DIVIDE ->
          first.is(1) && x.get(1).is(DIVIDE) && x.get(1).operands().get(0).is(1)
              ? x.get(1).operands().get(1)
              : first.is(0) && !x.get(1).isConstant() ? ZERO : null;
      case LOG -> first.is(EXP) ? first.operands().get(0) : null;
      case SUM ->
          x.size() == 1
              ? first
              : x.stream()
                  .filter(each -> each.is(Double.NEGATIVE_INFINITY))
                  .findFirst()
                  .orElse(null);
      case SELECT -> first.isConstant() ? chosen(x) : null;
      default -> null;
    };
  }

  /** Of an infinity and an unknown, where the unknown does not matter. Its slope would be NaN. */
  private static @Nullable Scalar limit(Primitive primitive, Scalar a, Scalar b) {
    Scalar endless = a.isEndless() ? a : b;
    boolean signed = a.isEndless() ? b.isNonNegative() : a.isNonNegative();
    return switch (primitive) {
      case ADD -> endless;
      case SUBTRACT -> a.isEndless() ? a : Scalar.of(-b.value());
      case MULTIPLY -> signed ? endless : null;
      case DIVIDE -> b.isEndless() ? ZERO : signed ? a : null;
      default -> null;
    };
  }

  private Scalar chosen(List<Scalar> x) {
    double index = x.get(0).value();
    Scalar option =
        index >= 1 && index < x.size() && index % 1 == 0
            ? x.get((int) index)
            : Scalar.of(Double.NaN);
    if (option.isConstant() && Double.isNaN(option.value())) {
      throw place.fault(
          "this index can be %s, where the array has no value. Define that element, or limit the index.",
          Wording.exact(index));
    }
    return option;
  }

  public Scalar plus(Scalar a, Scalar b) {
    return apply(ADD, a, b);
  }

  public Scalar plus(Scalar a, double b) {
    return plus(a, Scalar.of(b));
  }

  public Scalar minus(Scalar a, Scalar b) {
    return apply(SUBTRACT, a, b);
  }

  public Scalar times(Scalar a, Scalar b) {
    return apply(MULTIPLY, a, b);
  }

  public Scalar times(Scalar a, double b) {
    return times(a, Scalar.of(b));
  }

  public Scalar over(Scalar a, Scalar b) {
    return apply(DIVIDE, a, safe(b));
  }

  public Scalar reciprocal(Scalar x) {
    return over(ONE, x);
  }

  public Scalar log(Scalar x) {
    return apply(LOG, offZero(x));
  }

  public Scalar exp(Scalar x) {
    return apply(EXP, safe(x));
  }

  public Scalar sqrt(Scalar x) {
    return apply(SQRT, offZero(x));
  }

  /** 0 where an indicator is 1, and minus infinity where it is 0. */
  public Scalar wall(Scalar indicator) {
    return apply(LOG, indicator);
  }

  private Scalar offZero(Scalar x) {
    return x.isConstant() || (x.known().positive() && used.is(1)) ? x : plus(safe(x), TINY);
  }

  /** 1 - x. */
  public Scalar not(Scalar x) {
    return minus(ONE, x);
  }

  public Scalar less(Scalar a, Scalar b) {
    return apply(LESS, a, b);
  }

  public Scalar abs(Scalar x) {
    return apply(MAX, x, times(x, -1));
  }

  /** 1 if they differ, and else 0. */
  public Scalar differ(Scalar a, Scalar b) {
    return plus(less(a, b), less(b, a));
  }

  /** 1 unless it is 0. */
  public Scalar truth(Scalar x) {
    return x.is(LESS) ? x : differ(x, ZERO);
  }

  public Scalar nearlyEqual(Scalar a, Scalar b) {
    return less(abs(minus(a, b)), Scalar.of(TIE));
  }

  /** By an indicator. */
  public Scalar either(Scalar indicator, Scalar ifOne, Scalar ifZero) {
    return plus(share(indicator, ifOne), share(not(indicator), ifZero));
  }

  /** A constant that is not finite spoils the result only where it is taken. */
  private Scalar share(Scalar taken, Scalar x) {
    return !x.isConstant() || Double.isFinite(x.value())
        ? times(taken, x)
        : times(wall(not(taken)), Double.isNaN(x.value()) ? 1 : -Math.signum(x.value()));
  }

  public Scalar sum(List<Scalar> terms) {
    List<Scalar> some = terms.stream().filter(term -> !term.is(0)).toList();
    return some.isEmpty() ? ZERO : apply(SUM, some);
  }

  public Scalar dot(List<Scalar> a, List<Scalar> b) {
    return sum(IntStream.range(0, a.size()).mapToObj(i -> times(a.get(i), b.get(i))).toList());
  }

  /** By halves, so that each level is one operation on an array. */
  public Scalar reduce(Primitive pairwise, List<Scalar> x) {
    int half = x.size() / 2;
    return half == 0
        ? x.get(0)
        : apply(
            pairwise,
            reduce(pairwise, x.subList(0, half)),
            reduce(pairwise, x.subList(half, x.size())));
  }

  /** ln of the sum of their exponentials. */
  public Scalar logSumExp(List<Scalar> x) {
    Scalar top = reduce(MAX, x);
    return x.size() == 1
        ? top
        : plus(top, log(sum(x.stream().map(each -> exp(minus(each, top))).toList())));
  }

  /** A whole power takes a base of either sign. */
  public Scalar power(Scalar base, Scalar exponent) {
    double n = exponent.value();
    if (base.isConstant() && exponent.isConstant()) {
      return Scalar.of(StrictMath.pow(base.value(), n));
    }
    if (base.is(0)) {
      return not(truth(exponent));
    }
    if (!exponent.isConstant()
        && (exponent.known().whole() || base.isConstant())
        && !base.isNonNegative()) {
      // The cosine is the sign of a whole power.
      return times(
          power(abs(base), exponent, true),
          either(less(base, ZERO), apply(COS, times(exponent, Math.PI)), ONE));
    }
    return power(
        base,
        exponent,
        !exponent.isConstant() || !(Math.abs(n) < 1e9) || (n % 1 != 0 && Math.abs(n) != 0.5));
  }

  private Scalar power(Scalar base, Scalar exponent, boolean byLogarithm) {
    double n = exponent.value();
    if (byLogarithm) {
      return apply(EXP, times(log(base), exponent));
    }
    if (n <= 0) {
      return n == 0 ? ONE : reciprocal(power(base, Scalar.of(-n)));
    }
    if (n <= 1) {
      return n == 1 ? base : sqrt(base);
    }
    Scalar root = power(base, Scalar.of(Math.floor(n / 2)));
    return n % 2 == 0 ? times(root, root) : times(times(root, root), base);
  }

  /** In a branch that is not taken, an argument is a half, so that no NaN reaches the gradient. */
  public Scalar safe(Scalar x) {
    return used.is(1) || x.isConstant() ? x : either(used, x, Scalar.of(0.5));
  }
}
