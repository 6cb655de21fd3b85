package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Names;
import org.broadbill.core.model.Optimum;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.Skill;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.RunFolder;

/**
 * Refits a model without its last years, or without one series at a time, and scores the changes.
 */
public final class Retrospective {
  public static final String TRAJECTORIES = "retro.csv";
  public static final String RHO = "mohn.csv";
  public static final String HINDCAST = "hindcast.csv";
  public static final String MASE = "mase.csv";

  /**
   * One fit, as the 2.5%, 50% and 97.5% points of what is compared. A fit that leaves a series out
   * has peel 0.
   */
  private record Refit(
      int peel,
      String leftOut,
      Map<String, List<Double>> quantiles,
      boolean converged,
      List<String> warnings) {
    double median(String name) {
      return quantiles.containsKey(name) ? quantiles.get(name).get(1) : Double.NaN;
    }
  }

  /** Mohn's rho of a quantity, in each peel's last year if it has years. */
  public record Rho(String variable, double rho) {}

  /** The skill of a series' forecasts; NaN if there are none. */
  public record Score(String series, int forecasts, double mase, double adjusted) {}

  /**
   * A value of a series, its forecast by the peel that ends a year before, and the last value
   * before it: logarithms.
   */
  private record Forecast(int year, double observed, double predicted, double naive) {}

  private final Timeline timeline;
  private final List<String> constants;
  private final List<Refit> refits;

  /**
   * Takes the number of peels, whether to leave out each series too, and whether to optimise in
   * place of sampling.
   */
  public Retrospective(Config config, int peels, boolean leaveOut, boolean laplace, Batch batch) {
    Cell full = config.cells().get(0);
    timeline = timeline(full);
    List<Cell> cells = variants(config, peels, leaveOut);
    // A headline whose meaning moves with the last year cannot be compared.
    constants =
        full.model().headlines().entrySet().stream()
            .filter(
                headline ->
                    Names.base(headline.getKey()).equals(headline.getKey())
                        && cells.stream()
                            .allMatch(
                                cell -> cell.model().headlines().entrySet().contains(headline)))
            .map(Map.Entry::getKey)
            .toList();
    refits =
        batch.run(
            cells.size(),
            full.sampler().threads(),
            Refit.class,
            (number, threads, progress) -> {
              int i = number - 1;
              Cell cell = cells.get(i);
              int peel = i <= peels ? i : 0;
              String leftOut = i <= peels ? "" : timeline.series().get(i - peels - 1).name();
              Stream<String> fresh =
                  cell.notes().warnings().stream()
                      .filter(warning -> !full.notes().warnings().contains(warning));
              if (laplace) {
                Optimized result = Optimized.of(cell, 1);
                Optimum optimum = result.optimum();
                Draws mode = Draws.single(cell.model().unknowns(), optimum.values());
                return refit(
                    cell,
                    peel,
                    leftOut,
                    mode,
                    optimum.approximation().orElse(mode),
                    result.converged(),
                    Stream.concat(fresh, result.warnings().stream()).toList());
              }
              Sampled sampled =
                  Sampled.of(
                      cell,
                      cell.sampler().threads(threads),
                      batch.folder().checkpoints("refit" + i),
                      progress);
              Draws draws = sampled.sample().draws();
              return refit(
                  cell,
                  peel,
                  leftOut,
                  draws,
                  draws,
                  sampled.converged(),
                  Stream.concat(fresh, sampled.warnings().stream()).toList());
            });
  }

  public boolean converged() {
    return refits.stream().allMatch(Refit::converged);
  }

  public List<String> warnings() {
    return refits.stream().flatMap(refit -> refit.warnings.stream()).toList();
  }

  public List<Rho> rho() {
    List<Refit> peels = refits.stream().filter(refit -> refit.peel > 0).toList();
    return peels.isEmpty()
        ? List.of()
        : Stream.concat(timeline.trajectories().keySet().stream(), constants.stream())
            .map(
                variable -> {
                  Function<Refit, String> name =
                      peel ->
                          constants.contains(variable)
                              ? variable
                              : variable + "[" + (timeline.lastYear() - peel.peel) + "]";
                  return new Rho(
                      variable,
                      Skill.mohnsRho(
                          peels.stream()
                              .mapToDouble(peel -> peel.median(name.apply(peel)))
                              .toArray(),
                          peels.stream()
                              .mapToDouble(peel -> refits.get(0).median(name.apply(peel)))
                              .toArray()));
                })
            .toList();
  }

  public List<Score> scores() {
    return timeline.series().stream()
        .map(
            series -> {
              List<Forecast> all = forecasts(series);
              DoubleUnaryOperator mase =
                  floor ->
                      Skill.mase(
                          all.stream().mapToDouble(Forecast::observed).toArray(),
                          all.stream().mapToDouble(Forecast::predicted).toArray(),
                          all.stream().mapToDouble(Forecast::naive).toArray(),
                          floor);
              return new Score(
                  series.name(),
                  all.size(),
                  mase.applyAsDouble(0),
                  mase.applyAsDouble(Skill.LEAST_NAIVE_ERROR));
            })
        .toList();
  }

  /** Which series have no MASE, and why. */
  public List<String> findings() {
    List<String> none =
        scores().stream().filter(score -> score.forecasts == 0).map(Score::series).toList();
    return none.isEmpty() || rho().isEmpty()
        ? List.of()
        : List.of(
            "No MASE for "
                + String.join(", ", none)
                + ": it needs a value in the peeled years, and one before that.");
  }

  public void write(RunFolder folder) throws IOException {
    try (Csv csv = new Csv(folder.file(TRAJECTORIES), "NA")) {
      csv.texts(
              List.of("peel", "left_out", "variable", "year", "q2.5", "q50", "q97.5", "converged"))
          .endRow();
      for (Refit refit : refits) {
        for (Map.Entry<String, List<Double>> row : refit.quantiles.entrySet()) {
          String base = Names.base(row.getKey());
          if (!base.equals(Timeline.FITTED)) {
            csv.number(refit.peel)
                .text(refit.leftOut)
                .text(base)
                .text(
                    constants.contains(base)
                        ? "NA"
                        : row.getKey().substring(base.length() + 1, row.getKey().length() - 1));
            row.getValue().forEach(csv::number);
            csv.number(refit.converged ? 1 : 0).endRow();
          }
        }
      }
    }
    if (!rho().isEmpty()) {
      writeScores(folder);
    }
  }

  private void writeScores(RunFolder folder) throws IOException {
    try (Csv rhos = new Csv(folder.file(RHO), "NA");
        Csv scores = new Csv(folder.file(MASE), "NA");
        Csv each = new Csv(folder.file(HINDCAST), "NA")) {
      rhos.texts(List.of("variable", "rho")).endRow();
      for (Rho row : rho()) {
        rhos.text(row.variable).number(row.rho).endRow();
      }
      scores.texts(List.of("series", "forecasts", "mase", "mase_adjusted")).endRow();
      for (Score row : scores()) {
        scores.text(row.series).numbers(row.forecasts, row.mase, row.adjusted).endRow();
      }
      each.texts(List.of("series", "year", "observed", "predicted", "naive")).endRow();
      for (Timeline.Series series : timeline.series()) {
        for (Forecast row : forecasts(series)) {
          each.text(series.name())
              .numbers(
                  row.year,
                  requireNonNull(series.values().get(row.year)),
                  StrictMath.exp(row.predicted),
                  series.values().lowerEntry(row.year).getValue())
              .endRow();
        }
      }
    }
  }

  private List<Forecast> forecasts(Timeline.Series series) {
    List<Forecast> forecasts = new ArrayList<>();
    for (Refit refit : refits) {
      int year = timeline.lastYear() - refit.peel + 1;
      Double value = series.values().get(year);
      // The full fit may have an index in that year, which is then no forecast.
      if (refit.peel > 0
          && value != null
          && year > series.values().firstKey()
          && !Double.isNaN(refit.median(series.fitted(year)))) {
        forecasts.add(
            0,
            new Forecast(
                year,
                StrictMath.log(value),
                refit.median(series.fitted(year)),
                StrictMath.log(series.values().lowerEntry(year).getValue())));
      }
    }
    return forecasts;
  }

  /** What is fitted: all the data, each peel, then each series left out. */
  public static List<Cell> variants(Config config, int peels, boolean leaveOut) {
    Timeline timeline = timeline(config.cells().get(0));
    if (leaveOut && timeline.series().size() < 2) {
      throw new InputException("--leave-out needs at least two indices. Leave the flag out.");
    }
    List<Cell> cells = new ArrayList<>(config.cells());
    for (int peel = 1; peel <= peels; peel++) {
      try {
        cells.add(
            config.variant(
                "data.last_year", JsonNodeFactory.instance.numberNode(timeline.lastYear() - peel)));
      } catch (InputException e) {
        throw new InputException(
            "The data up to "
                + (timeline.lastYear() - peel)
                + " cannot be fitted. Give --peels "
                + (peel - 1)
                + " or fewer. ("
                + e.problem()
                + ")");
      }
    }
    for (Timeline.Series series : leaveOut ? timeline.series() : List.<Timeline.Series>of()) {
      ArrayNode names = JsonNodeFactory.instance.arrayNode();
      config.resolved().at("/data/leave_out").forEach(names::add);
      cells.add(config.variant("data.leave_out", names.add(series.name())));
    }
    return cells;
  }

  /** The median is that of {@code centre}, and the interval that of {@code spread}. */
  private Refit refit(
      Cell cell,
      int peel,
      String leftOut,
      Draws centre,
      Draws spread,
      boolean converged,
      List<String> warnings) {
    Timeline own = timeline(cell);
    List<String> names = new ArrayList<>(constants);
    own.trajectories()
        .keySet()
        .forEach(name -> own.years().forEach(year -> names.add(name + "[" + year + "]")));
    own.series().stream()
        .map(series -> series.fitted(own.lastYear() + 1))
        .filter(cell.model().auxiliaries()::contains)
        .forEach(names::add);
    Draws middle = cell.model().derive(centre, names);
    Draws wide = centre == spread ? middle : cell.model().derive(spread, names);
    Map<String, List<Double>> quantiles = new LinkedHashMap<>();
    for (String name : names) {
      Spread all = Spread.of(wide.of(name));
      quantiles.put(
          name,
          List.of(
              all.quantile(0.025),
              wide == middle ? all.median() : Spread.of(middle.of(name)).median(),
              all.quantile(0.975)));
    }
    String which =
        !leftOut.isEmpty()
            ? "Without " + leftOut
            : peel > 0 ? "Peel to " + own.lastYear() : "The full fit";
    return new Refit(
        peel,
        leftOut,
        quantiles,
        converged,
        warnings.stream().map(warning -> which + ": " + warning).toList());
  }

  private static Timeline timeline(Cell cell) {
    return cell.analysis()
        .timeline()
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + cell.family().name()
                        + " model has no years to peel. Use 'broadbill simulate' to test it."));
  }
}
