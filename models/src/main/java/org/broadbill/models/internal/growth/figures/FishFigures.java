package org.broadbill.models.internal.growth.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.DataFrame;
import org.broadbill.models.internal.growth.FittedCurves;
import org.broadbill.models.internal.growth.GrowthModel;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.Traits;

/** Groups side by side, and how single fish lie about their curves. */
record FishFigures(FittedCurves fit) {
  private static final int MOST_OVERLAID = 7;
  private static final int MOST_CONTRASTS = 60;

  /** Every group's curve in one panel, with the range of a new fish. */
  Optional<Exhibit> overlay() {
    var tables = new CurveTables(List.of(fit));
    double[] ages = tables.ages();
    List<Traits> groups =
        fit.options().fleets().stream().limit(MOST_OVERLAID).map(Traits::of).toList();
    if (groups.size() == 1 && Double.isNaN(tables.newFish(groups.get(0), 1).median())) {
      return Optional.empty();
    }
    List<Layer> layers = new ArrayList<>();
    for (Traits group : groups) {
      Ink ink = Ink.nth(groups.indexOf(group));
      String name = fit.data().hasFleets() ? group.fleet() : "Curve";
      List<Spread> curve = Arrays.stream(ages).mapToObj(age -> tables.lengths(group, age)).toList();
      List<Spread> fresh = Arrays.stream(ages).mapToObj(age -> tables.newFish(group, age)).toList();
      layers.add(
          Layer.of(Mark.BAND, "", ink, ages, Spread.each(curve, 0.025), Spread.each(curve, 0.975)));
      layers.add(Layer.of(Mark.LINE, name, ink, ages, Spread.each(curve, 0.5)));
      layers.add(Layer.of(Mark.DASHED, "", ink, ages, Spread.each(fresh, 0.025)));
      layers.add(Layer.of(Mark.DASHED, "", ink, ages, Spread.each(fresh, 0.975)));
    }
    String age = fit.data().aged().isEmpty() ? "Age since length zero (years)" : "Age (years)";
    return Optional.of(
        new Figure(
            "Length at age",
            "The %s curve. Shading is its 95%% interval, and any dashes enclose 95%% of new fish. curves.csv has the numbers."
                .formatted(fit.options().curve().title),
            List.of(
                new Panel(
                    "",
                    Axis.between(age, 0, ages[ages.length - 1]),
                    Axis.fromZero(lengths("Length")),
                    layers))));
  }

  Optional<Exhibit> contrasts() {
    List<List<String>> rows =
        new CurveTables(List.of(fit))
            .contrasts().stream()
                .map(each -> each.cells(value -> Double.isNaN(value) ? "" : Wording.rounded(value)))
                .toList();
    return rows.isEmpty() || rows.size() > MOST_CONTRASTS
        ? Optional.empty()
        : Optional.of(
            new Exhibit.Listing(
                "Contrasts",
                "Each group less the other, and over it, within each draw. p_higher is the chance that the difference is positive.",
                CurveTables.Contrast.HEADER,
                rows));
  }

  List<Exhibit> residuals() {
    List<Exhibit> figures = new ArrayList<>();
    List<AgedFish> aged = fit.data().aged().stream().filter(AgedFish::isAged).toList();
    if (!aged.isEmpty()) {
      var fish = DataFrame.ofFish("fish", aged).some(GrowthModel.MOST_FITTED);
      double[] fitted = medians(GrowthModel.FITTED_AGES, fish);
      double[] residuals =
          fish.column(AgedFish::length).minus(Expr.of(fitted).along(fish.dimension())).values();
      figures.add(
          residuals(
              "Residuals of aged fish",
              residuals,
              Map.entry("Age (years)", fish.column(AgedFish::age).values()),
              Map.entry(lengths("Fitted length"), fitted)));
    }
    if (!fit.data().tagged().isEmpty()) {
      var fish = DataFrame.ofFish("tag", fit.data().tagged()).some(GrowthModel.MOST_FITTED);
      double[] residuals =
          fish.column(TaggedFish::recapture)
              .minus(Expr.of(medians(GrowthModel.FITTED_TAGS, fish)).along(fish.dimension()))
              .values();
      figures.add(
          residuals(
              "Residuals of tagged fish",
              residuals,
              Map.entry("Years at large", fish.column(TaggedFish::years).values()),
              Map.entry(lengths("Length at release"), fish.column(TaggedFish::release).values())));
    }
    return figures;
  }

  private double[] medians(String auxiliary, DataFrame<?> fish) {
    return Spread.each(Spread.of(fit.draws(), auxiliary, fish.dimension().labels()), 0.5);
  }

  private Figure residuals(
      String title,
      double[] residuals,
      Map.Entry<String, double[]> first,
      Map.Entry<String, double[]> second) {
    return new Figure(
        title,
        "Each length less its median fit, for at most %d fish. A trend means the wrong curve, and a funnel the wrong error."
            .formatted(GrowthModel.MOST_FITTED),
        Stream.of(first, second)
            .map(
                x ->
                    Panel.of(
                        "",
                        Axis.of(x.getKey()),
                        Axis.of(lengths("Residual")),
                        Layer.level("", 0),
                        Layer.of(Mark.CLOUD, "", Ink.BLACK, x.getValue(), residuals)))
            .toList());
  }

  private String lengths(String name) {
    return name + " (" + fit.options().unit() + ")";
  }
}
