package org.broadbill.runs.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Optimum;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.internal.PriorInfluence;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.workflow.Interval;
import org.broadbill.runs.internal.workflow.Projected;
import org.broadbill.runs.internal.workflow.Refit;
import org.broadbill.runs.internal.workflow.Residuals;
import org.broadbill.runs.internal.workflow.Retrospective;
import org.broadbill.runs.internal.workflow.Sensitivity;

/**
 * The columns of the tables of fits, optima, retrospectives and projections, in run folders and in
 * the Java entry alike.
 */
public final class ResultTables {
  /** The columns of {@code kobe.csv} for the {@link StatusRule#STATEMENTS}. */
  public static final List<String> CHANCES = List.of("p_b_above_bmsy", "p_h_below_hmsy", "p_both");

  private ResultTables() {}

  /** With a last column of plug-in values, if there are any. */
  public static ResultTable summary(List<Summary> rows, Map<String, Double> plugIn) {
    ResultTable.Builder<Summary> table = summary(rows, row -> row);
    if (!plugIn.isEmpty()) {
      table.number("plug_in", row -> plugIn.getOrDefault(row.variable(), Double.NaN));
    }
    return table.build();
  }

  /** The columns that every {@code summary.csv} of draws starts with. */
  static <R> ResultTable.Builder<R> summary(List<R> rows, Function<R, Summary> of) {
    return ResultTable.of(rows)
        .text("variable", row -> of.apply(row).variable())
        .number("mean", row -> of.apply(row).mean())
        .number("sd", row -> of.apply(row).sd())
        .number("q2.5", row -> of.apply(row).q2_5())
        .number("q50", row -> of.apply(row).q50())
        .number("q97.5", row -> of.apply(row).q97_5())
        .number("rhat", row -> of.apply(row).rhat())
        .number("ess_bulk", row -> of.apply(row).essBulk())
        .number("ess_tail", row -> of.apply(row).essTail())
        .number("mcse_mean", row -> of.apply(row).mcseMean())
        .number("gelman_rubin", row -> of.apply(row).gelmanRubin().point())
        .number("gelman_rubin_upper", row -> of.apply(row).gelmanRubin().upper())
        .whole("undefined", row -> of.apply(row).undefined());
  }

  /** The layout of {@code draws.csv}, which has a faster writer of its own. */
  public static ResultTable draws(Draws draws) {
    int length = draws.iterations();
    ResultTable.Builder<Integer> table =
        ResultTable.of(IntStream.range(0, draws.chains() * length).boxed().toList())
            .whole(".chain", row -> Math.floorDiv(row, length) + 1)
            .whole(".iteration", row -> row % length + 1)
            .whole(".draw", row -> row + 1);
    for (String name : draws.names()) {
      double[][] chains = draws.of(name);
      table.number(name, row -> chains[row / length][row % length]);
    }
    return table.build();
  }

  static ResultTable residuals(Residuals residuals) {
    return ResultTable.of(residuals.values())
        .text("kind", row -> row.term().kind().name().toLowerCase(Locale.ROOT))
        .text("group", row -> row.term().group())
        .whole("year", row -> row.term().year())
        .text("row", row -> row.term().row())
        .number("residual", Residuals.Value::residual)
        .build();
  }

  static ResultTable sensitivity(List<Sensitivity> rows) {
    return ResultTable.of(rows)
        .text("variable", Sensitivity::variable)
        .number("overlap", Sensitivity::overlap)
        .number("prior", Sensitivity::prior)
        .number("likelihood", Sensitivity::likelihood)
        .number("prior_pull", Sensitivity::priorPull)
        .number("likelihood_pull", Sensitivity::likelihoodPull)
        .text("diagnosis", row -> FindingText.of(row.cause()))
        .text("leading_prior", row -> row.leading().map(PriorInfluence.Leading::prior).orElse("NA"))
        .number("shift", row -> row.leading().map(PriorInfluence.Leading::shift).orElse(Double.NaN))
        .number("distance", Sensitivity::distance)
        .build();
  }

  public static ResultTable estimates(List<Optimum.Estimate> estimates) {
    return ResultTable.of(estimates)
        .text("variable", Optimum.Estimate::variable)
        .number("estimate", Optimum.Estimate::value)
        .number("se", Optimum.Estimate::se)
        .build();
  }

  public static ResultTable trajectories(Retrospective retro) {
    record Line(Refit fit, Refit.Estimate estimate) {}
    List<Line> rows =
        retro.refits().stream()
            .flatMap(fit -> fit.estimates().stream().map(each -> new Line(fit, each)))
            .toList();
    ResultTable.Builder<Line> table =
        ResultTable.of(rows)
            .whole("peel", row -> row.fit.variant().peel())
            .text("left_out", row -> row.fit.variant().leftOut())
            .text("variable", row -> row.estimate.variable())
            .whole("year", row -> row.estimate.year() == null ? Double.NaN : row.estimate.year());
    return withInterval(table, row -> row.estimate.interval())
        .flag("converged", row -> row.fit.converged())
        .build();
  }

  public static ResultTable rho(Retrospective retro) {
    return ResultTable.of(retro.rho())
        .text("variable", Retrospective.Rho::variable)
        .number("rho", Retrospective.Rho::rho)
        .build();
  }

  public static ResultTable mase(Retrospective retro) {
    return ResultTable.of(retro.scores())
        .text("series", Retrospective.Score::series)
        .whole("forecasts", Retrospective.Score::forecasts)
        .number("mase", Retrospective.Score::mase)
        .number("mase_adjusted", Retrospective.Score::adjusted)
        .build();
  }

  public static ResultTable hindcast(Retrospective retro) {
    return ResultTable.of(retro.forecasts())
        .text("series", Retrospective.Forecast::series)
        .whole("year", Retrospective.Forecast::year)
        .number("observed", Retrospective.Forecast::observed)
        .number("predicted", row -> StrictMath.exp(row.logPredicted()))
        .number("naive", Retrospective.Forecast::naive)
        .build();
  }

  public static ResultTable projection(Projected projected) {
    record Line(Projected.Year year, String variable, Interval interval) {}
    List<Line> rows = new ArrayList<>();
    for (Projected.Year year : projected.years()) {
      year.quantiles()
          .forEach((variable, interval) -> rows.add(new Line(year, variable, interval)));
    }
    ResultTable.Builder<Line> table =
        ResultTable.of(rows)
            .text("scenario", row -> row.year.scenario())
            .whole("year", row -> row.year.year())
            .text("variable", Line::variable);
    return withInterval(table, Line::interval).build();
  }

  public static ResultTable kobe(Projected projected) {
    ResultTable.Builder<Projected.Year> table =
        ResultTable.of(projected.years())
            .text("scenario", Projected.Year::scenario)
            .whole("year", Projected.Year::year)
            .number("catch", Projected.Year::medianCatch);
    CHANCES.forEach(name -> table.number(name, row -> row.chances().get(CHANCES.indexOf(name))));
    table.number("p_shortfall", Projected.Year::shortfall);
    projected
        .years()
        .get(0)
        .asked()
        .keySet()
        .forEach(name -> table.number(name, row -> row.asked().getOrDefault(name, Double.NaN)));
    return table.build();
  }

  /** The name of the column for the probability of one of a model's statements. */
  static String probability(String statement) {
    return "P(" + statement + ")";
  }

  static <R> ResultTable.Builder<R> withInterval(
      ResultTable.Builder<R> table, Function<R, Interval> of) {
    return withInterval(table, "", of);
  }

  /** With an ending to the name of each column. */
  static <R> ResultTable.Builder<R> withInterval(
      ResultTable.Builder<R> table, String ending, Function<R, Interval> of) {
    return table
        .number("q2.5" + ending, row -> of.apply(row).lower())
        .number("q50" + ending, row -> of.apply(row).median())
        .number("q97.5" + ending, row -> of.apply(row).upper());
  }
}
