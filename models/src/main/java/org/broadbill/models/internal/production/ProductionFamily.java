package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;

/** {@code model: production}. */
public final class ProductionFamily implements ModelFamily<ProductionSettings> {
  @Override
  public String name() {
    return "production";
  }

  @Override
  public String description() {
    return "State-space Pella-Tomlinson surplus production, from catches and abundance indices";
  }

  @Override
  public Class<ProductionSettings> settingsType() {
    return ProductionSettings.class;
  }

  @Override
  public Setup<ProductionSettings> setUp(ProductionSettings settings, Notes notes) {
    if (settings.data() == null) {
      throw InputException.atKey(
          "data", "this is required. Name the tables under data.catch and data.index.");
    }
    ProductionData data = ProductionData.read(settings.data(), notes);
    ProductionSettings.Priors given =
        requireNonNullElse(settings.priors(), ProductionSettings.Priors.NONE);
    ProductionPriors priors = given.withDefaults(data.catches());
    Model model = PellaTomlinson.declare(data, priors);
    // The likelihood does not vanish as K grows or a variance shrinks, so only q may be improper.
    model.requireProperPriors(name -> name.startsWith("q["));
    requireObservationError(model, data);
    if (given.r() == null) {
      notes.warn(
          "The prior on r is the default, "
              + priors.r()
              + ". Catch and index data say little about r, so set priors.r from the life history of the species.");
    }
    warnOfUnits(model.priors().getOrDefault("K", priors.K()), data, notes);
    return new Setup<>(
        model,
        new ProductionSettings(
            data.resolved(),
            ProductionSettings.Priors.of(priors),
            new ProductionSettings.Options()),
        Map.of());
  }

  @Override
  public List<String> exampleFiles() {
    Stream<String> configs =
        Stream.of("fit.yaml", "grid.yaml", "grid-northern.yaml", "grid-eastern.yaml", "README.md");
    Stream<String> tables =
        Stream.of("single", "northern", "eastern")
            .flatMap(stock -> Stream.of(stock + "-catch.csv", stock + "-cpue.csv"));
    return Stream.concat(configs, tables)
        .map(file -> "/org/broadbill/examples/swordfish/" + file)
        .toList();
  }

  /** The reference points of the averaged K, r and M, as Ishimura and Brodziak (2009) give them. */
  @Override
  public Map<String, Double> plugIn(Map<String, Double> means) {
    Double K = means.get("K");
    Double r = means.get("r");
    Double M = means.get("M");
    Map<String, Double> values = new LinkedHashMap<>();
    if (K != null && r != null && M != null && K > 0 && r > 0 && M > 0) {
      var best = new ReferencePoints(Expr.of(K), Expr.of(r), Expr.of(M));
      values.put("Bmsy", best.bMsy().values()[0]);
      values.put("Hmsy", best.hMsy().values()[0]);
      values.put("Fmsy", best.fMsy().values()[0]);
      values.put("MSY", best.msy().values()[0]);
    }
    return values;
  }

  private static void requireObservationError(Model model, ProductionData data) {
    double[] se = data.se();
    int[] seriesOf = data.seriesOf();
    for (int i = 0; i < se.length; i++) {
      String series = data.series().get(seriesOf[i]);
      if (se[i] == 0 && Prior.fixed(0).equals(model.priors().get("tau2[" + series + "]"))) {
        throw InputException.atKey(
            "priors.tau2",
            "it is fixed at 0, and '"
                + series
                + "' has no SE above 0 in "
                + data.years().get(data.yearOf()[i])
                + ", which leaves no observation error. Give tau2 a value above 0 or a distribution, or give SEs.");
      }
    }
  }

  /** A prior in thousands of tonnes beside catches in tonnes is the usual slip. */
  private static void warnOfUnits(Prior K, ProductionData data, Notes notes) {
    double largest = Arrays.stream(data.catches()).max().orElseThrow();
    double median = K.quantile(0.5);
    if (median < largest || median > 500 * largest) {
      notes.warn(
          "The prior on K has median "
              + Numbers.rounded(median)
              + ", and the largest catch is "
              + Numbers.rounded(largest)
              + ". Check that priors.K is in the unit of the catches.");
    }
  }
}
