package org.broadbill.models.internal.bugs.unroll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.scalar.Belief;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Matrices;
import org.broadbill.models.internal.bugs.scalar.Scalar;

/** The distributions whose arguments are vectors or matrices. */
final class JointLaws {
  static final Set<String> NAMES =
      Set.of("dcat", "dmulti", "ddirch", "dwish", "dmnorm", "dmnorm.vcov", "dnormmix");

  private JointLaws() {}

  static boolean hasDensity(String name) {
    return NAMES.contains(name);
  }

  /** Of dcat, dmulti, ddirch or dwish. */
  static Belief of(String name, Maker on, List<Tensor> x) {
    if (name.equals("dcat")) {
      return Laws.of(name, on, x);
    }
    Place place = on.place();
    Functions.requireCount(on, name, x, name.equals("ddirch") ? 1 : 2);
    if (name.equals("ddirch")) {
      return Belief.of(Law.DIRICHLET, x.get(0).vector(place));
    }
    Scalar last = x.get(1).single(place);
    boolean counts = name.equals("dmulti");
    List<Scalar> all =
        new ArrayList<>(
            counts ? x.get(0).vector(place) : Matrices.inverse(on, x.get(0).square(place)));
    if (!counts && last.isConstant() && !(last.value() >= Math.sqrt(all.size()))) {
      throw place.fault(
          "dwish needs at least as many degrees of freedom as it has rows. Raise them.");
    }
    all.add(last);
    Belief belief = Belief.of(counts ? Law.MULTINOMIAL : Law.WISHART, all);
    belief.requirePossible(on);
    return belief;
  }

  /** A multivariate normal, as each element given those before it. */
  record Conditionals(Maker on, List<Scalar> mean, Matrices.Factors factors) {
    static Conditionals of(String name, Maker on, List<Tensor> x) {
      Functions.requireCount(on, name, x, 2);
      List<Scalar> mean = x.get(0).vector(on.place());
      List<Scalar> matrix = x.get(1).square(on.place());
      if (matrix.size() != (long) mean.size() * mean.size()) {
        throw on.place()
            .fault(
                "the mean has %s values, and the matrix %s. Check their indices.",
                mean.size(), x.get(1).shape());
      }
      return new Conditionals(
          on,
          mean,
          Matrices.factors(on, name.equals("dmnorm") ? matrix : Matrices.inverse(on, matrix)));
    }

    Belief after(List<Scalar> earlier) {
      int k = earlier.size();
      Scalar pull =
          on.dot(
              factors.T().get(k),
              ArrayFunctions.each(k, j -> on.minus(earlier.get(j), mean.get(j))));
      return Belief.of(
          Law.NORMAL,
          pull.is(0) ? mean.get(k) : on.minus(mean.get(k), pull),
          on.reciprocal(factors.D().get(k)));
    }
  }

  /** The shape of what it gives. */
  static Shaped shape(String name, List<Tensor> x) {
    return name.equals("dcat") || name.equals("dnormmix") || x.isEmpty()
        ? Shaped.SCALAR
        : x.get(0).shape();
  }

  static Scalar logDensity(String name, Maker on, List<Scalar> values, List<Tensor> x) {
    if (values.size() != shape(name, x).size()) {
      throw on.place()
          .fault(
              "%s gives %s values, not %s. Check the indices.",
              name, shape(name, x), values.size());
    }
    if (name.equals("dnormmix")) {
      Functions.requireCount(on, name, x, 3);
      Scalar total = on.sum(x.get(2).values());
      return on.logSumExp(
          Functions.byElement(
                  on,
                  x,
                  part ->
                      on.plus(
                          on.log(on.over(part.get(2), total)),
                          Belief.of(Law.NORMAL, part.get(0), on.reciprocal(part.get(1)))
                              .logDensity(on, values)))
              .values());
    }
    if (name.startsWith("dmnorm")) {
      Conditionals normal = Conditionals.of(name, on, x);
      return on.sum(
          ArrayFunctions.each(
              values.size(),
              k -> normal.after(values.subList(0, k)).logDensity(on, List.of(values.get(k)))));
    }
    Belief belief = of(name, on, x);
    if (belief.law() != Law.DIRICHLET) {
      return belief.logDensity(on, values);
    }
    // A share whose weight is 0 is itself 0, and is no part of the density.
    int[] kept =
        IntStream.range(0, values.size()).filter(k -> !belief.arguments().get(k).is(0)).toArray();
    return Belief.of(Law.DIRICHLET, Arrays.stream(kept).mapToObj(belief.arguments()::get).toList())
        .logDensity(on, Arrays.stream(kept).mapToObj(values::get).toList());
  }
}
