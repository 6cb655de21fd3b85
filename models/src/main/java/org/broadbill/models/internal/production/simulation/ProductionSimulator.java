package org.broadbill.models.internal.production.simulation;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.Wording.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.production.IndexLikelihood;
import org.broadbill.models.internal.production.input.IndexValue;
import org.broadbill.models.internal.production.input.ProductionData;
import org.broadbill.models.internal.production.input.ProductionInput;
import org.broadbill.models.internal.production.input.ProductionSettings;

/** New indices for the same catches, years and SEs, from the model's own equations. */
public final class ProductionSimulator {
  private ProductionSimulator() {}

  /** Unknowns that are not given are drawn from their priors. A flat q is taken as 1 / K. */
  public static Simulated<ProductionSettings> simulate(
      ProductionInput input, Model model, Map<String, Double> given, UniformRandomProvider random) {
    if (input.data().index().isEmpty()) {
      throw InputException.atKey(
          "options.catch_only",
          "there are then no indices to simulate. Remove it, and name an index.");
    }
    List<String> flat =
        model.priors().entrySet().stream()
            .filter(prior -> !prior.getValue().isProper() && !given.containsKey(prior.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    Map<String, Double> drawn = new HashMap<>(given);
    ToDoubleFunction<String> valueOf = name -> requireNonNull(drawn.get(name));
    flat.forEach(name -> drawn.put(name, 1.0));
    drawn.putAll(model.simulate(drawn, random));
    flat.forEach(name -> drawn.put(name, 1 / valueOf.applyAsDouble("K")));
    drawn.putAll(model.simulate(drawn, random));

    Draws values = model.derive(Draws.single(model.unknowns(), valueOf), model.variables());
    Map<String, Double> truth = new LinkedHashMap<>();
    values.names().forEach(name -> truth.put(name, values.of(name)[0][0]));
    truth.remove(Model.DEVIANCE);

    Map<String, Table> tables =
        new TreeMap<>(
            Map.of(
                "catch",
                catches(input.data()),
                "index",
                index(input.data(), valueOf, false),
                "effort",
                index(input.data(), valueOf, true)));
    tables.values().removeIf(table -> table.size() == 0);
    return new Simulated<>(tables, truth, input.withTables(tables));
  }

  private static Table catches(ProductionData data) {
    int width = data.catchErrors().isPresent() ? 3 : 2;
    List<List<String>> rows = new ArrayList<>();
    for (String year : data.year().labels()) {
      double total = data.catches().at(data.year(), year).values()[0];
      double sd = data.catchErrors().orElse(Expr.of(0)).at(data.year(), year).values()[0];
      double cv = Math.sqrt(StrictMath.expm1(sd * sd));
      rows.add(List.of(year, exact(total), exact(cv)).subList(0, width));
    }
    return Table.of("catch.csv", List.of("year", "catch", "catch_cv").subList(0, width), rows);
  }

  /** The indices, or else the efforts. */
  private static Table index(ProductionData data, ToDoubleFunction<String> drawn, boolean efforts) {
    int width = data.hasSes() && !efforts ? 4 : 3;
    List<List<String>> rows = new ArrayList<>();
    for (IndexValue old : data.index()) {
      if (data.efforts().contains(old.series()) == efforts) {
        double I =
            StrictMath.exp(
                drawn.applyAsDouble(Variables.name(IndexLikelihood.OBSERVED, old.label())));
        double value = efforts ? data.catchOf(old.year()) / I : I;
        rows.add(
            List.of(String.valueOf(old.year()), old.series(), exact(value), exact(old.se()))
                .subList(0, width));
      }
    }
    return Table.of(
        efforts ? "effort.csv" : "index.csv",
        List.of("year", "series", "value", "se").subList(0, width),
        rows);
  }
}
