package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;

/**
 * Models that differ only in the priors of some parameters. They share a likelihood, so one run
 * under a mixture of their priors can be reweighted to each.
 */
public final class PriorMixture {
  private final List<Model> models;
  private final List<String> differing;

  /**
   * Takes models that the caller knows to be the same in all but their parameters' priors.
   *
   * @throws InputException if a prior differs in a way that no reweighting can bridge
   */
  public PriorMixture(List<Model> models) {
    this.models = List.copyOf(models);
    Map<String, Prior> first = models.get(0).priors();
    this.differing =
        first.keySet().stream()
            .filter(
                name ->
                    models.stream().anyMatch(model -> !prior(model, name).equals(first.get(name))))
            .toList();
    for (String name : differing) {
      List<Prior> priors = distinct(name);
      if (priors.stream().anyMatch(prior -> prior.isFixed() || !prior.isProper())) {
        throw new InputException(
            "the prior of " + name + " differs between cells, and in some it is fixed or improper");
      }
      if (priors.stream()
              .map(prior -> List.of(prior.density().lower(), prior.density().upper()))
              .distinct()
              .count()
          > 1) {
        throw new InputException("the bounds of " + name + " differ between cells");
      }
    }
  }

  /** The model whose prior is the sum of the models' priors, each times exp of its log share. */
  public Model mixed(double[] logShares) {
    // Written about the model with the largest share, whose own prior the factor divides out.
    int base = models.size() / 2;
    for (int i = 0; i < logShares.length; i++) {
      base = logShares[i] > logShares[base] ? i : base;
    }
    Model model = models.get(base);
    Expr each = logPriors(model);
    Expr ratios = each.minus(each.at(base)).plus(Expr.of(logShares).minus(logShares[base]));
    return model.withFactor(
        new Labelled(
            List.of("the mixture of priors"), ratios.exp().sum().log().plus(logShares[base])));
  }

  /** For draws of the unknowns, a variable a model: the log density of its priors that differ. */
  public Draws logPriors(Draws unknowns) {
    Model model = models.get(0);
    List<String> names = IntStream.rangeClosed(1, models.size()).mapToObj(String::valueOf).toList();
    return new Derivation(
            model.blocks, List.of(), List.of(new Labelled(names, logPriors(model))), names)
        .over(unknowns);
  }

  /** Each distinct prior is computed once, however many models have it. */
  private Expr logPriors(Model in) {
    Expr total = Expr.of(0).sized(models.size());
    for (String name : differing) {
      Unknown block =
          in.blocks.stream()
              .filter(candidate -> candidate.names().contains(name))
              .findFirst()
              .orElseThrow();
      Expr value = block.value().at(block.names().indexOf(name));
      List<Prior> priors = distinct(name);
      Expr densities =
          Expr.concat(
              priors.stream().map(prior -> prior.density().logDensity(value)).toArray(Expr[]::new));
      total =
          total.plus(
              densities.at(
                  models.stream().mapToInt(model -> priors.indexOf(prior(model, name))).toArray()));
    }
    return total;
  }

  private List<Prior> distinct(String name) {
    return models.stream().map(model -> prior(model, name)).distinct().toList();
  }

  private static Prior prior(Model model, String name) {
    return requireNonNull(model.priors().get(name), name);
  }
}
