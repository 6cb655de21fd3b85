package org.broadbill.runs.internal.workflow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.PriorMixture;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Resampling;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;

/** Cells that are all reweightings of one pool of draws. */
record PooledCells(List<CellResult> results, PooledRun run, Draws all) implements Posteriors {
  /** Up to so many cells each keep a copy of their draws, as scripts and format 1 expect. */
  private static final int MOST_COPIES = 32;

  /** Empty where the cells are not to be pooled, or cannot be and that was not demanded. */
  static Optional<Posteriors> sample(
      List<Cell> cells, GridFit.Method method, Journal journal, DoubleConsumer progress) {
    if (method == GridFit.Method.CELLS) {
      return Optional.empty();
    }
    boolean demanded = method == GridFit.Method.POOLED;
    Optional<PooledRun> run;
    try {
      run = PooledRun.sample(cells, mixture(cells), demanded, journal, progress);
    } catch (InputException e) {
      if (demanded) {
        throw e;
      }
      // One impossible cell can spoil a pool, where the others would do well alone.
      return Optional.empty();
    }
    return run.filter(pool -> demanded || pool.servesAll()).map(pool -> of(pool, journal));
  }

  /** The mixture of the cells' priors; the exception says why there is none. */
  private static PriorMixture mixture(List<Cell> cells) {
    Cell first = cells.get(0);
    Set<String> parameters =
        first.model().priors().keySet().stream().map(Variables::base).collect(Collectors.toSet());
    Function<Cell, JsonNode> rest =
        cell -> {
          ObjectNode config = cell.config().deepCopy();
          config.withObjectProperty("priors").remove(parameters);
          cell.analysis().fingerprint().ifPresent(print -> config.put("data", print));
          return config;
        };
    if (!cells.stream().allMatch(cell -> rest.apply(cell).equals(rest.apply(first)))) {
      throw unpoolable("the cells differ in more than the priors of parameters");
    }
    try {
      return new PriorMixture(cells.size(), i -> cells.get(i).model());
    } catch (InputException e) {
      throw unpoolable(String.valueOf(e.getMessage()));
    }
  }

  private static InputException unpoolable(String reason) {
    return new InputException(
        "--method pooled: " + reason + ", so one run cannot serve them all. Use --method cells.");
  }

  /** Resamples each cell's draws from the pool, and keeps them. */
  private static PooledCells of(PooledRun run, Journal journal) {
    Model model = run.cells.get(0).model();
    Draws figures =
        model.derive(
            run.draws,
            Stream.of(model.headlines().keySet(), model.events(), List.of(Model.DEVIANCE))
                .flatMap(Collection::stream)
                .toList());
    Sample whole =
        new Sample(
            run.draws,
            run.samples.stream()
                .map(Sample::samplerColumns)
                .reduce(Draws::followedBy)
                .orElseThrow(),
            run.samples.stream()
                .flatMap(sample -> sample.divergences().stream())
                .reduce(Draws::followedBy),
            run.samples.stream().map(Sample::statistics).reduce(PooledCells::plus).orElseThrow());
    Draws all = whole.samplerColumns().with(run.draws);
    if (run.cells.size() > MOST_COPIES) {
      journal.keepPool(all);
    }
    try (Workers workers = new Workers(run.cells.get(0).sampler().threads())) {
      return new PooledCells(
          workers.map(run.cells, cell -> resample(cell, run, whole, figures, journal)), run, all);
    }
  }

  /** The figures are the headlines, the events and the deviance at every draw of the pool. */
  private static CellResult resample(
      Cell cell, PooledRun run, Sample whole, Draws figures, Journal journal) {
    int[][] picks = run.picks(cell);
    var own =
        new Sample(
            run.draws.at(picks),
            whole.samplerColumns().at(picks),
            whole.divergences(),
            whole.statistics());
    ModeCheck modes =
        run.multimodal || ModeCheck.isFromPrior(own)
            ? ModeCheck.of(ModeCheck.search(cell), own)
            : ModeCheck.SINGLE;
    Sampled sampled = Sampled.judged(cell, own, run.verdict(cell), modes);
    if (run.cells.size() > MOST_COPIES) {
      journal.keepPicks(cell, picks);
    } else {
      journal.keepDraws(cell, sampled.draws());
    }
    CellRun judged = sampled.run();
    journal.finish(cell, judged);
    double[][] weights = run.pool.weights(cell.number() - 1);
    Map<String, Moments> moments =
        figures.names().stream()
            .collect(
                Collectors.toMap(
                    name -> name, name -> run.pool.moments(figures.of(name), weights)));
    Draws deviance =
        figures.select(List.of(Model.DEVIANCE)).at(shuffled(picks, CellResult.spareStream(cell)));
    Map<String, Interval> intervals =
        CellResult.intervals(run.cells.get(0).model(), figures.at(picks));
    return CellResult.of(
        cell, moments, intervals, deviance, own.draws(), CellResult.NO_EVIDENCE, judged.health());
  }

  @Override
  public Draws draws(Cell cell) {
    return all.at(run.picks(cell));
  }

  /** One part: the whole pool, resampled for the average. */
  @Override
  public void forEachPart(
      List<String> variables, Weights weights, ObjDoubleConsumer<Draws> action) {
    Cell first = run.cells.get(0);
    int[][] picks =
        Resampling.inOrder(
            run.pool.weights(weights), run.draws.iterations(), CellResult.spareStream(first));
    action.accept(first.model().derive(run.draws.at(picks), variables), 1);
  }

  @Override
  public Weights bic(double[] priorWeights) {
    double[][] deviance =
        run.cells.get(0).model().derive(run.draws, List.of(Model.DEVIANCE)).of(Model.DEVIANCE);
    return run.pool.bicWeights(deviance, each(CellResult::penalty), priorWeights);
  }

  @Override
  public Weights evidence(double[] priorWeights) {
    double[] unknown = each(result -> Double.NaN);
    return run.isConnected()
        ? run.pool.evidenceWeights(priorWeights)
        : Weights.of(unknown, unknown);
  }

  @Override
  public List<Average> averages(List<String> names, Weights weights) {
    Draws values = run.cells.get(0).model().derive(run.draws, names);
    double[][] mixed = run.pool.weights(weights);
    return names.stream()
        .map(name -> run.pool.moments(values.of(name), mixed))
        .map(
            moments ->
                new Average(
                    moments.mean(),
                    Math.sqrt(moments.variance()),
                    Math.sqrt(moments.errorVariance())))
        .toList();
  }

  @Override
  public SamplerTotals totals() {
    return SamplerTotals.of(
        SamplerTotals.POOLED, run.cells, run.samples.stream().map(Sample::statistics).toList());
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(SeparateCells.warnings(results));
    if (!run.isConnected() || !results.stream().allMatch(CellResult::converged)) {
      warnings.add(new AverageWarning.PoolInDoubt());
    }
    return warnings;
  }

  /** Weights for each draw pair the cells' k-th draws, which must not be one draw of the pool. */
  private static int[][] shuffled(int[][] picks, UniformRandomProvider random) {
    return Arrays.stream(picks)
        .map(chain -> ArraySampler.shuffle(random, chain.clone()))
        .toArray(int[][]::new);
  }

  private static Sample.Statistics plus(Sample.Statistics a, Sample.Statistics b) {
    return new Sample.Statistics(
        a.warmup() + b.warmup(),
        a.iterations() + b.iterations(),
        b.thin(),
        a.divergent() + b.divergent(),
        a.cutShort() + b.cutShort(),
        a.gradients() + b.gradients(),
        b.start(),
        b.metric(),
        b.stepSize(),
        a.tightenings() + b.tightenings(),
        b.algorithm(),
        b.guidance());
  }
}
