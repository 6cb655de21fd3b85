package org.broadbill.models.internal.continuous.simulation;

import static java.util.Objects.requireNonNull;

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
import org.broadbill.core.Wording;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.continuous.input.ContinuousSettings;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.ContinuousTables;
import org.broadbill.models.internal.continuous.input.Datum;
import org.broadbill.models.internal.input.Fields;

/** New catches, efforts and indices for the same times and factors, from the model's equations. */
public final class ContinuousSimulator {
  private ContinuousSimulator() {}

  /** Unknowns that are not given are drawn from their priors. A flat q is taken as 1. */
  public static Simulated<ContinuousSettings> simulate(
      ContinuousSpec spec, Model model, Map<String, Double> given, UniformRandomProvider random) {
    Map<String, Double> drawn = new HashMap<>(given);
    model.priors().entrySet().stream()
        .filter(each -> !each.getValue().isProper())
        .forEach(each -> drawn.putIfAbsent(each.getKey(), 1.0));
    drawn.putAll(model.simulate(drawn, random));
    ToDoubleFunction<String> valueOf = name -> requireNonNull(drawn.get(name));
    Draws values = model.derive(Draws.single(model.unknowns(), valueOf), model.variables());
    Map<String, Double> truth = new LinkedHashMap<>();
    values.names().forEach(name -> truth.put(name, values.of(name)[0][0]));
    truth.remove(Model.DEVIANCE);
    Map<String, Table> tables = new TreeMap<>();
    for (Datum.Kind kind : Datum.Kind.values()) {
      if (!spec.data().of(kind).isEmpty()) {
        tables.put(kind.key(), table(kind, spec.data().of(kind), valueOf));
      }
    }
    return new Simulated<>(
        tables,
        truth,
        new ContinuousSettings(
            ContinuousTables.simulated(tables),
            spec.recorded().priors(),
            spec.recorded().options()));
  }

  private static Table table(Datum.Kind kind, List<Datum> old, ToDoubleFunction<String> drawn) {
    boolean index = kind == Datum.Kind.INDEX;
    List<List<String>> rows = new ArrayList<>();
    for (Datum each : old) {
      double value = StrictMath.exp(drawn.applyAsDouble(each.name()));
      if (!(value > 1 / Fields.HUGE && value < Fields.HUGE)) {
        throw InputException.atKey(
            "priors",
            "the simulated stock ran out of range. Narrow the priors of n, sdf and F1, or simulate from a fit.");
      }
      rows.add(
          List.of(
              index ? each.series() : Wording.exact(each.start()),
              Wording.exact(each.end()),
              Wording.exact(value),
              Wording.exact(each.factor())));
    }
    return Table.of(
        kind.key() + ".csv",
        List.of(index ? "series" : "start", index ? "time" : "end", "value", "sd_factor"),
        rows);
  }
}
