package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.input.Intake;

/** New indices for the same catches, years and SEs, from the model's own equations. */
final class ProductionSimulator {
  private ProductionSimulator() {}

  /** Unknowns that are not given are drawn from their priors. A flat q is taken as 1 / K. */
  static Simulated<ProductionSettings> simulate(
      Model model,
      ProductionData data,
      ProductionSettings settings,
      Map<String, Double> given,
      UniformRandomProvider random) {
    if (data.series().isEmpty()) {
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
    flat.forEach(name -> drawn.put(name, 1.0));
    drawn.putAll(model.simulate(drawn, random));
    flat.forEach(name -> drawn.put(name, 1 / requireNonNull(drawn.get("K"))));
    drawn.putAll(model.simulate(drawn, random));

    Draws values =
        model.derive(
            Draws.single(model.unknowns(), name -> requireNonNull(drawn.get(name))),
            model.variables());
    Map<String, Double> truth = new LinkedHashMap<>();
    values.names().stream()
        .filter(name -> !name.equals(Model.DEVIANCE))
        .forEach(name -> truth.put(name, values.of(name)[0][0]));

    ProductionOptions options = requireNonNull(settings.options());
    Table catches = catches(data);
    Table index = index(data, drawn);
    var columns =
        new ProductionColumns(
            null, null, null, data.catchErrors().isPresent() ? "catch_cv" : null, null, null, null);
    var tables =
        new ProductionTables(
            catches,
            index,
            null,
            null,
            columns,
            data.series(),
            null,
            null,
            null,
            null,
            null,
            null,
            List.of(Intake.ALL),
            null);
    return new Simulated<>(
        new TreeMap<>(Map.of("catch", catches, "index", index)),
        truth,
        new ProductionSettings(
            tables, requireNonNull(settings.priors()).within(data, options), options.within(data)));
  }

  private static Table catches(ProductionData data) {
    double[] totals = data.catches();
    Optional<double[]> errors = data.catchErrors();
    return Table.of(
        "catch.csv",
        errors.isPresent() ? List.of("year", "catch", "catch_cv") : List.of("year", "catch"),
        IntStream.range(0, totals.length)
            .mapToObj(
                t ->
                    Stream.concat(
                            Stream.of(
                                String.valueOf(data.firstYear() + t), Wording.exact(totals[t])),
                            errors.stream()
                                .map(
                                    sd ->
                                        Wording.exact(Math.sqrt(StrictMath.expm1(sd[t] * sd[t])))))
                        .toList())
            .toList());
  }

  private static Table index(ProductionData data, Map<String, Double> drawn) {
    List<String> labels = IndexLikelihood.labels(data);
    int[] years = data.yearOf();
    int[] series = data.seriesOf();
    double[] se = data.se();
    int width = data.hasSes() ? 4 : 3;
    return Table.of(
        "index.csv",
        List.of("year", "series", "value", "se").subList(0, width),
        IntStream.range(0, se.length)
            .mapToObj(
                i ->
                    List.of(
                            String.valueOf(data.firstYear() + years[i]),
                            data.series().get(series[i]),
                            Wording.exact(
                                StrictMath.exp(
                                    requireNonNull(
                                        drawn.get(
                                            IndexLikelihood.OBSERVED
                                                + "["
                                                + labels.get(i)
                                                + "]")))),
                            Wording.exact(se[i]))
                        .subList(0, width))
            .toList());
  }
}
