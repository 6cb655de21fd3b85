package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;

/** The distributions that a prior can name, each with the sets of arguments it accepts. */
final class PriorForms {
  static final String LOWER = "lower";
  static final String UPPER = "upper";

  private interface Maker {
    Shape from(double[] arguments);
  }

  /** One way to give a distribution. Arguments are positive, but for those listed as free. */
  private record Form(String dist, List<String> arguments, Set<String> free, Maker maker) {}

  private static final List<Form> FORMS =
      List.of(
          form("lognormal", "mean cv", a -> lognormalWithMean(a[0], logSd(a[1]))),
          form("lognormal", "mean log_sd", a -> lognormalWithMean(a[0], a[1])),
          form("lognormal", "median cv", a -> Shape.lognormal(a[0], logSd(a[1]))),
          form("lognormal", "median log_sd", a -> Shape.lognormal(a[0], a[1])),
          new Form("normal", List.of("mean", "sd"), Set.of("mean"), a -> Shape.normal(a[0], a[1])),
          form("half-normal", "sd", a -> Shape.normal(0, a[0])),
          new Form(
              "student-t",
              List.of("df", "location", "scale"),
              Set.of("location"),
              a -> Shape.studentT(a[0], a[1], a[2])),
          form("gamma", "shape rate", a -> Shape.gamma(a[0], a[1])),
          form("inverse-gamma", "shape scale", a -> Shape.inverseGamma(a[0], a[1])),
          form("gamma-precision", "shape rate", a -> Shape.gammaPrecision(a[0], a[1])),
          form("beta", "a b", a -> Shape.beta(a[0], a[1])),
          form("beta", "mean cv", a -> betaWithMean(a[0], a[1])),
          form("uniform", "", a -> Shape.flat()),
          form("log-uniform", "", a -> Shape.flatOnLog()),
          form("exponential", "rate", a -> Shape.gamma(1, a[0])),
          form("exponential", "mean", a -> Shape.gamma(1, 1 / a[0])));

  private PriorForms() {}

  /** The shape for a name and its arguments. A mistake is reported at the argument's own key. */
  static Shape shape(String dist, Map<String, Double> given) {
    List<Form> forms = FORMS.stream().filter(form -> form.dist.equals(dist)).toList();
    if (forms.isEmpty()) {
      List<String> known = FORMS.stream().map(Form::dist).distinct().toList();
      throw InputException.atKey(
          "dist", "there is no distribution '" + dist + "'. " + Wording.suggest(dist, known));
    }
    List<String> known =
        Stream.concat(
                forms.stream().flatMap(form -> form.arguments.stream()), Stream.of(LOWER, UPPER))
            .distinct()
            .toList();
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw InputException.atKey(
            name, "a " + dist + " prior has no such argument. " + Wording.suggest(name, known));
      }
    }
    for (String bound : List.of(LOWER, UPPER)) {
      if (given.getOrDefault(bound, 0.0).isNaN()) {
        throw InputException.atKey(bound, "it is NaN. Give a number, or leave it out.");
      }
    }
    List<String> names = new ArrayList<>(given.keySet());
    names.removeAll(List.of(LOWER, UPPER));
    for (Form form : forms) {
      if (Set.copyOf(names).equals(Set.copyOf(form.arguments))) {
        return form.maker.from(
            form.arguments.stream()
                .mapToDouble(name -> checked(form, name, requireNonNull(given.get(name))))
                .toArray());
      }
    }
    throw new InputException(
        "a "
            + dist
            + " prior takes "
            + forms.stream()
                .map(form -> String.join(" and ", form.arguments))
                .collect(Collectors.joining(", or "))
            + "; this one has "
            + (names.isEmpty() ? "none of them" : String.join(", ", names))
            + ".");
  }

  /** Where the named distribution starts, if that is above its shape's own start. */
  static double lowest(String dist) {
    return dist.equals("half-normal") ? 0 : Double.NEGATIVE_INFINITY;
  }

  private static double checked(Form form, String name, double value) {
    boolean free = form.free.contains(name);
    if (!Double.isFinite(value) || (!free && value <= 0)) {
      throw InputException.atKey(
          name,
          "it is " + Wording.exact(value) + ". Give a finite number" + (free ? "." : " above 0."));
    }
    return value;
  }

  private static Form form(String dist, String arguments, Maker maker) {
    return new Form(
        dist, arguments.isEmpty() ? List.of() : List.of(arguments.split(" ", -1)), Set.of(), maker);
  }

  private static double logSd(double cv) {
    return Math.sqrt(StrictMath.log1p(cv * cv));
  }

  private static Shape lognormalWithMean(double mean, double logSd) {
    return Shape.lognormal(mean * StrictMath.exp(-logSd * logSd / 2), logSd);
  }

  /** The variance of a beta is mean (1 - mean) / (a + b + 1). */
  private static Shape betaWithMean(double mean, double cv) {
    if (mean >= 1) {
      throw InputException.atKey("mean", "a beta prior lies between 0 and 1. Give a mean below 1.");
    }
    double total = (1 - mean) / (mean * cv * cv) - 1;
    if (total <= 0) {
      throw InputException.atKey(
          "cv",
          "no beta with this mean is so wide. Give a cv below "
              + Wording.rounded(Math.sqrt((1 - mean) / mean))
              + ".");
    }
    return Shape.beta(mean * total, (1 - mean) * total);
  }
}
