package org.broadbill.models.internal.production;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.ProductionFamily;
import org.broadbill.models.internal.production.input.ProductionPriors;
import org.broadbill.models.internal.production.input.ProductionSettings;
import org.broadbill.models.internal.production.input.ProductionTables;

/** A made-up stock that is fished down and recovers. Index A has every year, and B every third. */
final class Stock implements Notes {
  static final int FIRST_YEAR = 2001;
  static final double[] CATCH = {5, 10, 16, 20, 23, 23, 21, 17, 12, 8, 0, 5, 6, 9, 11, 12};
  static final List<String> SERIES = List.of("A", "B");

  private static final double[] TREND = {
    0.93, 0.9, 0.88, 0.75, 0.7, 0.55, 0.49, 0.38, 0.36, 0.35, 0.42, 0.52, 0.64, 0.69, 0.74, 0.7
  };

  /** One index value, in the year that is {@code t} after the first. */
  record Index(String series, int t, double value, double se) {
    String name() {
      return "log_index[" + series + "," + (FIRST_YEAR + t) + "]";
    }
  }

  final List<String> warnings = new ArrayList<>();

  static List<Index> indices() {
    List<Index> indices = new ArrayList<>();
    for (int t = 0; t < TREND.length; t++) {
      indices.add(new Index("A", t, TREND[t], 0.02 + 0.002 * t));
      if (t % 3 == 1) {
        indices.add(new Index("B", t, TREND[t] * (t % 2 == 0 ? 22 : 18), 0.1));
      }
    }
    return indices;
  }

  /** Those of the model with no options. */
  static ProductionPriors priors(Prior K, Prior r, Prior sigma2, PriorsByLabel tau2) {
    return new ProductionPriors(
        K, r, null, null, null, null, sigma2, tau2, null, null, null, null, null, null, null, null);
  }

  static String in(String variable, int t) {
    return variable + "[" + (FIRST_YEAR + t) + "]";
  }

  /** The model, with any simulated log indices in place of the stock's, and in other units. */
  Model model(ProductionPriors priors, Map<String, Double> simulated, double unit) {
    List<List<String>> catches = new ArrayList<>();
    for (int t = 0; t < CATCH.length; t++) {
      catches.add(List.of("" + (FIRST_YEAR + t), "" + CATCH[t] * unit));
    }
    List<List<String>> values = new ArrayList<>();
    for (Index index : indices()) {
      double value = simulated.isEmpty() ? index.value() : Math.exp(simulated.get(index.name()));
      values.add(
          List.of(
              "" + (FIRST_YEAR + index.t()), index.series(), "" + value / unit, "" + index.se()));
    }
    var tables =
        new ProductionTables(
            Table.of("catch.csv", List.of("year", "catch"), catches),
            Table.of("cpue.csv", List.of("year", "series", "value", "se"), values),
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null);
    return new ProductionFamily().setUp(new ProductionSettings(tables, priors, null), this).model();
  }

  @Override
  public void describe(String fact) {}

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }
}
