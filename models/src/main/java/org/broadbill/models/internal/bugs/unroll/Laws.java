package org.broadbill.models.internal.bugs.unroll;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.broadbill.models.internal.bugs.scalar.Belief;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;

/** The distributions of single values by their names in JAGS, and the functions made from them. */
final class Laws {
  private static final Scalar ONE = Scalar.of(1);
  private static final Pattern FUNCTION = Pattern.compile("(d|p|q|logdensity\\.)(.+)");

  /** With the number of arguments of each. */
  private static final Map<String, Integer> COUNTS =
      Map.ofEntries(
          Map.entry("dflat", 0),
          Map.entry("dexp", 1),
          Map.entry("dchisqr", 1),
          Map.entry("dpois", 1),
          Map.entry("dbern", 1),
          Map.entry("dnorm", 2),
          Map.entry("dlnorm", 2),
          Map.entry("dlogis", 2),
          Map.entry("ddexp", 2),
          Map.entry("dgamma", 2),
          Map.entry("dbeta", 2),
          Map.entry("dweib", 2),
          Map.entry("dpar", 2),
          Map.entry("dunif", 2),
          Map.entry("dbin", 2),
          Map.entry("dnegbin", 2),
          Map.entry("dt", 3));

  private static final Map<String, String> ALIASES =
      Map.of(
          "dbinom",
          "dbin",
          "dnbinom",
          "dnegbin",
          "dweibull",
          "dweib",
          "dchisq",
          "dchisqr",
          "ddirich",
          "ddirch");

  private Laws() {}

  static String usual(String name) {
    return ALIASES.getOrDefault(name, name);
  }

  static Set<String> names() {
    return COUNTS.keySet();
  }

  /** Of one of the {@link #names()}, or dcat. */
  static Belief of(String name, Maker on, List<Tensor> given) {
    Functions.requireCount(on, name, given, COUNTS.getOrDefault(name, 1));
    Belief belief =
        name.equals("dcat")
            ? Belief.of(Law.CATEGORICAL, given.get(0).vector(on.place()))
            : converted(name, on, given.stream().map(each -> each.single(on.place())).toList());
    belief.requirePossible(on);
    return belief;
  }

  private static Belief converted(String name, Maker on, List<Scalar> x) {
    return switch (name) {
      case "dnorm" -> Belief.of(Law.NORMAL, x.get(0), on.reciprocal(x.get(1)));
      case "dlnorm" -> Belief.of(Law.LOGNORMAL, x.get(0), on.reciprocal(x.get(1)));
      case "dt" -> Belief.of(Law.STUDENT, x.get(0), on.reciprocal(x.get(1)), x.get(2));
      case "dlogis" -> Belief.of(Law.LOGISTIC, x.get(0), on.reciprocal(x.get(1)));
      case "ddexp" -> Belief.of(Law.LAPLACE, x.get(0), on.reciprocal(x.get(1)));
      case "dgamma" -> Belief.of(Law.GAMMA, x);
      case "dexp" -> Belief.of(Law.GAMMA, ONE, x.get(0));
      case "dchisqr" -> Belief.of(Law.GAMMA, on.times(x.get(0), 0.5), Scalar.of(0.5));
      case "dbeta" -> Belief.of(Law.BETA, x);
      case "dweib" -> Belief.of(Law.WEIBULL, x);
      case "dpar" -> Belief.of(Law.PARETO, x);
      case "dunif" -> Belief.of(Law.UNIFORM, x);
      case "dpois" -> Belief.of(Law.POISSON, x);
      case "dbin" -> Belief.of(Law.BINOMIAL, x);
      case "dbern" -> Belief.of(Law.BINOMIAL, x.get(0), ONE);
      case "dnegbin" ->
          Belief.of(
              Law.NEGATIVE_BINOMIAL,
              on.over(on.times(x.get(1), on.not(x.get(0))), x.get(0)),
              x.get(1));
      default -> Belief.of(Law.FLAT);
    };
  }

  /** Such as dnorm, pnorm, qnorm and logdensity.norm. Empty for any other name. */
  static Optional<Tensor> function(String name, Maker on, List<Tensor> x) {
    Matcher parts = FUNCTION.matcher(name);
    String law = parts.matches() ? usual("d" + parts.group(2)) : "";
    if (JointLaws.hasDensity(law) && parts.group(1).length() > 1) {
      return Optional.of(
          Tensor.of(JointLaws.logDensity(law, on, x.get(0).values(), x.subList(1, x.size()))));
    }
    if (!COUNTS.containsKey(law) || law.equals("dflat")) {
      return Optional.empty();
    }
    Functions.requireCount(on, name, x, 1 + COUNTS.get(law));
    String kind = parts.group(1);
    return Optional.of(
        Functions.byElement(
            on,
            x,
            each -> {
              Scalar at = each.get(0);
              Belief belief = converted(law, on, each.subList(1, each.size()));
              return switch (kind) {
                case "q" -> quantile(on, name, belief, at);
                case "p" -> belief.below(on, at);
                case "d" -> on.apply(Primitive.EXP, belief.logDensityAnywhere(on, at));
                default -> belief.logDensityAnywhere(on, at);
              };
            }));
  }

  private static Scalar quantile(Maker on, String name, Belief belief, Scalar p) {
    List<Scalar> x = belief.arguments();
    return switch (belief.law()) {
      case NORMAL ->
          on.plus(x.get(0), on.times(on.sqrt(x.get(1)), on.apply(Primitive.PROBIT, on.safe(p))));
      case LOGNORMAL -> on.exp(quantile(on, name, Belief.of(Law.NORMAL, x), p));
      case LOGISTIC -> on.plus(x.get(0), on.times(x.get(1), on.log(on.over(p, on.not(p)))));
      case WEIBULL ->
          on.power(on.over(on.log(on.reciprocal(on.not(p))), x.get(1)), on.reciprocal(x.get(0)));
      default ->
          throw on.place()
              .fault(
                  "%s is not available: only qnorm, qlnorm, qlogis and qweib are. Work it out from the draws.",
                  name);
    };
  }
}
