package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.Unknown;

/**
 * Models that differ only in the priors of some parameters. They share a likelihood, so one run
 * under a mixture of their priors can be reweighted to each.
 */
public final class PriorMixture {
  /** The log densities of so many priors are kept at once. */
  private static final int REMEMBERED = 100;

  private final IntFunction<Model> models;
  private final List<Map<String, Prior>> priors;
  private final List<String> differing;

  /**
   * Takes models, by position, that the caller knows to be the same in all but their parameters'
   * priors.
   *
   * @throws InputException if a prior differs in a way that no reweighting can bridge
   */
  public PriorMixture(int count, IntFunction<Model> models) {
    this.models = models;
    this.priors = IntStream.range(0, count).mapToObj(i -> models.apply(i).priors()).toList();
    this.differing =
        priors.get(0).keySet().stream().filter(name -> distinct(name).size() > 1).toList();
    for (String name : differing) {
      List<Prior> own = distinct(name);
      if (own.stream().anyMatch(prior -> prior.isFixed() || !prior.isProper())) {
        throw new InputException(
            "the prior of " + name + " differs between cells, and in some it is fixed or improper");
      }
      if (own.stream()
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
    int base = priors.size() / 2;
    for (int i = 0; i < logShares.length; i++) {
      base = logShares[i] > logShares[base] ? i : base;
    }
    Model model = models.apply(base);
    Expr each = logPriors(model);
    Expr ratios = each.minus(each.at(base)).plus(Expr.of(logShares).minus(logShares[base]));
    return model.withFactor(
        new Labelled(
            List.of("the mixture of priors"), ratios.exp().sum().log().plus(logShares[base]).node));
  }

  /**
   * For each model, the log density of its priors that differ, at every draw of the unknowns, chain
   * after chain.
   */
  public IntFunction<double[]> logPriors(Draws unknowns) {
    Map<List<Object>, double[]> known = new ConcurrentHashMap<>();
    return model -> {
      double[] total = new double[unknowns.chains() * unknowns.iterations()];
      for (String name : differing) {
        Prior prior = requireNonNull(priors.get(model).get(name));
        double[] part = known.get(List.of(name, prior));
        if (part == null) {
          part = logDensities(prior, unknowns.of(name));
          if (known.size() < REMEMBERED) {
            known.put(List.of(name, prior), part);
          }
        }
        add(part, total);
      }
      return total;
    };
  }

  private static double[] logDensities(Prior prior, double[][] chains) {
    double[] draws = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    return prior.density().logDensity(Expr.of(draws)).sized(draws.length).values();
  }

  private static void add(double[] part, double[] total) {
    for (int t = 0; t < total.length; t++) {
      total[t] += part[t];
    }
  }

  /** Each distinct prior is computed once, however many models have it. */
  private Expr logPriors(Model in) {
    Expr total = Expr.of(0).sized(priors.size());
    for (String name : differing) {
      Unknown block =
          in.blocks.stream()
              .filter(candidate -> candidate.names().contains(name))
              .findFirst()
              .orElseThrow();
      Expr value = new Expr(block.value()).at(block.names().indexOf(name));
      List<Prior> own = distinct(name);
      Expr densities =
          Expr.concat(
              own.stream().map(prior -> prior.density().logDensity(value)).toArray(Expr[]::new));
      total =
          total.plus(
              densities.at(
                  priors.stream().mapToInt(each -> own.indexOf(each.get(name))).toArray()));
    }
    return total;
  }

  private List<Prior> distinct(String name) {
    return priors.stream().map(each -> requireNonNull(each.get(name), name)).distinct().toList();
  }
}
