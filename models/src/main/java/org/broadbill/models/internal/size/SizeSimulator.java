package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.input.Intake;

/**
 * New catches, indices, compositions and increments for the same design, from one draw of the
 * unknowns.
 */
final class SizeSimulator {
  private final SizeModel fit;
  private final SizeData data;
  private final UniformRandomProvider random;
  private final Map<String, Double> drawn;
  private final Draws point;

  SizeSimulator(SizeModel fit, Map<String, Double> given, UniformRandomProvider random) {
    this.fit = fit;
    this.data = fit.data();
    this.random = random;
    drawn = fit.model().simulate(given, random);
    point = Draws.single(fit.model().unknowns(), name -> requireNonNull(drawn.get(name)));
  }

  Simulated<SizeSettings> run() {
    Draws values = fit.model().derive(point, fit.model().variables());
    Map<String, Double> truth = new LinkedHashMap<>();
    values.names().stream()
        .filter(name -> !name.equals(Model.DEVIANCE) && !Double.isNaN(values.of(name)[0][0]))
        .forEach(name -> truth.put(name, values.of(name)[0][0]));
    Map<String, Table> tables = new TreeMap<>();
    BiConsumer<String, List<List<String>>> keep =
        (name, rows) -> {
          if (rows.size() > 1) {
            tables.put(name, Table.of(name + ".csv", rows.get(0), rows.subList(1, rows.size())));
          }
        };
    keep.accept("sizes", sizes());
    keep.accept("fleets", rows("fleet", data.fleets().stream().map(List::of)));
    keep.accept("catch", tallies(Observations.CATCH, data.catches()));
    keep.accept("index", tallies(Observations.INDEX, data.indices()));
    keep.accept(
        "compositions",
        rows(
            "year,fleet,sex,type,shell,sample_size,size_lower,size_upper,proportion",
            fit.compositions().stream().flatMap(this::compositions)));
    keep.accept(
        "growth",
        rows(
            "sex,premolt_size,increment,cv",
            IntStream.range(0, data.sexes()).mapToObj(Sex::at).flatMap(this::molts)));
    return new Simulated<>(
        tables,
        truth,
        new SizeSettings(
            new SizeTables(
                null,
                tables.get("sizes"),
                tables.get("fleets"),
                tables.get("catch"),
                tables.get("index"),
                tables.get("compositions"),
                tables.get("growth"),
                data.firstYear(),
                null,
                null,
                null,
                null,
                List.of(Intake.ALL),
                null),
            fit.settings().priors(),
            fit.options()));
  }

  private List<List<String>> sizes() {
    AtSize at = data.atSize();
    return rows(
        "sex,size_lower,size_upper,weight,maturity,increment",
        IntStream.range(0, data.sexes())
            .boxed()
            .flatMap(
                h ->
                    IntStream.range(0, data.sizes().count())
                        .mapToObj(
                            l ->
                                List.of(
                                    Sex.at(h),
                                    data.sizes().breaks().get(l),
                                    data.sizes().breaks().get(l + 1),
                                    at.weight().get(h).values()[l],
                                    at.maturity().get(h).values()[l],
                                    at.increments().containsKey(Sex.at(h))
                                        ? requireNonNull(at.increments().get(Sex.at(h))).values()[l]
                                        : "NA"))));
  }

  private List<List<String>> tallies(String name, List<Tally> all) {
    return rows(
        "year,fleet,sex,type,units,value,cv",
        all.stream()
            .map(
                tally ->
                    List.of(
                        tally.year(),
                        tally.series().fleet(),
                        tally.series().sex(),
                        tally.series().part(),
                        tally.series().units(),
                        StrictMath.exp(requireNonNull(drawn.get(name + "[" + tally.label() + "]"))),
                        tally.cv())));
  }

  /** Rows that serve as a table are kept as they are. */
  private Stream<List<?>> molts(Sex sex) {
    List<Records.Molt> own =
        data.records().molts.stream().filter(molt -> molt.sex() == sex).toList();
    return IntStream.range(0, own.size())
        .mapToObj(
            i -> {
              Double log =
                  drawn.get(BiologyParameters.INCREMENTS + "[" + sex + "," + (i + 1) + "]");
              return List.of(
                  sex,
                  own.get(i).size(),
                  log == null ? own.get(i).increment() : StrictMath.exp(log),
                  own.get(i).cv());
            });
  }

  private Stream<List<?>> compositions(Observations.Samples samples) {
    double[] values =
        Expr.concat(
                fit.model()
                    .evaluate(
                        point,
                        1,
                        unused -> Expr.concat(samples.expected(), samples.concentration()),
                        random)
                    .toArray(Expr[]::new))
            .values();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw InputException.atKey(
          "data",
          "the simulated stock ran out of range. Narrow the priors, or simulate from a fit.");
    }
    Composition.Series series = samples.series();
    List<Double> edges =
        Stream.concat(series.bins().stream(), Stream.of(data.sizes().count()))
            .map(data.sizes().breaks()::get)
            .toList();
    int m = samples.all().size();
    return IntStream.range(0, m)
        .boxed()
        .flatMap(
            s -> {
              double[] shares =
                  RandomCompositions.draw(
                      samples.likelihood(),
                      IntStream.range(0, series.bins().size())
                          .mapToDouble(b -> values[b * m + s])
                          .toArray(),
                      values[values.length - m + s],
                      random);
              Composition sample = samples.all().get(s);
              return IntStream.range(0, shares.length)
                  .mapToObj(
                      b ->
                          List.of(
                              sample.year(),
                              series.fleet(),
                              series.sex(),
                              series.part(),
                              series.shell(),
                              sample.sampleSize(),
                              edges.get(b),
                              edges.get(b + 1),
                              shares[b]));
            });
  }

  private static List<List<String>> rows(String header, Stream<List<?>> body) {
    return Stream.concat(
            Stream.of(List.of(header.split(",", -1))),
            body.map(
                row ->
                    row.stream()
                        .map(
                            cell ->
                                cell instanceof Double number
                                    ? Wording.exact(number)
                                    : cell instanceof Enum<?> choice
                                        ? choice.name().toLowerCase(Locale.ROOT)
                                        : cell.toString())
                        .toList()))
        .toList();
  }
}
