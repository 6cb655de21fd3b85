package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.size.input.SizeAssumptions.Likelihood;
import org.broadbill.models.internal.size.input.SizeOptions.MaleFemale;
import org.jspecify.annotations.Nullable;

/**
 * The config's options for compositions.
 *
 * @param poolBelow all animals under this size share a bin
 * @param poolFrom all of this size and over do
 */
record CompositionOptions(
    @Nullable Likelihood likelihood,
    @JsonProperty("pool_below") @Nullable MaleFemale<Double> poolBelow,
    @JsonProperty("pool_from") @Nullable MaleFemale<Double> poolFrom) {
  static final CompositionOptions USUAL =
      new CompositionOptions(Likelihood.MULTINOMIAL, null, null);
  private static final String KEY = "options.compositions";

  CompositionOptions overriddenBy(@Nullable CompositionOptions own) {
    return own == null
        ? this
        : new CompositionOptions(
            own.likelihood != null ? own.likelihood : likelihood,
            own.poolBelow != null ? own.poolBelow : poolBelow,
            own.poolFrom != null ? own.poolFrom : poolFrom);
  }

  /**
   * All the samples. Where the bins of a series change, the later ones are named by their start.
   */
  List<PooledCompositions> pool(
      SizeData data, Function<String, @Nullable CompositionOptions> ofFleet) {
    Map<List<?>, List<Composition>> alike = new LinkedHashMap<>();
    for (Composition sample : data.records().compositions()) {
      Composition pooled =
          overriddenBy(ofFleet.apply(sample.series().fleet())).pool(sample, data.sizes());
      alike
          .computeIfAbsent(List.of(pooled.series(), pooled.bins()), first -> new ArrayList<>())
          .add(pooled);
    }
    Set<String> names = new HashSet<>();
    List<PooledCompositions> all = new ArrayList<>();
    for (List<Composition> samples : alike.values()) {
      Composition first = samples.get(0);
      Composition.Series series = first.series();
      String name = series.name() + (names.add(series.name()) ? "" : " from " + first.year());
      Likelihood form = requireNonNull(overriddenBy(ofFleet.apply(series.fleet())).likelihood);
      all.add(new PooledCompositions(name, series, first.bins(), form, samples));
    }
    return all;
  }

  private Composition pool(Composition sample, Sizes sizes) {
    Optional<Double> below = MaleFemale.of(poolBelow, sample.series().sex());
    Optional<Double> from = MaleFemale.of(poolFrom, sample.series().sex());
    Composition pooled =
        sample.pooled(
            below.map(size -> sizes.start(size, KEY + ".pool_below")).orElse(sizes.lowest()),
            from.map(size -> sizes.start(size, KEY + ".pool_from")).orElse(sizes.highest()));
    if (pooled.shares().size() < 2) {
      String problem = "'%s' is left with one bin in %s. Pool less, or delete that sample.";
      throw InputException.atKey(KEY, problem.formatted(sample.series().name(), sample.year()));
    }
    return pooled;
  }
}
