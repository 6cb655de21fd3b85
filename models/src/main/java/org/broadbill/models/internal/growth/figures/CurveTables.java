package org.broadbill.models.internal.growth.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.CurveParameter;
import org.broadbill.models.internal.growth.FittedCurves;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.Traits;
import org.broadbill.models.internal.growth.mixture.ModeTables;
import org.broadbill.models.internal.input.Prose;

/**
 * curves.csv and contrasts.csv.
 *
 * @param shares the main model first, then any that it is averaged with
 */
record CurveTables(List<FittedCurves> shares) {
  private static final int MOST_STEPS = 60;
  private static final int MOST_PAIRS = 66;
  private static final double[] QUANTILES = {0.025, 0.5, 0.975};

  Map<String, Table> all() {
    Map<String, Table> tables = new LinkedHashMap<>(Map.of("curves", curves()));
    if (!contrasts().isEmpty()) {
      tables.put(
          "contrasts",
          ModeTables.table(
              "contrasts.csv",
              String.join(",", Contrast.HEADER),
              contrasts().stream().map(each -> each.cells(CurveTables::exact)).toList()));
    }
    return tables;
  }

  /** One quantity of one group against another, draw by draw. */
  record Contrast(String quantity, String group, String other, Spread difference, Spread ratio) {
    static final List<String> HEADER =
        List.of(
            "quantity",
            "group",
            "other",
            "p_higher",
            "q2.5",
            "q50",
            "q97.5",
            "ratio_q2.5",
            "ratio_q50",
            "ratio_q97.5");

    List<String> cells(DoubleFunction<String> format) {
      DoubleStream numbers =
          DoubleStream.concat(
              DoubleStream.of(1 - difference.shareBelow(Double.MIN_VALUE)),
              Stream.of(difference, ratio).flatMapToDouble(CurveTables::quantiles));
      return Stream.concat(Stream.of(quantity, group, other), numbers.mapToObj(format)).toList();
    }
  }

  /** Round steps up to the oldest fish, or else to the age at 95% of Linf. */
  double[] ages() {
    FittedCurves main = shares.get(0);
    double oldest =
        main.data().aged().stream()
            .filter(AgedFish::isAged)
            .mapToDouble(AgedFish::age)
            .max()
            .orElseGet(
                () ->
                    3
                        / main.groups().stream()
                            .mapToDouble(
                                group ->
                                    Spread.of(main.of(group).asymptotic().K().values()).median())
                            .min()
                            .orElseThrow());
    double end = oldest > 0 && oldest < 500 ? oldest : oldest > 0 ? 500 : 1;
    int hundredths =
        IntStream.of(1, 2, 5, 10, 25, 50, 100, 200, 500, 1000)
            .filter(each -> each * MOST_STEPS >= 100 * end)
            .findFirst()
            .orElseThrow();
    return IntStream.rangeClosed(0, (int) Math.ceil(100 * end / hundredths))
        .mapToDouble(i -> i * hundredths / 100.0)
        .toArray();
  }

  Spread lengths(Traits group, double age) {
    return Spread.of(pooled(group, (fit, own) -> Optional.of(fit.lengthAt(own, age))));
  }

  /** The same numbers serve every age, which keeps the band smooth. */
  Spread newFish(Traits group, double age) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    return Spread.of(pooled(group, (fit, own) -> fit.newFish(own, age, random)));
  }

  /**
   * Between groups that differ in one factor: in length at age, and in parameters that all the
   * models share.
   */
  List<Contrast> contrasts() {
    FittedCurves main = shares.get(0);
    boolean oneCurve =
        shares.stream()
            .allMatch(
                fit ->
                    fit.options().curve() == main.options().curve()
                        && fit.parameters().stream()
                            .map(CurveParameter::name)
                            .toList()
                            .equals(main.parameters().stream().map(CurveParameter::name).toList()));
    Map<String, BiFunction<FittedCurves, Traits, Optional<Expr>>> quantities =
        new LinkedHashMap<>();
    for (CurveParameter each : oneCurve ? main.parameters() : List.<CurveParameter>of()) {
      quantities.put(
          each.name(),
          (fit, group) -> Optional.ofNullable(fit.of(group).values().get(each.name())));
    }
    for (double age : main.options().reportAges()) {
      quantities.put(
          Variables.name("length_at_age", Prose.number(age)),
          (fit, group) -> Optional.of(fit.lengthAt(group, age)));
    }
    List<Contrast> contrasts = new ArrayList<>();
    for (List<Traits> pair : pairs()) {
      quantities.forEach(
          (name, quantity) -> {
            double[] a = pooled(pair.get(0), quantity);
            double[] b = pooled(pair.get(1), quantity);
            if (a.length != b.length) {
              return;
            }
            double[] ratios =
                IntStream.range(0, a.length)
                    .mapToDouble(i -> a[i] > 0 && b[i] > 0 ? a[i] / b[i] : Double.NaN)
                    .toArray();
            if (!Arrays.equals(a, b)) {
              contrasts.add(
                  new Contrast(
                      name,
                      FittedCurves.label(pair.get(0)),
                      FittedCurves.label(pair.get(1)),
                      Spread.of(Expr.of(a).minus(Expr.of(b)).values()),
                      Arrays.stream(ratios).anyMatch(Double::isNaN)
                          ? Spread.of()
                          : Spread.of(ratios)));
            }
          });
    }
    return contrasts;
  }

  private List<List<Traits>> pairs() {
    List<Traits> groups = shares.get(0).groups();
    List<List<Traits>> pairs = new ArrayList<>();
    for (int i = 0; i < groups.size() && pairs.size() <= MOST_PAIRS; i++) {
      for (Traits other : groups.subList(i + 1, groups.size())) {
        if (differInOne(groups.get(i), other)) {
          pairs.add(List.of(groups.get(i), other));
        }
      }
    }
    return pairs.size() > MOST_PAIRS ? List.of() : pairs;
  }

  private static boolean differInOne(Traits a, Traits b) {
    return a.levels().size() == b.levels().size()
        && IntStream.range(0, a.levels().size())
                .filter(k -> !a.levels().get(k).equals(b.levels().get(k)))
                .count()
            == (a.fleet().equals(b.fleet()) ? 1 : 0);
  }

  private Table curves() {
    List<List<String>> rows = new ArrayList<>();
    double[] ages = ages();
    for (Traits group : shares.get(0).groups()) {
      for (double age : ages) {
        Spread fresh = newFish(group, age);
        DoubleStream numbers =
            Stream.of(
                    DoubleStream.of(age),
                    quantiles(lengths(group, age)),
                    DoubleStream.of(fresh.quantile(0.025), fresh.quantile(0.975)))
                .flatMapToDouble(each -> each);
        rows.add(
            Stream.concat(
                    Stream.of(FittedCurves.label(group)), numbers.mapToObj(CurveTables::exact))
                .toList());
      }
    }
    return ModeTables.table("curves.csv", "group,age,q2.5,q50,q97.5,new_q2.5,new_q97.5", rows);
  }

  /** All NaN unless every model has the quantity. */
  private double[] pooled(Traits group, BiFunction<FittedCurves, Traits, Optional<Expr>> quantity) {
    List<Optional<Expr>> each =
        shares.stream()
            .map(fit -> standIn(fit, group).flatMap(own -> quantity.apply(fit, own)))
            .toList();
    return each.stream().allMatch(Optional::isPresent)
        ? each.stream()
            .flatMapToDouble(values -> Arrays.stream(values.orElseThrow().values()))
            .toArray()
        : new double[] {Double.NaN};
  }

  /** A model without a group's own curve gives its fleet's, or its only one. */
  private static Optional<Traits> standIn(FittedCurves fit, Traits group) {
    List<Traits> own = fit.groups();
    return Stream.of(FittedCurves.label(group), group.fleet())
        .flatMap(label -> own.stream().filter(each -> FittedCurves.label(each).equals(label)))
        .findFirst()
        .or(() -> own.size() == 1 ? Optional.of(own.get(0)) : Optional.empty());
  }

  private static DoubleStream quantiles(Spread spread) {
    return Arrays.stream(QUANTILES).map(spread::quantile);
  }

  private static String exact(double value) {
    return Double.isFinite(value) ? Wording.exact(value) : "NA";
  }
}
