package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;

/**
 * Declares growth, moulting and the sizes of recruits, and fits the measured increments. Default
 * priors are scaled by the classes.
 */
record BiologyParameters(Parameters parameters, SizeData data, SizeOptions options) {
  static final String INCREMENTS = "log_increment";

  Stock declare() {
    Sizes sizes = data.sizes();
    double width = sizes.range() / sizes.count();
    Expr recruits =
        Growth.recruitSizes(
            sizes,
            parameters.one("recruit_size", lognormalWithLogSd(sizes.breaks().get(1), 0.2)),
            parameters.one(
                "recruit_scale", lognormalWithLogSd(width * width / sizes.breaks().get(1), 1)));
    Stock stock =
        new Stock(IntStream.range(0, data.sexes()).mapToObj(this::animal).toList(), recruits);
    if (stock.animals().stream()
        .allMatch(animal -> animal.share() * animal.maturity().sum().values()[0] == 0)) {
      throw InputException.atKey(
          "data.sizes", "no class of the spawning sex is mature. Fill in the maturities.");
    }
    parameters.model.auxiliary("recruit_share", sizes.labels(), recruits);
    return stock;
  }

  private SexBiology animal(int h) {
    Sex sex = Sex.at(h);
    Sizes sizes = data.sizes();
    List<Records.Molt> molts =
        data.records().molts.stream().filter(molt -> molt.sex() == sex).toList();
    boolean tabled =
        BySex.of(options.increments(), sex, SizeOptions.Increments.LINEAR)
            == SizeOptions.Increments.TABLE;
    double typical =
        tabled
            ? table(sex, molts).sum().values()[0] / sizes.count()
            : molts.stream()
                .mapToDouble(Records.Molt::increment)
                .average()
                .orElse(sizes.range() / 6);
    Expr increment = tabled ? table(sex, molts) : line(sex, molts, typical);

    // A gamma's variance is its mean times its scale; this gives the increment a CV of about a
    // quarter.
    double variance = typical * typical / 16;
    Growth form = requireNonNull(options.growth());
    Expr scale =
        parameters.at(
            "growth_scale",
            sex.toString(),
            lognormalWithLogSd(
                variance
                    / (typical + (form == Growth.POSTMOLT ? sizes.midpoint(sizes.count() / 2) : 0)),
                1));
    Expr molting =
        BySex.of(options.molting(), sex, SizeOptions.Molting.ANNUAL) == SizeOptions.Molting.ANNUAL
            ? Expr.of(new double[sizes.count()]).plus(1)
            : Growth.molting(
                sizes,
                parameters.at(
                    "molt_size",
                    sex.toString(),
                    lognormalWithLogSd(sizes.breaks().get(0) + 0.75 * sizes.range(), 0.3)),
                parameters.at("molt_cv", sex.toString(), lognormalWithLogSd(0.1, 0.7)));

    List<String> labels = sizes.labels().stream().map(size -> sex + "," + size).toList();
    parameters.model.auxiliary("mean_increment", labels, increment);
    parameters.model.auxiliary("molt_chance", labels, molting);
    double males = requireNonNull(options.maleShare());
    return SexBiology.of(
        form.matrix(sizes, increment, scale),
        molting,
        data.atSize().weight().get(h),
        data.atSize().maturity().get(h),
        h == 0 ? males : 1 - males);
  }

  /** A line through positive values at the first and last midpoints. */
  private Expr line(Sex sex, List<Records.Molt> molts, double typical) {
    Sizes sizes = data.sizes();
    Expr ends =
        parameters.each(
            "increment", List.of(sex + ",first", sex + ",last"), lognormalWithLogSd(typical, 0.7));
    UnaryOperator<Expr> at =
        x ->
            x.minus(sizes.midpoint(0))
                .over(sizes.midpoint(sizes.count() - 1) - sizes.midpoint(0))
                .times(ends.at(1).minus(ends.at(0)))
                .plus(ends.at(0));
    if (!molts.isEmpty()) {
      List<String> labels =
          IntStream.rangeClosed(1, molts.size()).mapToObj(i -> sex + "," + i).toList();
      Function<ToDoubleFunction<Records.Molt>, double[]> each =
          part -> molts.stream().mapToDouble(part).toArray();
      parameters.model.observe(
          INCREMENTS,
          labels,
          each.apply(molt -> StrictMath.log(molt.increment())),
          Normal.of(
              at.apply(Expr.of(each.apply(Records.Molt::size))).log(),
              parameters.model.given("increment_cv", labels, each.apply(Records.Molt::cv))));
    }
    return at.apply(sizes.midpoints());
  }

  private Expr table(Sex sex, List<Records.Molt> molts) {
    if (!data.atSize().increments().containsKey(sex)
        && !Arrays.equals(
            molts.stream().mapToDouble(Records.Molt::size).toArray(),
            data.sizes().midpoints().values())) {
      throw InputException.atKey(
          "options.increments." + sex,
          "a table needs a column 'increment' in data.sizes, or one row of data.growth at each midpoint. Add one, or make it linear.");
    }
    return requireNonNullElseGet(
        data.atSize().increments().get(sex),
        () -> Expr.of(molts.stream().mapToDouble(Records.Molt::increment).toArray()));
  }
}
