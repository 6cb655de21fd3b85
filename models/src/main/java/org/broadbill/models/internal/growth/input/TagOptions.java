package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.List;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.jspecify.annotations.Nullable;

/**
 * {@code options.francis}: the likelihood of Francis (1988) for tags.
 *
 * @param lengths alpha and beta, at which yearly growth is estimated
 * @param variability whether fish that should grow more also vary more
 * @param bias whether the two measurements differ on average
 * @param outliers whether some increments are errors
 */
public record TagOptions(
    @Nullable List<Double> lengths,
    @Nullable Boolean variability,
    @Nullable Boolean bias,
    @Nullable Boolean outliers) {
  public TagOptions {
    ConfigBlocks.requireRisingPair("lengths", lengths);
  }

  /** The default lengths are those that a tenth and nine tenths of the released fish are below. */
  TagOptions filledIn(List<TaggedFish> fish) {
    double[] released = fish.stream().mapToDouble(TaggedFish::release).sorted().toArray();
    List<Double> usual =
        List.of(released[released.length / 10], released[released.length * 9 / 10]);
    refuseIf(
        lengths == null && usual.get(0) >= usual.get(1),
        "options.francis.lengths",
        "most fish were released at one length. Give two lengths here, as [40, 70].");
    return new TagOptions(requireNonNullElse(lengths, usual), varies(), hasBias(), hasOutliers());
  }

  public double alpha() {
    return requireNonNull(lengths).get(0);
  }

  public double beta() {
    return requireNonNull(lengths).get(1);
  }

  public boolean varies() {
    return requireNonNullElse(variability, true);
  }

  public boolean hasBias() {
    return requireNonNullElse(bias, false);
  }

  public boolean hasOutliers() {
    return requireNonNullElse(outliers, false);
  }
}
