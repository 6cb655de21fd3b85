package org.broadbill.runs.internal.workflow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.Skill;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;

/**
 * A model refitted without its last years, or without one series at a time, and scores of the
 * changes.
 *
 * @param refits the full fit, each peel, then each series left out
 * @param rho empty without peels, as are the scores and the forecasts
 */
public record Retrospective(
    Terms terms, List<Refit> refits, List<Rho> rho, List<Score> scores, List<Forecast> forecasts) {
  public static final int USUAL_PEELS = 5;
  private static final double LARGEST_RHO = 0.2;

  /**
   * What to refit, and how.
   *
   * @param leaveOut whether to leave out each series too
   * @param optimize whether to find each fit's mode in place of sampling it
   * @param weighting of the cells of a grid; empty for BIC, or AIC among optima
   */
  public record Terms(
      int peels, boolean leaveOut, boolean optimize, Optional<Weighting> weighting) {
    public Terms {
      if (peels < (leaveOut ? 0 : 1)) {
        throw new InputException(
            "--peels: it is " + peels + ". Give 1 or more, or 0 with --leave-out.");
      }
    }
  }

  /** The years that a fit takes off, and the series that it leaves out: "" for none. */
  public record Variant(int peel, String leftOut) {}

  /** Mohn's rho of a quantity, in each peel's last year if it has years. */
  public record Rho(String variable, double rho) {}

  /** The skill of a series' forecasts; NaN if there are none. */
  public record Score(String series, int forecasts, double mase, double adjusted) {}

  /**
   * A value of a series, and two forecasts of it.
   *
   * @param logPredicted by the peel that ends a year before
   * @param naive the last value before it
   */
  public record Forecast(
      String series, int year, double observed, double logPredicted, double naive) {}

  /** Refuses cells whose peels would end in different years. */
  public static void check(Config config) {
    if (config.cells().stream().map(cell -> timeline(cell).lastYear()).distinct().count() > 1) {
      throw new InputException(
          "The cells of "
              + config.source()
              + " end in different years, so they have no common peels. Give them one data.last_year.");
    }
  }

  public static Retrospective of(
      Config config, Terms terms, Journal journal, DoubleConsumer progress) {
    check(config);
    Timeline timeline = timeline(config.first());
    Map<Variant, List<Cell>> variants = variants(config, terms);
    List<String> constants = constants(variants.values());
    List<Refit> refits =
        refit(variants, constants, terms, new Workload(journal, Shard.WHOLE, progress));
    List<Refit> peels = refits.stream().filter(refit -> refit.variant().peel > 0).toList();
    if (peels.isEmpty()) {
      return new Retrospective(terms, refits, List.of(), List.of(), List.of());
    }
    int last = timeline.lastYear();
    List<Rho> rho =
        Stream.concat(timeline.trajectories().keySet().stream(), constants.stream())
            .map(variable -> rho(variable, refits.get(0), peels))
            .toList();
    List<Score> scores = new ArrayList<>();
    List<Forecast> forecasts = new ArrayList<>();
    for (Timeline.Series series : timeline.series()) {
      List<Forecast> own = forecasts(series, peels, last);
      scores.add(
          new Score(series.name(), own.size(), mase(own, 0), mase(own, Skill.LEAST_NAIVE_ERROR)));
      forecasts.addAll(own);
    }
    return new Retrospective(terms, refits, rho, List.copyOf(scores), List.copyOf(forecasts));
  }

  /** How many fits there are to share out. */
  public static int pieces(Config config, Terms terms) {
    return variants(config, terms).size();
  }

  /** One share of the fits, which the journal keeps too. */
  public static List<Refit> share(Config config, Terms terms, Workload workload) {
    Map<Variant, List<Cell>> variants = variants(config, terms);
    return refit(variants, constants(variants.values()), terms, workload);
  }

  public boolean converged() {
    return refits.stream().allMatch(Refit::converged);
  }

  public List<Warning> warnings() {
    return refits.stream().flatMap(refit -> refit.warnings().stream()).toList();
  }

  public List<Finding> findings() {
    List<String> none =
        scores.stream().filter(score -> score.forecasts == 0).map(Score::series).toList();
    return none.isEmpty() || rho.isEmpty() ? List.of() : List.of(new Finding.NoForecasts(none));
  }

  /** Its part of the checklist, for a model that has one. It goes by the ratios to MSY. */
  public Map<String, Table> acceptance(Cell cell) {
    List<Analysis.Criterion> checks = new ArrayList<>();
    boolean listed = !cell.analysis().criteria((name, p) -> 1).isEmpty();
    for (Rho each : rho.stream().filter(one -> listed && one.variable.matches("._.msy")).toList()) {
      long outside =
          refits.stream()
              .filter(peel -> peel.variant().peel > 0)
              .filter(peel -> !refits.get(0).holds(each.variable, peel.end(), peel))
              .count();
      checks.add(
          new Analysis.Criterion(
              "Mohn's rho of " + each.variable + " is within " + LARGEST_RHO,
              each.rho,
              Math.abs(each.rho) < LARGEST_RHO));
      checks.add(
          new Analysis.Criterion(
              "No peel of " + each.variable + " ends outside the full fit's interval",
              (double) outside,
              outside == 0));
    }
    return Review.rows(checks)
        .table("acceptance")
        .map(table -> Map.of("acceptance", table))
        .orElse(Map.of());
  }

  static Timeline timeline(Cell cell) {
    return cell.analysis()
        .timeline()
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + cell.family().name()
                        + " model has no years to peel. Use 'broadbill simulate' to test it."));
  }

  private static Map<Variant, List<Cell>> variants(Config config, Terms terms) {
    Timeline timeline = timeline(config.first());
    if (terms.leaveOut && timeline.series().size() < 2) {
      throw new InputException("--leave-out needs at least two indices. Leave the flag out.");
    }
    Map<Variant, List<Cell>> cells =
        new LinkedHashMap<>(Map.of(new Variant(0, ""), config.cells()));
    for (int peel = 1; peel <= terms.peels; peel++) {
      int year = timeline.lastYear() - peel;
      try {
        cells.put(
            new Variant(peel, ""),
            config.variant("data.last_year", cell -> JsonNodeFactory.instance.numberNode(year)));
      } catch (InputException e) {
        throw new InputException(
            "The data up to %s cannot be fitted. Give --peels %s or fewer. (%s)"
                .formatted(year, peel - 1, e.problem()));
      }
    }
    for (Timeline.Series series : terms.leaveOut ? timeline.series() : List.<Timeline.Series>of()) {
      Function<Cell, JsonNode> without =
          cell -> {
            ArrayNode names = JsonNodeFactory.instance.arrayNode();
            cell.config().at("/data/leave_out").forEach(names::add);
            return names.add(series.name());
          };
      cells.put(new Variant(0, series.name()), config.variant("data.leave_out", without));
    }
    return cells;
  }

  /**
   * The headlines without a year. One whose meaning moves with the last year cannot be compared.
   */
  private static List<String> constants(Collection<List<Cell>> variants) {
    List<Cell> cells = variants.stream().flatMap(List::stream).toList();
    Definitions definitions = Definitions.of(variants.iterator().next());
    return cells.get(0).model().headlines().entrySet().stream()
        .filter(headline -> definitions.agreeOn(headline.getKey()))
        .filter(headline -> Variables.label(headline.getKey()).isEmpty())
        .filter(
            headline ->
                cells.stream()
                    .allMatch(cell -> cell.model().headlines().entrySet().contains(headline)))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static List<Refit> refit(
      Map<Variant, List<Cell>> cells, List<String> constants, Terms terms, Workload workload) {
    List<Map.Entry<Variant, List<Cell>>> all = List.copyOf(cells.entrySet());
    Cell full = all.get(0).getValue().get(0);
    boolean averaged = all.get(0).getValue().size() > 1;
    // The cells of a grid share out the threads themselves.
    return workload.run(
        all.size(),
        averaged ? 1 : full.sampler().threads(),
        Refit.class,
        (number, threads, progress) -> {
          List<Cell> own = all.get(number - 1).getValue();
          Cell cell = own.get(0);
          Refit.Source source =
              averaged
                  ? Refit.Source.averaged(own, terms, progress)
                  : terms.optimize
                      ? Refit.Source.optimized(cell)
                      : Refit.Source.sampled(
                          Sampled.of(
                              cell,
                              cell.sampler().threads(threads),
                              workload.journal().chains("refit" + (number - 1)),
                              progress));
          List<String> fresh = new ArrayList<>(cell.notes().warnings());
          fresh.removeAll(full.notes().warnings());
          return Refit.of(all.get(number - 1).getKey(), constants, source, fresh);
        });
  }

  private static Rho rho(String variable, Refit full, List<Refit> peels) {
    return new Rho(
        variable,
        Skill.mohnsRho(
            peels.stream().mapToDouble(peel -> peel.median(variable, peel.end())).toArray(),
            peels.stream().mapToDouble(peel -> full.median(variable, peel.end())).toArray()));
  }

  /** The earliest first. */
  private static List<Forecast> forecasts(Timeline.Series series, List<Refit> peels, int lastYear) {
    List<Forecast> forecasts = new ArrayList<>();
    for (Refit peel : peels) {
      int year = lastYear - peel.variant().peel + 1;
      Double value = series.values().get(year);
      double predicted = peel.forecast(series.name(), year);
      if (value != null && year > series.values().firstKey() && !Double.isNaN(predicted)) {
        forecasts.add(
            0,
            new Forecast(
                series.name(),
                year,
                value,
                predicted,
                series.values().lowerEntry(year).getValue()));
      }
    }
    return forecasts;
  }

  /** On the log scale, with no naive error taken as less than the floor. */
  private static double mase(List<Forecast> forecasts, double floor) {
    return Skill.mase(
        forecasts.stream().mapToDouble(Forecast::observed).map(StrictMath::log).toArray(),
        forecasts.stream().mapToDouble(Forecast::logPredicted).toArray(),
        forecasts.stream().mapToDouble(Forecast::naive).map(StrictMath::log).toArray(),
        floor);
  }
}
