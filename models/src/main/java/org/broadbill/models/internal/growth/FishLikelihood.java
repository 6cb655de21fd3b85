package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;

/** Single fish under the fleets' growth: lengths at known ages, and tag returns. */
final class FishLikelihood {
  private FishLikelihood() {}

  static void declareAges(
      ModelBuilder model,
      GrowthGroups fleets,
      List<AgedFish> fish,
      GrowthCurve curve,
      GrowthSettings.Scatter scatter,
      GrowthPriors given,
      double largest) {
    List<String> labels = labels(fish, AgedFish::fleet);
    int[] fleetOf = fleets.of(fish, AgedFish::fleet);
    double[] ages = fish.stream().mapToDouble(AgedFish::age).toArray();
    double oldest = Math.max(Arrays.stream(ages).max().orElseThrow(), 2);
    boolean normal = scatter == GrowthSettings.Scatter.NORMAL;

    Expr muT0 =
        model.parameter(
            "mu_t0", REAL, requireNonNullElse(given.mu_t0(), Prior.normal(0, oldest / 2)));
    Expr t0 =
        fleets.pooled()
            ? model.effects(
                "t0",
                fleets.names(),
                Normal.of(
                    muT0,
                    model.parameter(
                        "sd_t0",
                        POSITIVE,
                        requireNonNullElse(
                            given.sd_t0(), Prior.halfNormal(Math.min(1, oldest / 10))))))
            : model.derive("t0", fleets.names(), muT0);
    Expr sigma =
        model.parameter(
            "sigma_age",
            POSITIVE,
            requireNonNullElse(given.sigma_age(), Prior.halfNormal(normal ? 0.2 * largest : 0.3)));

    Expr age = model.given("fish_age", labels, ages);
    Expr length =
        fleets.Linf()
            .at(fleetOf)
            .times(curve.share(fleets.K().at(fleetOf).times(age.minus(t0.at(fleetOf)))));
    model.observe(
        "fish_length",
        labels,
        fish.stream().mapToDouble(AgedFish::length).toArray(),
        normal ? Normal.of(length, sigma) : LogNormal.of(length, sigma));
  }

  /** Fabens (1965): a fish closes a share 1 - exp(-K years) of its gap to Linf. */
  static void declareTags(
      ModelBuilder model,
      GrowthGroups fleets,
      List<TaggedFish> fish,
      GrowthPriors given,
      double largest) {
    List<String> labels = labels(fish, TaggedFish::fleet);
    int[] fleetOf = fleets.of(fish, TaggedFish::fleet);
    Expr sigma =
        model.parameter(
            "sigma_tag",
            POSITIVE,
            requireNonNullElse(given.sigma_tag(), Prior.halfNormal(0.1 * largest)));

    Expr release =
        model.given("release", labels, fish.stream().mapToDouble(TaggedFish::release).toArray());
    Expr years =
        model.given(
            "years_at_large", labels, fish.stream().mapToDouble(TaggedFish::years).toArray());
    Expr increment =
        fleets.Linf()
            .at(fleetOf)
            .minus(release)
            .times(GrowthCurve.VON_BERTALANFFY.share(fleets.K().at(fleetOf).times(years)));
    model.observe(
        "recapture",
        labels,
        fish.stream().mapToDouble(TaggedFish::recapture).toArray(),
        Normal.of(release.plus(increment), sigma));
  }

  /** The fleet, and a count within it. */
  private static <T> List<String> labels(List<T> fish, Function<T, String> fleet) {
    Map<String, Integer> counts = new HashMap<>();
    List<String> labels = new ArrayList<>();
    for (T one : fish) {
      labels.add(fleet.apply(one) + "," + counts.merge(fleet.apply(one), 1, Integer::sum));
    }
    return labels;
  }
}
