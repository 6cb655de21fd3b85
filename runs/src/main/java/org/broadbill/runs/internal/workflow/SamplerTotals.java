package org.broadbill.runs.internal.workflow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.sampling.Sample;
import org.broadbill.runs.internal.config.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Totals over all chains and cells.
 *
 * @param algorithm the samplers that made the draws, such as "guided" or "guided, nuts"; null in
 *     the runs of version 0.1.0
 * @param method how a grid's cells were sampled
 * @param iterations after warm-up
 * @param tuning how the chains ran, where there was one run of the sampler
 */
public record SamplerTotals(
    String kernels,
    @Nullable String algorithm,
    @Nullable String method,
    long iterations,
    long divergent,
    long cutShort,
    long gradients,
    Sample.@Nullable Statistics tuning) {
  static final String CELLS = "cells";
  public static final String POOLED = "pooled";

  /** Of one run for each cell, or of the stages of a pool. */
  static SamplerTotals of(@Nullable String method, List<Cell> cells, List<Sample.Statistics> each) {
    return new SamplerTotals(
        Kernels.fastest().name(),
        names(each.stream().map(Sample.Statistics::algorithm)),
        method,
        IntStream.range(0, each.size())
            .mapToLong(
                i -> each.get(i).iterations() * cells.get(i % cells.size()).sampler().chains())
            .sum(),
        each.stream().mapToLong(Sample.Statistics::divergent).sum(),
        each.stream().mapToLong(Sample.Statistics::cutShort).sum(),
        each.stream().mapToLong(Sample.Statistics::gradients).sum(),
        each.size() == 1 ? each.get(0) : null);
  }

  /** Of separate fits. */
  static SamplerTotals sum(List<SamplerTotals> each) {
    return new SamplerTotals(
        Kernels.fastest().name(),
        names(each.stream().map(SamplerTotals::algorithm)),
        null,
        each.stream().mapToLong(SamplerTotals::iterations).sum(),
        each.stream().mapToLong(SamplerTotals::divergent).sum(),
        each.stream().mapToLong(SamplerTotals::cutShort).sum(),
        each.stream().mapToLong(SamplerTotals::gradients).sum(),
        null);
  }

  private static String names(Stream<@Nullable String> lists) {
    return lists
        .filter(Objects::nonNull)
        .flatMap(list -> Arrays.stream(list.split(", ", -1)))
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
