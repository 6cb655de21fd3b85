package org.broadbill.bench.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.Workers;

/**
 * All replicates of one design. Fits that diverged or did not converge are ranked with the rest.
 */
record Study(List<Ranks> ranks, int failed, String account) {
  static Study of(
      Design design, int replicates, double shift, UniformRandomProvider random, Workers workers) {
    long start = System.nanoTime();
    List<Design.Simulated> data = new ArrayList<>();
    int drawn = 0;
    while (data.size() < replicates) {
      design.simulate(random).ifPresent(data::add);
      drawn++;
    }
    List<Replicate> fits =
        workers
            .map(
                IntStream.range(0, replicates).boxed().toList(),
                i -> attempt(design, i + 1, data.get(i), shift))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    int failed = replicates - fits.size();
    String account =
        String.format(
            Locale.ROOT,
            "%s: %d replicates in %.0f s; %d more data sets were unusable.%s%n"
                + "%d fits failed, %d did not converge, and %d had divergences (%d of %d iterations).",
            design.name(),
            replicates,
            (System.nanoTime() - start) / 1e9,
            drawn - replicates,
            design.remark(data.stream().map(Design.Simulated::truth).toList()),
            failed,
            fits.stream().filter(fit -> !fit.converged()).count(),
            fits.stream().filter(fit -> fit.divergent() > 0).count(),
            fits.stream().mapToLong(Replicate::divergent).sum(),
            fits.stream().mapToLong(Replicate::iterations).sum());
    return new Study(byVariable(fits), failed, account);
  }

  private static Optional<Replicate> attempt(
      Design design, int number, Design.Simulated data, double shift) {
    try {
      Replicate fit = Replicate.fit(design, number, data, shift);
      if (!fit.converged()) {
        System.err.println(design.name() + "/" + number + " did not converge.");
      }
      return Optional.of(fit);
    } catch (RuntimeException e) {
      System.err.println(design.name() + "/" + number + " failed: " + e);
      return Optional.empty();
    }
  }

  private static List<Ranks> byVariable(List<Replicate> fits) {
    Map<String, List<Integer>> ranks = new LinkedHashMap<>();
    for (Replicate fit : fits) {
      fit.ranks()
          .forEach(
              (name, rank) -> ranks.computeIfAbsent(name, unused -> new ArrayList<>()).add(rank));
    }
    return ranks.entrySet().stream()
        .map(entry -> new Ranks(entry.getKey(), entry.getValue()))
        .toList();
  }
}
