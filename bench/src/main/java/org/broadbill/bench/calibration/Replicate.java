package org.broadbill.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;

/** The fit to one simulated data set, and the rank of each true value among its draws. */
record Replicate(Map<String, Integer> ranks, boolean converged, long divergent, long iterations) {
  /** Four effective draws for each one ranked, which leaves those nearly independent. */
  private static final int MIN_ESS = 4 * Ranks.LEVELS;

  static Replicate fit(Design design, int number, Design.Simulated data, double shift) {
    String sampler =
        "sampler: {seed: %s, threads: 1, min_ess: %s, max_iterations: 20000}\n"
            .formatted(number, MIN_ESS);
    Cell cell =
        Scratch.read(design.name() + "/" + number, design.config(shift) + sampler, data.tables());
    Model model = cell.model();
    List<String> ranked = design.ranked(model);
    List<String> judged =
        Stream.concat(ranked.stream(), model.watched().stream()).distinct().toList();
    Sample sample =
        Sampling.run(
            model.posterior(),
            cell.sampler(),
            draws -> Verdict.of(model.derive(draws, judged)).shortfall(MIN_ESS),
            (done, expected) -> {});

    Draws draws = model.derive(sample.draws(), judged);
    Draws implied = model.derive(asDraw(model.unknowns(), data.truth()), ranked);
    Map<String, Integer> ranks = new LinkedHashMap<>();
    for (String name : ranked) {
      ranks.put(
          name, rank(data.truth().getOrDefault(name, implied.of(name)[0][0]), draws.of(name)));
    }
    return new Replicate(
        ranks,
        Verdict.of(draws).converged(MIN_ESS),
        sample.statistics().divergent(),
        sample.statistics().iterations() * draws.chains());
  }

  private static Draws asDraw(List<String> names, Map<String, Double> values) {
    return new Draws(
        names,
        names.stream()
            .map(name -> new double[][] {{requireNonNull(values.get(name), name)}})
            .toArray(double[][][]::new));
  }

  /** How many of some draws, evenly spaced over all chains, are below the truth. */
  private static int rank(double truth, double[][] chains) {
    int length = chains[0].length;
    int below = 0;
    for (int k = 1; k < Ranks.LEVELS; k++) {
      int at = k * chains.length * length / Ranks.LEVELS;
      below += chains[at / length][at % length] < truth ? 1 : 0;
    }
    return below;
  }
}
