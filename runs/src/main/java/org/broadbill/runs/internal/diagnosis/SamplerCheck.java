package org.broadbill.runs.internal.diagnosis;

import static org.broadbill.core.internal.Numbers.percent;
import static org.broadbill.core.internal.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.diagnostics.Cluster;
import org.broadbill.diagnostics.Energy;
import org.broadbill.runs.internal.draws.Chains;

/**
 * What a Hamiltonian sampler's own columns say; nothing for any other sampler.
 *
 * @param bfmi for each chain; empty where the draws are not consecutive iterations
 * @param facts the figures in words
 */
record SamplerCheck(
    Optional<Chains.Totals> totals, List<Double> bfmi, List<String> facts, List<Remark> remarks) {
  /** The share of divergent iterations that also voids a fit. */
  private static final double TOO_MANY = 0.01;

  private static final double LEAST_BFMI = 0.2;
  private static final String DIVERGENT = "divergent__";
  private static final String ENERGY = "energy__";

  static SamplerCheck of(Chains chains) {
    Draws draws = chains.draws();
    List<String> facts = new ArrayList<>();
    List<Remark> remarks = new ArrayList<>();
    Optional<Chains.Totals> totals = Optional.empty();
    if (draws.has(DIVERGENT)) {
      totals = Optional.of(chains.totals().orElseGet(() -> counted(chains)));
      facts.add(describe(totals.get(), chains));
      remarks.addAll(judge(totals.get(), chains));
    }
    List<Double> bfmi = List.of();
    if (draws.has(ENERGY) && (chains.averaged() || chains.thin() > 1)) {
      facts.add(
          "E-BFMI means nothing here: it needs consecutive iterations, and these draws are "
              + (chains.averaged()
                  ? "resampled from several models."
                  : "thinned by " + chains.thin() + "."));
    } else if (draws.has(ENERGY)) {
      bfmi = Arrays.stream(draws.of(ENERGY)).map(Energy::bfmi).toList();
      double least = bfmi.stream().min(Double::compare).orElseThrow();
      facts.add("E-BFMI, if no iterations were thinned out: at least " + rounded(least) + ".");
      if (least < LEAST_BFMI) {
        remarks.add(
            new Remark(
                true,
                ("E-BFMI of chain %s is %s, under %s: the sampler is slow to reach the tails."
                        + " Reparameterise the model, or give its variances more informative priors.")
                    .formatted(bfmi.indexOf(least) + 1, rounded(least), LEAST_BFMI)));
      }
    }
    return new SamplerCheck(totals, bfmi, List.copyOf(facts), List.copyOf(remarks));
  }

  private static Chains.Totals counted(Chains chains) {
    Draws draws = chains.draws();
    return new Chains.Totals(
        (long) draws.chains() * draws.iterations(),
        reaching(draws, DIVERGENT, 1).length,
        draws.has("treedepth__") ? reaching(draws, "treedepth__", chains.maxDepth()).length : 0);
  }

  private static String describe(Chains.Totals totals, Chains chains) {
    return "Of %s %s, %s diverged and %s reached the tree depth of %s."
        .formatted(
            totals.iterations(),
            chains.totals().isPresent() ? "iterations, kept or not" : "draws",
            totals.divergent(),
            totals.cutShort(),
            chains.maxDepth());
  }

  private static List<Remark> judge(Chains.Totals totals, Chains chains) {
    List<Remark> remarks = new ArrayList<>();
    double divergent = (double) totals.divergent() / totals.iterations();
    if (divergent > 0) {
      remarks.add(
          new Remark(
              divergent > TOO_MANY,
              ("%s of iterations diverged%s, so a part of the posterior may have too few draws."
                      + " Warm up for longer (in Stan, raise adapt_delta), or give a more"
                      + " informative prior there.")
                  .formatted(percent(divergent), cluster(chains))));
    }
    double cutShort = (double) totals.cutShort() / totals.iterations();
    if (cutShort > TOO_MANY) {
      remarks.add(
          new Remark(
              false,
              percent(cutShort)
                  + " of trajectories reached the greatest tree depth. That costs speed, not"
                  + " accuracy; look for parameters that the data do not separate."));
    }
    return remarks;
  }

  /** A few points lie in the tail of some variable by chance, so fewer than five say nothing. */
  private static String cluster(Chains chains) {
    Draws draws = chains.draws().select(chains.variables());
    int[] rows = reaching(chains.draws(), DIVERGENT, 1);
    if (rows.length < 5) {
      return "";
    }
    double[][][] points = new double[draws.names().size()][1][rows.length];
    for (int v = 0; v < points.length; v++) {
      double[][] values = draws.of(draws.names().get(v));
      Arrays.setAll(points[v][0], k -> at(values, rows[k]));
    }
    return Cluster.of(new Draws(draws.names(), points), draws)
        .map(
            at ->
                ", mostly where %s is %s (about %s)"
                    .formatted(at.variable(), at.high() ? "high" : "low", rounded(at.median())))
        .orElse("");
  }

  /** The rows, with the chains end to end, in which a column is at least this level. */
  private static int[] reaching(Draws draws, String column, int level) {
    double[][] values = draws.of(column);
    return IntStream.range(0, draws.chains() * draws.iterations())
        .filter(row -> at(values, row) >= level)
        .toArray();
  }

  private static double at(double[][] chains, int row) {
    return chains[row / chains[0].length][row % chains[0].length];
  }
}
