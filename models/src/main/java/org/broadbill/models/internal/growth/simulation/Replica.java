package org.broadbill.models.internal.growth.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.growth.AgeLikelihood;
import org.broadbill.models.internal.growth.FittedCurves;
import org.broadbill.models.internal.growth.GrowthCurve;
import org.broadbill.models.internal.growth.GrowthModel;
import org.broadbill.models.internal.growth.input.DatedSample;
import org.broadbill.models.internal.growth.input.Grouping;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings;
import org.broadbill.models.internal.growth.input.GrowthTables.Columns;
import org.broadbill.models.internal.growth.input.Traits;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.ModeTables;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.input.Prose;

/** New data with the design of a fit's own, from one draw of its unknowns. */
public final class Replica {
  private final GrowthData data;
  private final GrowthOptions options;
  private final Columns columns;
  private final UniformRandomProvider random;
  private final FittedCurves truth;

  /** The observations that the model itself can draw. */
  private final Optional<Draws> drawn;

  private Replica(
      GrowthData data,
      GrowthOptions options,
      GrowthModel growth,
      Draws unknowns,
      UniformRandomProvider random) {
    this.data = data;
    this.options = options;
    this.random = random;
    columns = data.columns();
    Model model = growth.model();
    truth =
        new FittedCurves(
            data, options, growth.parameters(), model.derive(unknowns, model.variables()));
    drawn = model.replicate(unknowns, random);
  }

  /** Takes the fit's recorded settings. Unknowns that are not given come from their priors. */
  public static Simulated<GrowthSettings> simulate(
      GrowthSettings settings,
      GrowthData data,
      GrowthOptions options,
      GrowthModel growth,
      Map<String, Double> given,
      UniformRandomProvider random) {
    Model model = growth.model();
    Map<String, Double> values =
        given.keySet().containsAll(model.unknowns()) ? given : model.simulate(given, random);
    var replica =
        new Replica(
            data,
            options,
            growth,
            Draws.single(model.unknowns(), name -> requireNonNull(values.get(name))),
            random);
    Map<String, Table> tables = new TreeMap<>();
    replica.lengths().ifPresent(table -> tables.put("lengths", table));
    replica.modes().ifPresent(table -> tables.put("modes", table));
    replica.ages().ifPresent(table -> tables.put("ages", table));
    replica.tags().ifPresent(table -> tables.put("tags", table));
    Map<String, Double> known = new LinkedHashMap<>();
    model.variables().stream()
        .filter(name -> !name.equals(Model.DEVIANCE))
        .forEach(name -> known.put(name, replica.value(name)));
    known.values().removeIf(value -> !Double.isFinite(value));
    return new Simulated<>(tables, known, settings.refitting(tables));
  }

  private Optional<Table> lengths() {
    if (!data.samples().isEmpty()) {
      return Optional.of(mixtures());
    }
    List<List<String>> rows = new ArrayList<>();
    for (DatedSample sample : data.dated()) {
      for (int i = 0; i < sample.classes().size(); i++) {
        SizeClass size = sample.classes().get(i);
        rows.add(
            row(
                Traits.of(sample.fleet()),
                sample.name(),
                sample.time(),
                size.lower(),
                size.upper(),
                observed("count", sample.name(), i + 1)));
      }
    }
    return table(
        "lengths.csv", List.of(), List.of("stratum", "date", "lower", "upper", "count"), rows);
  }

  /**
   * For the integrated method: each sample keeps its first mode and its modes' sizes, and the rest
   * follow on the curve.
   */
  private Table mixtures() {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<List<String>> rows = new ArrayList<>();
    for (CohortStratum sample : data.samples()) {
      List<Stratum.Mode> modes = sample.likeliestModes();
      double width = sample.histogram().widths().min().orElse(options.Ls() / 100);
      GrowthCurve curve = truth.of(Traits.of(sample.fleet())).asymptotic();
      SortedMap<Long, Long> counts = new TreeMap<>();
      for (int t = 0; t < modes.size(); t++) {
        double onCurve =
            curve.grown(Expr.of(modes.get(0).mean()), Expr.of(t * options.cohorts().spacing()))
                .values()[0];
        double mean = onCurve * (1 + value("mode_error") * normal.sample());
        double share = modes.get(t).n() / modes.stream().mapToDouble(Stratum.Mode::n).sum();
        long fish = Math.round(share * Math.min(sample.histogram().fish(), 100_000));
        normal
            .samples(fish)
            .map(z -> mean * (1 + value("cv") * z))
            .filter(length -> length > 0)
            .forEach(length -> counts.merge((long) (length / width), 1L, Long::sum));
      }
      counts.forEach(
          (index, count) ->
              rows.add(
                  row(
                      Traits.of(sample.fleet()),
                      sample.name(),
                      index * width,
                      (index + 1) * width,
                      count)));
    }
    return table("lengths.csv", List.of(), List.of("stratum", "lower", "upper", "count"), rows)
        .orElseThrow();
  }

  private Optional<Table> modes() {
    List<List<String>> rows = new ArrayList<>();
    for (Stratum stratum : data.strata()) {
      for (int t = 1; t <= stratum.modes().size(); t++) {
        rows.add(
            row(
                Traits.of(stratum.fleet()),
                stratum.name(),
                t,
                measured(observed("mode", stratum.name(), t)),
                stratum.modes().get(t - 1).sd()));
      }
    }
    return table("modes.csv", List.of(), List.of("stratum", "mode", "mean", "sd"), rows);
  }

  private Optional<Table> tags() {
    List<List<String>> rows = new ArrayList<>();
    for (TaggedFish fish : data.tagged()) {
      double start = Double.isNaN(fish.time()) ? 0 : fish.time();
      rows.add(
          row(
              fish.traits(),
              fish.release(),
              measured(observed("recapture", "all", rows.size() + 1)),
              start,
              start + fish.years()));
    }
    return table(
        "tags.csv",
        traitHeaders(false),
        List.of("release", "recapture", "release_time", "recapture_time"),
        rows);
  }

  private Optional<Table> ages() {
    List<String> ages = requireNonNullElse(columns.readings(), List.of("age"));
    List<List<String>> rows = new ArrayList<>();
    if (data.aged().stream().allMatch(AgedFish::isCertain)) {
      data.aged()
          .forEach(
              fish ->
                  rows.add(
                      row(
                          fish.traits(),
                          measured(observed("fish_length", "all", rows.size() + 1)),
                          fish.age())));
    } else {
      Map<Traits, List<AgedFish>> alike =
          data.aged().stream()
              .collect(
                  Collectors.groupingBy(AgedFish::traits, LinkedHashMap::new, Collectors.toList()));
      alike.forEach((traits, fish) -> rows.addAll(withTrueAges(traits, fish, ages.size())));
    }
    return table(
        "ages.csv",
        traitHeaders(true),
        Stream.concat(Stream.of("length"), ages.stream()).toList(),
        rows);
  }

  /**
   * The n-th longest new fish is aged as the n-th longest real one was, which depends on length
   * alone.
   */
  private List<List<String>> withTrueAges(Traits traits, List<AgedFish> real, int readers) {
    record Fish(double age, double length) {}
    List<Double> ages = AgeLikelihood.trueAges(data.aged());
    Map<Double, Distribution> lengths = new HashMap<>();
    List<Fish> made = new ArrayList<>();
    while (made.size() < real.size()) {
      double age = trueAge(traits.fleet(), ages);
      made.add(
          new Fish(
              age,
              measured(draw(lengths.computeIfAbsent(age, first -> truth.lengths(traits, age))))));
    }
    made.sort(Comparator.comparingDouble(Fish::length));
    List<List<String>> rows = new ArrayList<>();
    for (AgedFish like :
        real.stream().sorted(Comparator.comparingDouble(AgedFish::length)).toList()) {
      Fish fish = made.get(rows.size());
      List<Object> cells = new ArrayList<>(List.of(fish.length));
      for (int j = 0; j < readers; j++) {
        cells.add(
            like.isCertain() ? fish.age : j < like.readings().size() ? reading(fish.age) : "NA");
      }
      rows.add(row(traits, cells.toArray()));
    }
    return rows;
  }

  private Object reading(double age) {
    return Math.max(
        0, Math.round(draw(AgeLikelihood.reading(Expr.of(age), truth.variable("reading_cv")))));
  }

  private double trueAge(String fleet, List<Double> ages) {
    double left = random.nextDouble();
    for (double age : ages.subList(0, ages.size() - 1)) {
      left -= value(Variables.name("age_share", fleet, Prose.number(age)));
      if (left < 0) {
        return age;
      }
    }
    return ages.get(ages.size() - 1);
  }

  private double draw(Distribution one) {
    return one.draw(
        one.arguments().stream().mapToDouble(each -> each.values()[0]).toArray(), random);
  }

  /** A normal error can make a length that no table may hold. */
  private double measured(double length) {
    return Math.max(length, options.Ls() / 1000);
  }

  private double observed(String name, Object... labels) {
    return drawn.orElseThrow().of(Variables.name(name, labels))[0][0];
  }

  private double value(String variable) {
    return truth.draws().of(variable)[0][0];
  }

  private List<String> traitHeaders(boolean withIndividual) {
    Grouping grouping = options.grouping();
    return Stream.of(
            grouping.factors().stream().map(Grouping.Factor::column),
            grouping.covariates().stream().map(Grouping.Covariate::column),
            Stream.of(grouping.individual()).filter(header -> withIndividual && !header.isEmpty()))
        .flatMap(each -> each)
        .toList();
  }

  private List<String> row(Traits traits, Object... cells) {
    return ModeTables.row(
        Stream.<Stream<?>>of(
                Stream.of(traits.fleet()).filter(fleet -> !options.grouping().column().isEmpty()),
                traits.levels().stream(),
                traits.covariates().stream(),
                Stream.of(traits.individual()).filter(name -> !name.isEmpty()),
                Stream.of(cells))
            .flatMap(each -> each)
            .toArray());
  }

  private Optional<Table> table(
      String source, List<String> traits, List<String> own, List<List<String>> rows) {
    List<String> header =
        Stream.of(List.of(options.grouping().column()), traits, own)
            .flatMap(List::stream)
            .filter(name -> !name.isEmpty())
            .toList();
    return rows.isEmpty() ? Optional.empty() : Optional.of(Table.of(source, header, rows));
  }
}
