package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.folder.Csv;

/**
 * The cells of a grid with their weights.
 *
 * @param weights each kind that applies: only the prior weights, if the cells' data differ
 * @param used the kind behind the average
 */
public record WeighedCells(
    List<CellResult> cells, Map<Weighting, Weights> weights, Weighting used) {

  static WeighedCells of(List<CellResult> cells, Weighting wanted) {
    double[] prior = each(cells, result -> result.cell().point().priorWeight());
    Map<Weighting, Weights> weights =
        new HashMap<>(Map.of(Weighting.PRIOR, Weights.equalTo(prior)));
    Map<String, Double> data = cells.get(0).cell().model().data();
    if (cells.stream().allMatch(result -> result.cell().model().data().equals(data))) {
      weights.put(
          Weighting.BIC,
          Weights.bic(
              each(cells, CellResult::bic),
              each(cells, result -> Math.sqrt(result.of(Model.DEVIANCE).errorVariance())),
              prior));
      weights.put(
          Weighting.BIC_PER_DRAW,
          Weights.bicPerDraw(
              cells.stream().map(result -> result.deviance().of(Model.DEVIANCE)).toList(),
              each(cells, CellResult::penalty),
              prior));
    }
    return new WeighedCells(cells, weights, weights.containsKey(wanted) ? wanted : Weighting.PRIOR);
  }

  /** Whether the cells have the same data, so that their likelihoods compare. */
  public boolean comparable() {
    return weights.containsKey(Weighting.BIC);
  }

  public Weights inUse() {
    return requireNonNull(weights.get(used));
  }

  Average average(String variable) {
    return Average.of(cells.stream().map(result -> result.of(variable)).toList(), inUse());
  }

  /** The names that every cell's model has. */
  List<String> common(Function<Model, List<String>> names) {
    Set<String> common = new LinkedHashSet<>(names.apply(cells.get(0).cell().model()));
    cells.forEach(result -> common.retainAll(Set.copyOf(names.apply(result.cell().model()))));
    return List.copyOf(common);
  }

  /** Writes {@code grid.csv}. */
  void write(Path file) throws IOException {
    List<String> headlines =
        cells.stream()
            .flatMap(result -> result.cell().model().headlines().keySet().stream())
            .distinct()
            .toList();
    List<Weighting> kinds = List.of(Weighting.BIC, Weighting.BIC_PER_DRAW);
    try (Csv csv = new Csv(file, "")) {
      csv.texts(cells.get(0).cell().point().values().keySet());
      headlines.forEach(name -> csv.text("mean_" + name).text("sd_" + name));
      csv.text("bic");
      kinds.forEach(kind -> csv.text("weight_" + kind.label()));
      csv.texts(List.of("rhat", "ess_bulk", "cell", "prior_weight", "mean_deviance", "mcse_bic"));
      kinds.forEach(kind -> csv.text("mcse_weight_" + kind.label()));
      headlines.forEach(name -> csv.text("mcse_" + name));
      csv.texts(List.of("divergent", "converged")).endRow();
      for (CellResult result : cells) {
        int i = result.cell().number() - 1;
        Moments deviance = result.of(Model.DEVIANCE);
        result.cell().point().values().values().forEach(value -> csv.text(Grid.text(value)));
        headlines.forEach(
            name -> csv.numbers(result.of(name).mean(), Math.sqrt(result.of(name).variance())));
        csv.number(result.bic());
        kinds.forEach(kind -> csv.number(weight(kind, all -> all.of(i))));
        csv.numbers(
            result.verdict().rhat(),
            result.verdict().essBulk(),
            i + 1,
            weight(Weighting.PRIOR, all -> all.of(i)),
            deviance.mean(),
            Math.sqrt(deviance.errorVariance()));
        kinds.forEach(kind -> csv.number(weight(kind, all -> all.mcse(i))));
        headlines.forEach(
            name ->
                csv.number(
                    result.moments().containsKey(name)
                        ? Math.sqrt(result.of(name).errorVariance())
                        : Double.NaN));
        csv.numbers((double) result.statistics().divergent(), result.converged() ? 1 : 0).endRow();
      }
    }
  }

  private double weight(Weighting kind, ToDoubleFunction<Weights> figure) {
    Weights all = weights.get(kind);
    return all == null ? Double.NaN : figure.applyAsDouble(all);
  }

  private static double[] each(List<CellResult> cells, ToDoubleFunction<CellResult> figure) {
    return cells.stream().mapToDouble(figure).toArray();
  }
}
