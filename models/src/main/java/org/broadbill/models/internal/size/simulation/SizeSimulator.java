package org.broadbill.models.internal.size.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.size.CompositionLikelihood;
import org.broadbill.models.internal.size.Observations;
import org.broadbill.models.internal.size.SizeModel;
import org.broadbill.models.internal.size.input.Amounts;
import org.broadbill.models.internal.size.input.Composition;
import org.broadbill.models.internal.size.input.PooledCompositions;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeData;
import org.broadbill.models.internal.size.input.SizeRecords.Molt;
import org.broadbill.models.internal.size.input.SizeSettings;
import org.broadbill.models.internal.size.input.SizeTables;

/**
 * New catches, indices, compositions and increments for the same design, from one draw of the
 * unknowns.
 */
public final class SizeSimulator {
  private static final String SIZES = "sex,size_lower,size_upper,weight,maturity,increment";
  private static final String AMOUNTS = "year,fleet,sex,type,units,value,cv";
  private static final String SHARES =
      "year,fleet,sex,type,shell,sample_size,size_lower,size_upper,proportion";

  private final SizeModel fit;
  private final SizeData data;
  private final UniformRandomProvider random;
  private final Map<String, Double> drawn;
  private final Draws point;

  /** The header and rows of each table that has any. */
  private final Map<String, List<List<String>>> rows = new TreeMap<>();

  public SizeSimulator(SizeModel fit, Map<String, Double> given, UniformRandomProvider random) {
    this.fit = fit;
    this.data = fit.data();
    this.random = random;
    drawn = fit.model().simulate(given, random);
    point = Draws.single(fit.model().unknowns(), name -> requireNonNull(drawn.get(name)));
  }

  public Simulated<SizeSettings> run() {
    Draws values = fit.model().derive(point, fit.model().variables());
    Map<String, Double> truth = new LinkedHashMap<>();
    values.names().stream()
        .filter(name -> !name.equals(Model.DEVIANCE) && !Double.isNaN(values.of(name)[0][0]))
        .forEach(name -> truth.put(name, values.of(name)[0][0]));
    data.sexes().forEach(this::sizes);
    data.records().fleets().forEach(fleet -> add("fleets", "fleet", fleet));
    data.records().catches().forEach(series -> amounts("catch", Observations.CATCH, series));
    data.records().indices().forEach(series -> amounts("index", Observations.INDEX, series));
    fit.compositions().forEach(this::compositions);
    data.sexes().forEach(this::molts);
    Map<String, Table> tables = new TreeMap<>();
    rows.forEach(
        (key, own) ->
            tables.put(key, Table.of(key + ".csv", own.get(0), own.subList(1, own.size()))));
    SizeTables made = SizeTables.of(tables, data.firstYear());
    return new Simulated<>(
        tables, truth, new SizeSettings(made, fit.settings().priors(), fit.settings().options()));
  }

  private void sizes(Sex h) {
    Expr g = data.classes().increments().get(h);
    for (String l : data.size().labels()) {
      Function<Expr, Double> cell = array -> array.at(data.sex(), h).at(data.size(), l).values()[0];
      double upper = cell.apply(data.sizes().upper());
      double w = cell.apply(data.classes().w());
      double m = cell.apply(data.classes().m());
      add("sizes", SIZES, h, l, upper, w, m, g == null ? "NA" : cell.apply(g));
    }
  }

  private void amounts(String key, String variable, Amounts its) {
    for (var row : its.byYear().entrySet()) {
      int year = row.getKey();
      double log = requireNonNull(drawn.get(Variables.name(variable, its.name(), year)));
      List<?> series = List.of(its.fleet(), its.sex(), its.type(), its.units());
      add(key, AMOUNTS, year, series, StrictMath.exp(log), row.getValue().cv());
    }
  }

  /** Rows that serve as a table are kept as they are. */
  private void molts(Sex h) {
    int number = 0;
    for (Molt molt : data.records().molts(h)) {
      Double log = drawn.get(Variables.name(Observations.INCREMENT, h, ++number));
      double increment = log == null ? molt.increment() : StrictMath.exp(log);
      add("growth", "sex,premolt_size,increment,cv", h, molt.size(), increment, molt.cv());
    }
  }

  private void compositions(PooledCompositions samples, CompositionLikelihood likelihood) {
    Dimension year = samples.years();
    Dimension bin = samples.bins().size();
    Dimension part = Dimension.of("part", List.of("p", "size"));
    Expr known = atPoint(part.stack(each -> likelihood.arguments().get(part.position(each))));
    Composition.Series its = samples.series();
    List<?> series = List.of(its.fleet(), its.sex(), its.type(), its.shell());
    List<Double> edges = samples.bins().edges();
    for (Composition sample : samples.samples()) {
      Expr own = known.at(year, sample.year());
      double size = own.at(part, "size").at(bin, bin.first()).values()[0];
      double[] shares = likelihood.shares(own.at(part, "p").values(), size, random);
      for (int b = 0; b < shares.length; b++) {
        List<Double> ends = edges.subList(b, b + 2);
        add("compositions", SHARES, sample.year(), series, sample.sampleSize(), ends, shares[b]);
      }
    }
  }

  /** An array's values at the drawn unknowns. */
  private Expr atPoint(Expr array) {
    List<Expr> elements = fit.model().evaluate(point, 1, unused -> array, random);
    double[] values = elements.stream().mapToDouble(element -> element.values()[0]).toArray();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw InputException.atKey(
          "data",
          "the simulated stock ran out of range. Narrow the priors, or simulate from a fit.");
    }
    return Expr.of(values).along(array.dimensions().toArray(Dimension[]::new));
  }

  /** Adds a row to a table. A list stands for neighbouring cells. */
  private void add(String key, String columns, Object... cells) {
    rows.computeIfAbsent(key, first -> new ArrayList<>(List.of(List.of(columns.split(",", -1)))))
        .add(Stream.of(cells).flatMap(SizeSimulator::texts).toList());
  }

  private static Stream<String> texts(Object cell) {
    if (cell instanceof List<?> several) {
      return several.stream().flatMap(SizeSimulator::texts);
    }
    String text = cell instanceof Double number ? Wording.exact(number) : cell.toString();
    return Stream.of(cell instanceof Enum<?> ? text.toLowerCase(Locale.ROOT) : text);
  }
}
