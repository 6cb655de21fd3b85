package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.TagOptions;

/** Tag returns: the length at recapture is that at release plus an increment and an error. */
final class TagLikelihood {
  private TagLikelihood() {}

  static void declare(
      Hierarchy above, Predictors predictors, Season season, List<TaggedFish> tagged) {
    ModelBuilder model = above.model();
    var fish = DataFrame.ofFish("tag", tagged);
    Lookup fleet = fish.into(above.fleet(), TaggedFish::fleet);
    Expr sigma = above.errorSd("sigma_tag", Prior.halfNormal(0.1 * above.options().Ls())).at(fleet);
    Expr release = model.given("release", fish.column(TaggedFish::release));
    Expr years = model.given("years_at_large", fish.column(TaggedFish::years));
    Curve curve = predictors.at(fish.map(TaggedFish::traits));
    Expr increment =
        curve.asymptotic().increment(release, season.between(fish.column(TaggedFish::time), years));
    Distribution recapture =
        above.options().francis().isPresent()
            ? francis(above, tagged, release, increment, sigma)
            : Normal.of(release.plus(increment), sigma);
    model.observe("recapture", fish.column(TaggedFish::recapture), recapture);
    model.auxiliary(
        GrowthModel.FITTED_TAGS,
        release.plus(increment).on(fish.some(GrowthModel.MOST_FITTED).dimension()));
  }

  /** N(increment + bias, sqrt((nu increment)^2 + sigma^2)), but for outliers (Francis 1988). */
  private static Distribution francis(
      Hierarchy above, List<TaggedFish> tagged, Expr release, Expr increment, Expr sigma) {
    TagOptions options = above.options().francis().orElseThrow();
    Expr nu =
        options.varies() ? above.parameter("nu", NON_NEGATIVE, Prior.halfNormal(1)) : Expr.of(0);
    Expr bias =
        options.hasBias()
            ? above.parameter("bias", REAL, Prior.normal(0, 0.05 * above.options().Ls()))
            : Expr.of(0);
    Expr mean = release.plus(increment).plus(bias);
    Expr sd = nu.times(increment.atLeast(0)).square().plus(sigma.square()).sqrt();
    DoubleSummaryStatistics seen =
        tagged.stream().mapToDouble(one -> one.recapture() - one.release()).summaryStatistics();
    return options.hasOutliers() && seen.getMax() > seen.getMin()
        ? new WithOutliers(
            mean,
            sd,
            above.chance("p_outlier", Prior.beta(1, 19)),
            release.plus(seen.getMin()),
            seen.getMax() - seen.getMin())
        : Normal.of(mean, sd);
  }
}
