package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.List;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.Origin;
import org.broadbill.models.internal.growth.input.TagOptions;
import org.broadbill.models.internal.input.Prose;

/**
 * A parameter of a growth curve. Effects on a positive one are on its logarithm.
 *
 * @param usual the default prior of the species' value
 * @param spread the scale of the half-normal prior on its SD among groups
 */
public record CurveParameter(
    String name, boolean positive, Prior usual, double spread, String meaning) {
  /** The parameters that fix how fish grow: for lengths and tags, these are all. */
  static List<CurveParameter> ofGrowth(GrowthOptions options, boolean tagsAlone) {
    double Ls = options.Ls();
    double oldest = options.oldest();
    if (tagsAlone && options.francis().isPresent()) {
      TagOptions francis = options.francis().get();
      return List.of(
          positive(
              "g_alpha",
              0.15 * Ls,
              1.2,
              0.3,
              "yearly growth at length " + Prose.number(francis.alpha())),
          positive(
              "g_beta",
              0.05 * Ls,
              1.2,
              0.3,
              "yearly growth at length " + Prose.number(francis.beta())));
    }
    return switch (options.curve()) {
      case SCHNUTE ->
          List.of(
              positive(
                  "y1",
                  0.3 * Ls,
                  1,
                  0.15,
                  "length at age " + Prose.number(options.schnuteAges().get(0))),
              positive(
                  "y2",
                  0.8 * Ls,
                  0.5,
                  0.15,
                  "length at age " + Prose.number(options.schnuteAges().get(1))),
              real("k", 2 / oldest, 8 / oldest, 1 / oldest, "Schnute's rate"),
              shape());
      case LESTER ->
          List.of(
              positive("v", 2 * Ls / oldest, 1, 0.3, "yearly growth before maturity"),
              positive("g", 0.5, 1, 0.3, "investment in reproduction"),
              new CurveParameter(
                  "T",
                  true,
                  Prior.lognormalWithLogSd(oldest / 4, 0.7).below(oldest),
                  0.3,
                  "age at maturity"));
      default ->
          List.of(
              positive("K", 0.4, 1, 0.3, "growth coefficient"),
              positive("Linf", 1.1 * Ls, 0.3, 0.15, "asymptotic length"));
    };
  }

  /** Those that only aged fish can tell. */
  static List<CurveParameter> ofAges(GrowthOptions options) {
    double oldest = options.oldest();
    CurveParameter L0 = positive("L0", 0.2 * options.Ls(), 1, 0.15, "length at age zero");
    double spread = Math.min(1, oldest / 10);
    return switch (options.curve()) {
      case SCHNUTE -> List.of();
      case LESTER -> List.of(real("t1", 0, oldest / 4, spread, "age at length zero"));
      case RICHARDS -> List.of(L0, shape());
      default ->
          List.of(
              options.origin() == Origin.L0
                  ? L0
                  : real("t0", 0, oldest / 2, spread, options.curve().origin));
    };
  }

  /** Whether a key names a parameter of some curve, or something that follows from one. */
  static boolean isOfSomeCurve(String key) {
    return key.matches(
        "(mu_|sd_(log)?)?(K|Linf|t0|L0|b|y1|y2|k|v|g|T|t1|g_alpha|g_beta|C|ts)(_.+)?");
  }

  String mean() {
    return "mu_" + name;
  }

  String sd() {
    return (positive ? "sd_log" : "sd_") + name;
  }

  Domain domain() {
    return positive ? POSITIVE : REAL;
  }

  /** To the scale on which effects add, and back. */
  Expr link(Expr value) {
    return positive ? value.log() : value;
  }

  Expr unlink(Expr linked) {
    return positive ? linked.exp() : linked;
  }

  /** Normal on that scale. */
  Distribution about(Expr centre, Expr sd) {
    return positive ? LogNormal.of(centre, sd) : Normal.of(centre, sd);
  }

  private static CurveParameter shape() {
    return real("b", 0.5, 1.5, 0.3, "shape: 1 is von Bertalanffy, 0 Gompertz");
  }

  private static CurveParameter positive(
      String name, double median, double logSd, double spread, String meaning) {
    return new CurveParameter(name, true, Prior.lognormalWithLogSd(median, logSd), spread, meaning);
  }

  private static CurveParameter real(
      String name, double mean, double sd, double spread, String meaning) {
    return new CurveParameter(name, false, Prior.normal(mean, sd), spread, meaning);
  }
}
