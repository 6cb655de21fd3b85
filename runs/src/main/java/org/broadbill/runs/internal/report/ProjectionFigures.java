package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.runs.internal.console.ProjectionSummary;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.store.ResultTables;

/** What {@code project} found. */
record ProjectionFigures(Sheet matrix, Sheet quantiles, UnaryOperator<String> label) {
  private static final int MOST_FANS = 12;

  /** Of many scenarios, it shows some. */
  static ProjectionFigures of(Sheet matrix, Sheet quantiles, UnaryOperator<String> label) {
    Set<String> shown = Set.copyOf(ProjectionSummary.some(matrix.distinct("scenario")));
    return new ProjectionFigures(
        matrix.where("scenario", shown::contains),
        quantiles.where("scenario", shown::contains),
        label);
  }

  List<Exhibit> all() {
    List<String> scenarios = matrix.distinct("scenario");
    List<String> years = matrix.distinct("year");
    List<Exhibit> exhibits = new ArrayList<>();
    for (int k = StatusRule.STATEMENTS.size() - 1; k >= 0; k--) {
      exhibits.add(strategies(k, scenarios, years));
    }
    exhibits.add(
        new Figure(
            "Projections",
            "Medians under each scenario.",
            List.of(
                medians("B_Bmsy", "B / Bmsy", true),
                medians("H_Hmsy", "H / Hmsy", true),
                medians("B", label.apply("B").replaceFirst("B", "Biomass"), false),
                medians("catch", label.apply("catch").replaceFirst("c", "C"), false))));
    exhibits.add(fans(scenarios));
    exhibits.add(catches(scenarios, years));
    return exhibits;
  }

  private Figure fans(List<String> scenarios) {
    Sheet status = quantiles.where("variable", "B_Bmsy");
    double top = Arrays.stream(status.numbers("q97.5")).max().orElseThrow();
    List<Panel> panels = new ArrayList<>();
    for (String scenario : scenarios.stream().limit(MOST_FANS).toList()) {
      Sheet own = status.where("scenario", scenario);
      panels.add(
          Panel.of(
              scenario,
              Axis.years(),
              Axis.between("B / Bmsy", 0, Math.ceil(2 * top) / 2),
              own.interval(Mark.BAND, "95% interval", Ink.BLUE, "year"),
              own.layer(Mark.LINE, "Median", Ink.BLUE, "year", "q50"),
              Layer.level("", 1)));
    }
    return new Figure(
        "Uncertainty of biomass",
        "The intervals hold the uncertainty of the fit and any future process errors.",
        panels);
  }

  private Exhibit.Listing catches(List<String> scenarios, List<String> years) {
    TextTable table = new TextTable(1);
    table.add("scenario", years.stream());
    for (String scenario : scenarios) {
      table.add(
          scenario,
          Arrays.stream(matrix.where("scenario", scenario).numbers("catch"))
              .mapToObj(TextTable::figure));
    }
    return table.listing(
        "Catch taken",
        "The median in each year. It is less than the policy asks for where the stock cannot give that much.");
  }

  private Figure strategies(int statement, List<String> scenarios, List<String> years) {
    List<String> upwards = new ArrayList<>(scenarios);
    Collections.reverse(upwards);
    double[] chances = matrix.numbers(ResultTables.CHANCES.get(statement));
    Layer tiles =
        Layer.of(
                Mark.TILES,
                "",
                Ink.BLUE,
                matrix.texts("year").stream().mapToDouble(years::indexOf).toArray(),
                matrix.texts("scenario").stream().mapToDouble(upwards::indexOf).toArray(),
                chances)
            .withTexts(
                Arrays.stream(chances).mapToObj(p -> String.valueOf(Math.round(100 * p))).toList());
    // Two tiles that are not drawn fix the shades at 0 and 100%.
    Layer scale =
        Layer.of(Mark.TILES, "", Ink.BLUE, new double[0], new double[0], new double[] {0, 1});
    return new Figure(
        "Kobe II strategy matrix: " + StatusRule.STATEMENTS.get(statement),
        "The first year is the last of the fit.",
        List.of(
            Panel.of(
                "Probability of " + StatusRule.STATEMENTS.get(statement) + " (%)",
                Axis.categories("Year", years),
                Axis.categories("", upwards),
                scale,
                tiles)));
  }

  /** A ratio is cut off at 4, since that of an emptied stock has no useful bound. */
  private Panel medians(String variable, String axis, boolean ratio) {
    Sheet rows = quantiles.where("variable", variable);
    List<Layer> layers = new ArrayList<>();
    for (String scenario : rows.distinct("scenario")) {
      layers.add(
          rows.where("scenario", scenario)
              .layer(
                  layers.size() < 7 ? Mark.LINE : Mark.DASHED,
                  scenario,
                  Ink.nth(layers.size()),
                  "year",
                  "q50"));
    }
    if (ratio) {
      layers.add(Layer.level("", 1));
    }
    return new Panel(
        "",
        Axis.years(),
        Axis.between(
            axis,
            0,
            ratio && Arrays.stream(rows.numbers("q50")).anyMatch(value -> value > 4)
                ? 4
                : Double.NaN),
        layers);
  }
}
