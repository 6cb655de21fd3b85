package org.broadbill.models.internal.continuous;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.continuous.input.Beliefs;

/**
 * Declares each quantity with its prior. Where the config has none, sampling gets a proper prior,
 * and the optimum gets what spict has: no prior, or for a few a very wide normal on the logarithm.
 */
record Declarations(ModelBuilder model, Beliefs priors) {
  private static final Map<String, Double> STABILISERS =
      Map.of(
          "n",
          0.6931472,
          "alpha",
          0.0,
          "beta",
          0.0,
          "P1",
          -0.2234,
          "F1",
          -0.2234,
          "sde",
          -0.9162907);
  private static final double STABILISER_SD = 10;

  /** What spict holds sde at where there is no effort. */
  private static final double IDLE_SDE = 0.2;

  Expr parameter(String name) {
    Expr value = model.parameter(name, Domain.POSITIVE, priors.sampled(name, ""));
    if (isOpen(name, "")) {
      model.flatAtOptimum(name);
      stabilise(name, value);
    } else if (priors.sampled(name, "").isFixed()) {
      // spict keeps its default terms on fixed values, so that its objectives compare.
      if (name.equals("n")) {
        model.addToObjective(onLogarithm(Beliefs.SHAPE, value).negate());
      } else {
        stabilise(name, value);
      }
    }
    return value;
  }

  /** One for each label. With a rough size, they are sampled as multiples of it. */
  Expr parameters(String name, Dimension along, Optional<Expr> size) {
    Map<String, Prior> each = new LinkedHashMap<>();
    along.labels().forEach(label -> each.put(label, priors.sampled(name, label)));
    var all = new PriorsByLabel(null, each);
    Expr values =
        size.map(rough -> model.scaledParameters(name, along, all, rough))
            .orElseGet(() -> model.parameters(name, along, Domain.POSITIVE, all));
    along.labels().stream()
        .filter(label -> isOpen(name, label) && priors.sampled(name, label).isProper())
        .forEach(
            label ->
                model.addToObjective(
                    onLogarithm(priors.sampled(name, label), values.at(along, label))));
    return values;
  }

  Expr seasons() {
    if (isOpen("phi", "")) {
      model.flatAtOptimum("phi");
    }
    return model.parameters(
        "phi", FishingSeason.QUARTER, Domain.REAL, PriorsByLabel.all(priors.sampled("phi", "")));
  }

  /** A first state, which the optimum integrates out with the others. */
  Expr firstState(String name) {
    Prior prior = priors.sampled(name, "");
    if (prior.isFixed()) {
      return model.parameter(name, Domain.POSITIVE, prior);
    }
    if (!prior.isProper()) {
      throw InputException.atKey(
          "priors." + name,
          "this needs a proper distribution. Give a lognormal, a beta, or a uniform with both bounds.");
    }
    Expr value = model.effects(name, prior.above(0).distribution());
    if (isOpen(name, "")) {
      model.addToObjective(onLogarithm(prior, value));
      stabilise(name, value);
    }
    return value;
  }

  /** One SD over another. */
  void ratio(String name, String label, Expr value) {
    priors
        .of(name, label)
        .ifPresentOrElse(
            prior -> model.believe(name, label, value, prior), () -> stabilise(name, value));
  }

  void withoutEffort() {
    stabilise("sde", Expr.of(IDLE_SDE));
  }

  private boolean isOpen(String name, String label) {
    return priors.of(name, label).isEmpty();
  }

  private void stabilise(String name, Expr value) {
    Double mean = STABILISERS.get(name);
    if (mean != null) {
      model.addToObjective(
          Normal.of(Expr.of(mean), Expr.of(STABILISER_SD)).logDensity(value.log()).negate());
    }
  }

  private static Expr onLogarithm(Prior prior, Expr value) {
    return prior.distribution().logDensity(value).plus(value.log());
  }
}
