package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.diagnostics.Cluster;
import org.broadbill.diagnostics.Energy;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.formats.Chains;

/**
 * What a Hamiltonian sampler's own columns say; nothing for any other sampler.
 *
 * @param bfmi for each chain; empty where the draws are not consecutive iterations
 */
public record SamplerCheck(
    Optional<Chains.Totals> totals, List<Double> bfmi, List<Symptom.Graded> symptoms) {
  public static final double LEAST_BFMI = 0.2;
  public static final String ENERGY = "energy__";

  private static final String DIVERGENT = "divergent__";
  private static final String DEPTH = "treedepth__";

  /** A few points lie in the tail of some variable by chance, so fewer than these say nothing. */
  private static final int LEAST_CLUSTER = 5;

  static SamplerCheck of(Chains chains) {
    Draws draws = chains.draws();
    Optional<Chains.Totals> totals =
        draws.has(DIVERGENT)
            ? chains.totals().or(() -> Optional.of(counted(chains)))
            : Optional.empty();
    List<Symptom.Graded> symptoms =
        new ArrayList<>(totals.map(all -> judge(all, chains)).orElse(List.of()));
    List<Double> bfmi = List.of();
    if (draws.has(ENERGY) && !chains.averaged() && chains.thin() <= 1) {
      bfmi = Arrays.stream(draws.of(ENERGY)).map(Energy::bfmi).toList();
      double least = Collections.min(bfmi);
      if (least < LEAST_BFMI) {
        symptoms.add(
            new Symptom.Graded(true, new Symptom.LowEnergy(bfmi.indexOf(least) + 1, least)));
      }
    }
    return new SamplerCheck(totals, bfmi, List.copyOf(symptoms));
  }

  private static Chains.Totals counted(Chains chains) {
    Draws draws = chains.draws();
    return new Chains.Totals(
        (long) draws.chains() * draws.iterations(),
        divergent(draws).length,
        draws.has(DEPTH)
            ? DrawRows.where(draws, DEPTH, depth -> depth >= chains.maxDepth()).length
            : 0);
  }

  private static List<Symptom.Graded> judge(Chains.Totals totals, Chains chains) {
    List<Symptom.Graded> found = new ArrayList<>();
    double divergent = (double) totals.divergent() / totals.iterations();
    if (divergent > 0) {
      found.add(
          new Symptom.Graded(
              divergent > Sampled.DISQUALIFYING,
              new Symptom.Divergences(divergent, cluster(chains))));
    }
    double cutShort = (double) totals.cutShort() / totals.iterations();
    if (cutShort > Sampled.DISQUALIFYING) {
      found.add(new Symptom.Graded(false, new Symptom.DeepTrees(cutShort)));
    }
    return found;
  }

  private static Optional<Cluster> cluster(Chains chains) {
    Draws variables = chains.draws().select(chains.variables());
    int[] rows = divergent(chains.draws());
    return rows.length < LEAST_CLUSTER
        ? Optional.empty()
        : Cluster.of(DrawRows.at(variables, rows), variables);
  }

  private static int[] divergent(Draws draws) {
    return DrawRows.where(draws, DIVERGENT, flag -> flag >= 1);
  }
}
