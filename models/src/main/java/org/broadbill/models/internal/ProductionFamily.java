package org.broadbill.models.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.production.PellaTomlinson;
import org.broadbill.models.internal.production.ProductionCurve;
import org.broadbill.models.internal.production.figures.ProductionAnalysis;
import org.broadbill.models.internal.production.input.CurveShape;
import org.broadbill.models.internal.production.input.LastReading;
import org.broadbill.models.internal.production.input.ProductionInput;
import org.broadbill.models.internal.production.input.ProductionSettings;
import org.broadbill.models.internal.production.input.ProductionSpec;
import org.broadbill.models.internal.production.simulation.ProductionPriorChecks;
import org.broadbill.models.internal.production.simulation.ProductionProjection;
import org.broadbill.models.internal.production.simulation.ProductionSimulator;

/** {@code model: production}. */
public final class ProductionFamily implements ModelFamily<ProductionSettings> {
  private final LastReading tables = new LastReading();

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
    ProductionInput input = ProductionInput.read(settings, notes, tables);
    ProductionSpec spec = input.spec();
    Model model = PellaTomlinson.of(spec);
    new ProductionPriorChecks(model, spec, notes).run(input.priors().statusCount());
    var analysis =
        new ProductionAnalysis(
            input.data(), input.options(), new ProductionProjection(model, spec));
    return new Setup<>(model, input.settings(), Map.of(), analysis);
  }

  @Override
  public Simulated<ProductionSettings> simulate(
      ProductionSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    ProductionInput input = ProductionInput.read(settings, Notes.NONE);
    return ProductionSimulator.simulate(input, PellaTomlinson.of(input.spec()), given, random);
  }

  @Override
  public List<String> exampleFiles() {
    Stream<String> configs =
        Stream.of(
            "fit.yaml",
            "grid.yaml",
            "grid-northern.yaml",
            "grid-eastern.yaml",
            "batch.yaml",
            "stocks.yaml",
            "stocks.csv",
            "README.md");
    Stream<String> tables =
        Stream.of("single", "northern", "eastern")
            .flatMap(stock -> Stream.of(stock + "-catch.csv", stock + "-cpue.csv"));
    return Stream.concat(configs, tables)
        .map(file -> "/org/broadbill/examples/swordfish/" + file)
        .toList();
  }

  /**
   * The reference points of the averaged K, r and shape, as Ishimura and Brodziak (2009) give them.
   * The shape is M or JABBA's m, which only their case tells apart.
   */
  @Override
  public Map<String, Double> plugIn(Map<String, Double> means) {
    // The map itself may ignore case.
    boolean jabba = Set.copyOf(means.keySet()).contains("m");
    Double K = means.get("K");
    Double r = means.get("r");
    Double shape = means.get(jabba ? "m" : "M");
    Map<String, Double> values = new LinkedHashMap<>();
    if (K != null && r != null && shape != null && K > 0 && r > 0 && shape > 0) {
      CurveShape form = new CurveShape(jabba, Prior.fixed(shape));
      ProductionCurve best = ProductionCurve.of(form, Expr.of(K), Expr.of(r), Expr.of(shape));
      values.put("Bmsy", best.bMsy().values()[0]);
      values.put("Hmsy", best.hMsy().values()[0]);
      values.put("Fmsy", best.fMsy().values()[0]);
      values.put("MSY", best.msy().values()[0]);
    }
    return values;
  }
}
