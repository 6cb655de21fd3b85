package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Simulated;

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
    ProductionOptions asked = requireNonNullElse(settings.options(), ProductionOptions.NONE);
    ProductionPriors given = requireNonNullElse(settings.priors(), ProductionPriors.NONE);
    ProductionData data = ProductionData.read(settings.data(), asked, notes);
    ProductionOptions options = asked.resolved(data, given.M() != null || given.m() != null);
    ProductionPriors priors = given.resolved(options, data.catches());
    Model model = new PellaTomlinson(data, priors, options).declare();
    // The likelihood does not vanish as K grows or a variance shrinks, so only q may be improper.
    model.requireProperPriors(name -> name.startsWith("q["));
    if (given.r() == null) {
      notes.warn(
          "The prior on r is the default, "
              + priors.r()
              + ". Catch and index data say little about r, so set priors.r from the life history of the species.");
    }
    if (options.isCatchOnly()) {
      notes.remark("No index is fitted: stock status comes from its priors, not from data.");
    }
    if (options.isJabba()) {
      notes.describe(
          "JABBA's form has here %s, a fixed observation error of %s, and soft bounds on P, K, sigma and tau that the table of priors does not show."
              .formatted(
                  options.catchError() == null
                      ? "catch errors by year"
                      : "a catch error of " + Wording.exact(options.catchError()),
                  Wording.exact(requireNonNullElse(options.fixedObsError(), 0.0))));
    }
    if (asked.bmsyOverK() == null && options.bmsyOverK() != null) {
      notes.remark(
          "The curve has JABBA's default Bmsy/K of %s, which makes its shape %s. options.bmsy_k sets another; options.shape_log_sd or priors.m has it estimated."
              .formatted(Wording.exact(options.bmsyOverK()), priors.shape(options)));
    }
    if (options.isJabba() && data.catchErrors().isPresent()) {
      notes.remark(
          "The catch CVs by year become log-scale SDs of sqrt(ln(1 + CV^2)), where JABBA takes its catch.cv as that SD. To match a JABBA value s, give sqrt(exp(s^2) - 1).");
    }
    long flat =
        model.priors().values().stream()
            .filter(prior -> !prior.isProper() && prior.dist().equals("uniform"))
            .count();
    if (flat > 0) {
      notes.remark(
          "A flat prior on q favours a small stock: here it divides the prior of K by K to the power "
              + flat
              + ", which also biases a self-test from the priors. priors.q: {dist: log-uniform} leaves that prior as stated.");
    }
    describeShape(options, priors.shape(options), notes);
    warnOfCutBeliefs(priors, model, options, notes);
    warnOfUnits(requireNonNull(model.priors().get("K")), data, notes);
    // A large grid declares each model many times over, and listens only to the first.
    if (!notes.equals(Notes.NONE)) {
      Supply.check(model, data, options, priors.shape(options), notes);
    }
    return new Setup<>(
        model,
        new ProductionSettings(data.resolved(), priors, options),
        Map.of(),
        new ProductionAnalysis(model, data, options, priors.shape(options)));
  }

  @Override
  public Simulated<ProductionSettings> simulate(
      ProductionSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    Setup<ProductionSettings> setup = setUp(settings, Notes.NONE);
    return ProductionSimulator.simulate(
        setup.model(),
        ((ProductionAnalysis) setup.analysis()).data(),
        setup.settings(),
        given,
        random);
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
      Surplus best =
          jabba && shape != 1
              ? Surplus.withM(Expr.of(K), Expr.of(r), Expr.of(shape))
              : new Surplus(Expr.of(K), Expr.of(r), jabba ? null : Expr.of(shape));
      values.put("Bmsy", best.bMsy().values()[0]);
      values.put("Hmsy", best.hMsy().values()[0]);
      values.put("Fmsy", best.fMsy().values()[0]);
      values.put("MSY", best.msy().values()[0]);
    }
    return values;
  }

  private static void describeShape(ProductionOptions options, Prior shape, Notes notes) {
    if (shape.isProper()) {
      double[] ratios =
          DoubleStream.of(0.025, 0.5, 0.975)
              .map(
                  p ->
                      Dynamics.of(
                              options, Expr.of(1), Expr.of(1), Expr.of(shape.quantile(p)), shape)
                          .curve()
                          .pMsy()
                          .values()[0])
              .toArray();
      notes.describe(
          ratios[0] == ratios[2]
              ? "The shape gives a Bmsy/K of %s.".formatted(Wording.rounded(ratios[1]))
              : "The prior on the shape implies a Bmsy/K of %s (95%%: %s to %s)."
                  .formatted(
                      Wording.rounded(ratios[1]),
                      Wording.rounded(ratios[0]),
                      Wording.rounded(ratios[2])));
    }
  }

  private static void warnOfCutBeliefs(
      ProductionPriors priors, Model model, ProductionOptions options, Notes notes) {
    if (options.isCatchOnly() && model.beliefs().isEmpty()) {
      throw InputException.atKey(
          "options.catch_only",
          "data.last_year cuts off every prior on status, which is all that such a fit rests on. Give one for a year that is kept.");
    }
    if (priors.beliefs() > model.beliefs().size()) {
      notes.warn(
          "A prior on status is for a year after data.last_year or before first_year, and is left out.");
    }
  }

  /** A prior in thousands of tonnes beside catches in tonnes is the usual slip. */
  private static void warnOfUnits(Prior K, ProductionData data, Notes notes) {
    double largest = Arrays.stream(data.catches()).max().orElseThrow();
    double median = K.quantile(0.5);
    if (median < largest || median > 500 * largest) {
      notes.warn(
          "The prior on K has median "
              + Wording.rounded(median)
              + ", and the largest catch is "
              + Wording.rounded(largest)
              + ". Check that priors.K is in the unit of the catches.");
    }
  }
}
