package org.broadbill.models.internal.projection;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection.Noise;
import org.broadbill.core.model.Projection.Year;

/** Runs any model's stock on from its last fitted year, under one harvest policy a year. */
public record Projector(int lastYear, List<Policy> policies, Noise noise) {
  /** A catch within this share of what was wanted counts as taken in full. */
  private static final double ROUNDING = 1e-6;

  /** From a last year whose arrays are known numbers along {@link Dimension#ofDraws}. */
  public List<Year> overDraws(FishedYear last, Draws unknowns, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    Dimension draw = Dimension.ofDraws(unknowns);
    Function<List<Dimension>, Expr> normals =
        along -> {
          Dimension[] all =
              Stream.concat(along.stream(), Stream.of(draw)).toArray(Dimension[]::new);
          int count = Expr.of(0).along(all).size();
          return Expr.of(normal.samples(count).toArray()).along(all);
        };
    return run(last, t -> new ProcessErrors(noise, normals));
  }

  /**
   * From a last year whose arrays are the model's own expressions in its unknowns, which are then
   * worked out for each draw. Such a stock has one process error a year.
   */
  public List<Year> overUnknowns(
      FishedYear last, Model model, Draws unknowns, UniformRandomProvider random) {
    Function<Expr, Expr> endToEnd =
        normals ->
            Expr.concat(
                run(last, t -> new ProcessErrors(noise, along -> normals.at(t))).stream()
                    .flatMap(
                        y ->
                            Stream.of(y.wanted(), y.taken(), y.biomass(), y.status(), y.pressure()))
                    .toArray(Expr[]::new));
    Iterator<Expr> parts =
        model.evaluate(unknowns, policies.size(), endToEnd::apply, random).iterator();
    return IntStream.rangeClosed(lastYear, lastYear + policies.size())
        .mapToObj(
            year ->
                new Year(
                    year, parts.next(), parts.next(), parts.next(), parts.next(), parts.next()))
        .toList();
  }

  private List<Year> run(FishedYear last, IntFunction<ProcessErrors> errors) {
    List<Year> years = new ArrayList<>(List.of(report(lastYear, last.taken(), last)));
    FishedYear fished = last;
    for (int t = 0; t < policies.size(); t++) {
      Policy policy = policies.get(t);
      ProjectedStock stock = fished.next().apply(errors.apply(t));
      Expr asked =
          stock.bases().of(policy).times(policy.value()).times(policy.ramp(stock.status()));
      boolean rate = policy.kind() == Policy.Kind.RATE;
      Expr level = rate ? stock.levelAtRate(asked) : stock.levelTaking(asked);
      fished = stock.fishedAt(level);
      years.add(report(lastYear + t + 1, rate ? stock.catchAt(level) : asked, fished));
    }
    return years;
  }

  private static Year report(int year, Expr wanted, FishedYear fished) {
    Expr met = wanted.times(1 - ROUNDING).below(fished.taken());
    Expr taken = wanted.times(met).plus(fished.taken().times(Expr.of(1).minus(met)));
    return new Year(year, wanted, taken, fished.biomass(), fished.status(), fished.pressure());
  }
}
