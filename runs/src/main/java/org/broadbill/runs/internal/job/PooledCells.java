package org.broadbill.runs.internal.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Names;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.PriorMixture;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Resampling;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.RunRecord;

/** Cells that are all reweightings of one pool of draws. */
record PooledCells(List<CellResult> results, PooledRun run, Draws all) implements Posteriors {
  /** Up to so many cells each keep a copy of their draws, as scripts and format 1 expect. */
  private static final int MOST_COPIES = 32;

  /** The mixture of the cells' priors; the exception says why there is none. */
  static PriorMixture mixtureOf(List<Cell> cells) {
    Cell first = cells.get(0);
    Set<String> parameters =
        first.model().priors().keySet().stream().map(Names::base).collect(Collectors.toSet());
    Function<Cell, JsonNode> rest =
        cell -> {
          ObjectNode config = cell.config().deepCopy();
          config.withObjectProperty("priors").remove(parameters);
          return config;
        };
    if (!cells.stream().allMatch(cell -> rest.apply(cell).equals(rest.apply(first)))) {
      throw new InputException("the cells differ in more than the priors of parameters");
    }
    return new PriorMixture(cells.size(), i -> cells.get(i).model());
  }

  /** Resamples each cell's draws from the pool, and stores them. */
  static PooledCells of(PooledRun run, CellFiles files) {
    Model model = run.cells.get(0).model();
    Draws figures =
        model.derive(
            run.draws,
            Stream.concat(model.headlines().keySet().stream(), Stream.of(Model.DEVIANCE)).toList());
    Draws columns =
        run.samples.stream().map(Sample::samplerColumns).reduce(Draws::followedBy).orElseThrow();
    Sample.Statistics statistics =
        run.samples.stream().map(Sample::statistics).reduce(PooledCells::plus).orElseThrow();
    Optional<Draws> divergences =
        run.samples.stream()
            .flatMap(sample -> sample.divergences().stream())
            .reduce(Draws::followedBy);
    Draws all = columns.with(run.draws);
    boolean copied = run.cells.size() <= MOST_COPIES;
    if (!copied) {
      files.writePool(all);
    }
    try (Workers workers = new Workers(run.cells.get(0).sampler().threads())) {
      return new PooledCells(
          workers.map(
              run.cells,
              cell -> {
                int[][] picks = run.picks(cell);
                var own =
                    new Sample(run.draws.at(picks), columns.at(picks), divergences, statistics);
                ModeCheck modes =
                    run.multimodal || ModeCheck.isFromPrior(own)
                        ? ModeCheck.of(ModeCheck.search(cell), own)
                        : ModeCheck.SINGLE;
                Sampled sampled = Sampled.judged(cell, own, run.verdict(cell), modes);
                if (copied) {
                  files.write(sampled);
                } else {
                  files.write(sampled, picks);
                }
                double[][] weights = run.pool.weights(cell.number() - 1);
                Map<String, Moments> moments =
                    figures.names().stream()
                        .collect(
                            Collectors.toMap(
                                name -> name, name -> run.pool.moments(figures.of(name), weights)));
                Draws deviance =
                    figures
                        .select(List.of(Model.DEVIANCE))
                        .at(shuffled(picks, CellResult.spareStream(cell)));
                return CellResult.of(
                    cell, moments, deviance, own.draws(), CellResult.NO_EVIDENCE, sampled.health());
              }),
          run,
          all);
    }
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
  public RunRecord.Sampler totals() {
    return Outcome.totals(
        "pooled", run.cells, run.samples.stream().map(Sample::statistics).toList());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(SeparateCells.warnings(results));
    if (!run.isConnected() || !results.stream().allMatch(CellResult::converged)) {
      warnings.add(
          "The cells were sampled as one pool. If their priors lie far apart, use --method cells.");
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
        a.tightenings() + b.tightenings());
  }
}
