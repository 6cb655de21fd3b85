package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Distributions;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;
import org.broadbill.models.internal.growth.input.Selection;
import org.broadbill.models.internal.growth.input.Traits;
import org.broadbill.models.internal.input.Prose;

/** Lengths at age, which are normal or lognormal about the curve. */
public final class AgeLikelihood {
  private final Hierarchy above;
  private final ModelBuilder model;
  private final Predictors predictors;
  private final Optional<Selection> selection;
  private final DataFrame<AgedFish> fish;
  private final Expr sigma;

  /** Fish of one kind have the same distribution of length. */
  private record Kind(Traits traits, double age) {}

  AgeLikelihood(Hierarchy above, Predictors predictors, GrowthData data) {
    this.above = above;
    this.predictors = predictors;
    model = above.model();
    selection = data.selection();
    fish = DataFrame.ofFish("fish", data.aged());
    boolean normal = above.options().error() == Scatter.NORMAL;
    sigma = above.errorSd("sigma_age", Prior.halfNormal(normal ? 0.2 * above.options().Ls() : 0.3));
  }

  void declare() {
    if (fish.rows().stream().allMatch(AgedFish::isCertain)) {
      knownAges();
    } else {
      unknownAges();
    }
    var shown =
        DataFrame.ofFish("fish", fish.rows().stream().filter(AgedFish::isAged).toList())
            .some(GrowthModel.MOST_FITTED);
    model.auxiliary(
        GrowthModel.FITTED_AGES,
        predictors.at(shown.map(AgedFish::traits)).lengthAt(shown.column(AgedFish::age)));
  }

  /** The ages that a fish can truly have: every whole one in their range, or else those seen. */
  public static List<Double> trueAges(List<AgedFish> aged) {
    double[] seen =
        aged.stream()
            .flatMapToDouble(
                one ->
                    one.isCertain()
                        ? DoubleStream.of(one.age())
                        : one.readings().stream().mapToDouble(read -> read))
            .distinct()
            .sorted()
            .toArray();
    boolean whole =
        Arrays.stream(seen).allMatch(age -> age % 1 == 0) && seen[seen.length - 1] - seen[0] < 200;
    return (whole
            ? DoubleStream.iterate(seen[0], age -> age <= seen[seen.length - 1], age -> age + 1)
            : Arrays.stream(seen))
        .boxed()
        .toList();
  }

  /** A reading is this normal, rounded, with zero taking the lower tail (Richards et al. 1992). */
  public static Normal reading(Expr age, Expr cv) {
    return Normal.of(age, cv.times(age.atLeast(1)));
  }

  private void knownAges() {
    model.given("fish_age", fish.column(AgedFish::age));
    var kinds = fish.distinct("kind", one -> new Kind(one.traits(), one.age()));
    Distribution length =
        lengths(kinds.frame().map(Kind::traits), kinds.frame().column(Kind::age), kinds.lookup());
    Expr observed = fish.column(AgedFish::length);
    if (above.options().grouping().individual().isEmpty()) {
      model.observe("fish_length", observed, length);
    } else {
      model.observeGroups(
          "fish_length", observed, byIndividual(length.logDensity(observed)), length);
    }
  }

  /** Each fish gives the sum over true ages of P[age] f(length | age) Pr(what was read | age). */
  private void unknownAges() {
    List<Double> ages = trueAges(fish.rows());
    Dimension age = Dimension.of("age", ages.stream().map(Prose::number).toList());
    Expr years = Expr.of(ages.stream().mapToDouble(each -> each).toArray()).along(age);
    var alike = fish.distinct("alike", one -> one);
    DataFrame<AgedFish> cases = alike.frame();
    var kinds = cases.distinct("kind", AgedFish::traits);
    Dimension fleet =
        above.fleet().only(cases.rows().stream().map(AgedFish::fleet).distinct().sorted().toList());
    Expr shares =
        age.size() == 1
            ? Expr.of(1)
            : model.parameter(
                "age_share", Distributions.dirichlet(Expr.of(1).along(age), age), fleet, age);
    Expr possible =
        age.stack(
            label ->
                cases.column(
                    one -> !one.isCertain() || Prose.number(one.age()).equals(label) ? 1 : 0));
    Expr logJoint =
        lengths(kinds.frame(), years, kinds.lookup())
            .logDensity(cases.column(AgedFish::length))
            .plus(logReadings(cases, years));
    Expr total =
        logJoint
            .exp()
            .times(shares.at(cases.into(fleet, AgedFish::fleet)))
            .times(possible)
            .sum(age);
    // The floor keeps the logarithm finite far from the posterior.
    Expr terms = total.plus(1e-290).log().at(alike.lookup());
    model.given("fish_age", fish.column(AgedFish::age));
    model.observeGroups(
        "fish_length_and_age",
        fish.column(AgedFish::length),
        above.options().grouping().individual().isEmpty() ? terms : byIndividual(terms),
        null);
  }

  private Expr logReadings(DataFrame<AgedFish> cases, Expr years) {
    int readers = cases.rows().stream().mapToInt(one -> one.readings().size()).max().orElseThrow();
    if (readers == 0) {
      return Expr.of(0);
    }
    Expr cv = above.parameter("reading_cv", POSITIVE, Prior.lognormalWithLogSd(0.1, 1));
    var read =
        Dimension.range(
            "reading",
            0,
            cases.rows().stream().flatMap(one -> one.readings().stream()).reduce(0, Math::max));
    Expr lower =
        Expr.of(
                IntStream.range(0, read.size())
                    .mapToDouble(r -> r == 0 ? Double.NEGATIVE_INFINITY : r - 0.5)
                    .toArray())
            .along(read);
    Expr table = reading(years, cv).logProbability(lower, read.values().plus(0.5));
    Expr sum = Expr.of(0);
    for (int j : IntStream.range(0, readers).toArray()) {
      Expr own =
          table.at(cases.into(read, one -> j < one.readings().size() ? one.readings().get(j) : 0));
      sum = sum.plus(own.times(cases.column(one -> j < one.readings().size() ? 1 : 0)));
    }
    return sum;
  }

  /** The curve is worked out once for each kind, and the lookup leads there from the fish. */
  private Distribution lengths(DataFrame<Traits> kinds, Expr age, Lookup kindOf) {
    Expr mean = predictors.at(kinds).lengthAt(age);
    Expr sd = sigma.at(kinds.into(above.fleet(), Traits::fleet));
    Distribution all = scatter(above.options(), mean.at(kindOf), sd.at(kindOf));
    return selection.isEmpty()
        ? all
        : new SelectedLengths(
            all,
            selection.get(),
            SelectedLengths.logKept(scatter(above.options(), mean, sd), selection.get())
                .at(kindOf));
  }

  static Distribution scatter(GrowthOptions options, Expr mean, Expr sd) {
    return options.error() == Scatter.NORMAL ? Normal.of(mean, sd) : LogNormal.of(mean, sd);
  }

  /** Cross-validation then leaves out a whole fish at a time. */
  private Expr byIndividual(Expr terms) {
    var individual =
        Dimension.of(
            "individual",
            fish.rows().stream()
                .map(one -> one.traits().individual())
                .distinct()
                .sorted()
                .toList());
    return terms.sumBy(fish.into(individual, one -> one.traits().individual()));
  }
}
