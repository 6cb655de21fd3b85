package org.broadbill.models.internal.bugs.unroll;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.input.Prose;

/** The operators, and the functions that go element by element. */
final class Functions {
  private static final Scalar ZERO = Scalar.of(0);
  private static final Scalar ONE = Scalar.of(1);

  private interface OfOne {
    Scalar of(Maker on, Scalar x);
  }

  private interface OfTwo {
    Scalar of(Maker on, Scalar a, Scalar b);
  }

  private static final Map<String, OfOne> UNARY =
      Map.ofEntries(
          one("abs", Maker::abs),
          one("exp", Maker::exp),
          one("log", Maker::log),
          one("sqrt", Maker::sqrt),
          one("step", (on, x) -> on.not(on.less(x, ZERO))),
          one("ilogit", (on, x) -> on.apply(Primitive.LOGISTIC, x)),
          one("logit", (on, x) -> on.log(on.over(x, on.not(x)))),
          one("phi", (on, x) -> on.apply(Primitive.PHI, x)),
          one("probit", (on, x) -> on.apply(Primitive.PROBIT, on.safe(x))),
          one("icloglog", (on, x) -> on.not(on.exp(on.times(on.exp(x), -1)))),
          one("cloglog", (on, x) -> on.log(on.times(on.log(on.not(x)), -1))),
          one("loggam", (on, x) -> on.apply(Primitive.LOG_GAMMA, on.safe(x))),
          one("logfact", (on, x) -> on.apply(Primitive.LOG_GAMMA, on.safe(on.plus(x, 1)))),
          one("round", (on, x) -> on.apply(Primitive.FLOOR, on.plus(x, 0.5))),
          one("trunc", Functions::truncated),
          one("sin", (on, x) -> on.apply(Primitive.SIN, x)),
          one("cos", (on, x) -> on.apply(Primitive.COS, x)),
          one("tan", (on, x) -> on.over(on.apply(Primitive.SIN, x), on.apply(Primitive.COS, x))),
          one("atan", (on, x) -> on.apply(Primitive.ATAN, x)),
          one("asin", Functions::asin),
          one("acos", (on, x) -> on.minus(Scalar.of(Math.PI / 2), asin(on, x))),
          one("sinh", (on, x) -> on.times(on.minus(on.exp(x), on.exp(on.times(x, -1))), 0.5)),
          one("cosh", (on, x) -> on.times(on.plus(on.exp(x), on.exp(on.times(x, -1))), 0.5)),
          one(
              "tanh",
              (on, x) -> on.plus(on.times(on.apply(Primitive.LOGISTIC, on.times(x, 2)), 2), -1)),
          one("asinh", (on, x) -> on.log(on.plus(x, on.sqrt(on.plus(on.times(x, x), 1))))),
          one("acosh", (on, x) -> on.log(on.plus(x, on.sqrt(on.plus(on.times(x, x), -1))))),
          one("atanh", (on, x) -> on.times(on.log(on.over(on.plus(x, 1), on.not(x))), 0.5)));

  private static final Map<String, OfTwo> BINARY =
      Map.ofEntries(
          two("+", Maker::plus),
          two("-", Maker::minus),
          two("*", Maker::times),
          two("/", Maker::over),
          two("^", Maker::power),
          two("**", Maker::power),
          two("pow", Maker::power),
          two("equals", Maker::nearlyEqual),
          two("<", Maker::less),
          two(">", (on, a, b) -> on.less(b, a)),
          two("<=", (on, a, b) -> on.not(on.less(b, a))),
          two(">=", (on, a, b) -> on.not(on.less(a, b))),
          two("!=", Maker::differ),
          two("==", (on, a, b) -> on.not(on.differ(a, b))),
          two("&&", (on, a, b) -> on.times(on.truth(a), on.truth(b))),
          two("||", (on, a, b) -> on.apply(Primitive.MAX, on.truth(a), on.truth(b))));

  private Functions() {}

  static Tensor apply(String written, Maker on, List<Tensor> x) {
    String name = written.startsWith("arc") ? "a" + written.substring(3) : written;
    OfOne unary = UNARY.get(name);
    if (unary != null) {
      requireCount(on, written, x, 1);
      return byElement(on, x, each -> unary.of(on, each.get(0)));
    }
    OfTwo binary = BINARY.get(name);
    if (binary != null) {
      requireCount(on, written, x, 2);
      return byElement(on, x, each -> binary.of(on, each.get(0), each.get(1)));
    }
    return Laws.function(name, on, x).orElseThrow(() -> unknown(on, written));
  }

  /** Only single numbers are repeated. */
  static Tensor byElement(Maker on, List<Tensor> x, Function<List<Scalar>, Scalar> each) {
    Tensor widest = x.stream().filter(one -> one.size() != 1).findFirst().orElse(x.get(0));
    x.forEach(other -> requireMatch(on, widest, other));
    on.ledger().spend(widest.size(), on.place());
    List<Scalar> values = new ArrayList<>(widest.size());
    for (int i = 0; i < widest.size(); i++) {
      Scalar[] operands = new Scalar[x.size()];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = x.get(k).at(i);
      }
      values.add(each.apply(List.of(operands)));
    }
    return new Tensor(widest.shape(), values);
  }

  static void requireMatch(Maker on, Tensor widest, Tensor other) {
    if (other.size() != 1 && !other.shape().equals(widest.shape())) {
      throw on.place()
          .fault(
              "arrays of %s and of %s values cannot be matched. Check their indices.",
              widest.shape(), other.shape());
    }
  }

  static void requireCount(Maker on, String name, List<Tensor> x, int count) {
    if (x.size() != count) {
      throw on.place()
          .fault(
              "%s takes %s, not %s. Check its commas and brackets.",
              name, Prose.count(count, "argument", "arguments"), x.size());
    }
  }

  private static Place.Fault unknown(Maker on, String name) {
    if (name.equals("cut")) {
      return on.place()
          .fault(
              "cut gives no posterior, and JAGS has none. Fit the two parts one after the other.");
    }
    Set<String> known = new TreeSet<>(List.of("ifelse", "length", "dim", "pow", "equals"));
    if (known.contains(name)) {
      return on.place()
          .fault("%s has the wrong number of arguments. Check its commas and brackets.", name);
    }
    known.addAll(UNARY.keySet());
    known.addAll(ArrayFunctions.NAMES);
    return on.place().fault("there is no function %s. %s", name, Wording.suggest(name, known));
  }

  /** Adding 0 turns -0 into 0. */
  private static Scalar truncated(Maker on, Scalar x) {
    Scalar size = on.apply(Primitive.FLOOR, on.abs(x));
    return on.plus(on.times(size, on.minus(ONE, on.times(on.less(x, ZERO), 2))), 0);
  }

  private static Scalar asin(Maker on, Scalar x) {
    return on.times(
        on.apply(Primitive.ATAN, on.over(x, on.plus(on.sqrt(on.not(on.times(x, x))), 1))), 2);
  }

  private static Map.Entry<String, OfOne> one(String name, OfOne function) {
    return Map.entry(name, function);
  }

  private static Map.Entry<String, OfTwo> two(String name, OfTwo function) {
    return Map.entry(name, function);
  }
}
