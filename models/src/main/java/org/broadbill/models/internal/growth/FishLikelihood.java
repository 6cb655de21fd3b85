package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.List;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;

/** Single fish on their fleets' curves: lengths at known ages, and tag returns. */
final class FishLikelihood {
  private FishLikelihood() {}

  /** A length is normal or lognormal about the curve at its age. */
  static void ages(Hierarchy above, GrowthCurve curves, List<AgedFish> aged) {
    ModelBuilder model = above.model();
    GrowthOptions options = above.options();
    var fish = DataFrame.grouped("fish", aged, AgedFish::fleet);
    Lookup fleet = fish.into(above.fleet(), AgedFish::fleet);
    boolean normal = options.error() == Scatter.NORMAL;

    Expr t0 = above.t0(aged.stream().mapToDouble(AgedFish::age).reduce(2, Math::max));
    Expr sigma =
        above.parameter("sigma_age", POSITIVE, Prior.halfNormal(normal ? 0.2 * options.Ls() : 0.3));
    Expr age = model.given("fish_age", fish.column(AgedFish::age));
    Expr mean = curves.at(fleet).lengthAt(age, t0.at(fleet), options.curve());
    Distribution length = normal ? Normal.of(mean, sigma) : LogNormal.of(mean, sigma);
    model.observe("fish_length", fish.column(AgedFish::length), length);
  }

  /** The length at recapture is normal about that at release plus its increment. */
  static void tags(Hierarchy above, GrowthCurve curves, List<TaggedFish> tagged) {
    ModelBuilder model = above.model();
    var fish = DataFrame.grouped("tag", tagged, TaggedFish::fleet);
    Lookup fleet = fish.into(above.fleet(), TaggedFish::fleet);

    Expr sigma =
        above.parameter("sigma_tag", POSITIVE, Prior.halfNormal(0.1 * above.options().Ls()));
    Expr release = model.given("release", fish.column(TaggedFish::release));
    Expr years = model.given("years_at_large", fish.column(TaggedFish::years));
    Expr mean = release.plus(curves.at(fleet).increment(release, years));
    model.observe("recapture", fish.column(TaggedFish::recapture), Normal.of(mean, sigma));
  }
}
