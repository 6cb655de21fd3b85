package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.config.SingleConfig;

/**
 * The source of simulated data sets, and the first of them.
 *
 * @param config makes any replicate by its number
 */
public record SimulatedData(
    SingleConfig config,
    SingleConfig.Replicate first,
    List<Finding> findings,
    List<Warning> warnings) {
  public static final int MOST_REPLICATES = 10_000;

  /** From the draws of a fit, one for each replicate. */
  public static SimulatedData ofFit(Config config, SamplerBlock flags, Fitted fit) {
    SingleConfig single = config.single(flags, fit.parts().get(0).unknowns());
    return new SimulatedData(single, single.simulate(1), List.of(), List.of());
  }

  /** Whether a config's own model, if it has one, has a prior that must be sampled first. */
  public static boolean samplesPrior(Optional<Cell> model) {
    return model.filter(cell -> !cell.model().isGenerative()).isPresent();
  }

  /** From a config's priors or design. The model is that of its own data, if it has any. */
  public static SimulatedData ofConfig(
      SingleConfig given, Optional<Cell> model, DoubleConsumer progress) {
    List<Finding> findings =
        Finding.remarks(model.map(cell -> cell.notes().remarks()).orElse(List.of()));
    if (!samplesPrior(model)) {
      return new SimulatedData(given, given.simulate(1), findings, List.of());
    }
    Cell cell = model.orElseThrow();
    Sampled prior = Sampled.of(cell.withoutData(), cell.sampler(), Checkpoints.NONE, progress);
    // Parameters with an improper prior are left to the simulator.
    Map<String, Prior> priors = cell.model().priors();
    List<String> proper =
        cell.model().unknowns().stream()
            .filter(name -> !priors.containsKey(name) || priors.get(name).isProper())
            .toList();
    SingleConfig single =
        given.from(DrawRows.spaced(prior.sample().draws().select(proper), MOST_REPLICATES));
    return new SimulatedData(
        single,
        single.simulate(1),
        findings,
        prior.health().warnings().stream().<Warning>map(Warning.InPrior::new).toList());
  }
}
