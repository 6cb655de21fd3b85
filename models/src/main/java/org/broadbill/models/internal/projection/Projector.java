package org.broadbill.models.internal.projection;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection.Plan;
import org.broadbill.core.model.Projection.Year;

/**
 * Runs any model's stock on from its last fitted year, under one harvest policy a year.
 *
 * @param open the start of the last year, if a plan may set its catch
 */
public record Projector(int lastYear, Plan plan, FishedYear last, Optional<ProjectedStock> open) {
  /** A catch within this share of what was wanted counts as taken in full. */
  private static final double ROUNDING = 1e-6;

  /** From a last year whose arrays are known numbers along {@link Dimension#ofDraws}. */
  public List<Year> overDraws(Draws unknowns, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    Dimension draw = Dimension.ofDraws(unknowns);
    Function<List<Dimension>, Expr> normals =
        along -> {
          Dimension[] all =
              Stream.concat(along.stream(), Stream.of(draw)).toArray(Dimension[]::new);
          int count = Expr.of(0).along(all).size();
          return Expr.of(normal.samples(count).toArray()).along(all);
        };
    return run(t -> new ProcessErrors(plan.noise(), normals));
  }

  /**
   * From a last year whose arrays are the model's own expressions in its unknowns, which are then
   * worked out for each draw. Such a stock has one process error a year.
   */
  public List<Year> overUnknowns(Model model, Draws unknowns, UniformRandomProvider random) {
    List<Year> years = new ArrayList<>();
    UnaryOperator<Expr> endToEnd =
        normals -> {
          years.addAll(run(t -> new ProcessErrors(plan.noise(), along -> normals.at(t))));
          List<Expr> parts = new ArrayList<>();
          for (Year y : years) {
            parts.addAll(List.of(y.wanted(), y.taken(), y.biomass(), y.status(), y.pressure()));
            parts.addAll(y.others().values());
          }
          return Expr.concat(parts.toArray(Expr[]::new));
        };
    Iterator<Expr> parts =
        model.evaluate(unknowns, plan.yearly().size(), endToEnd, random).iterator();
    years.replaceAll(
        y ->
            new Year(
                y.year(),
                parts.next(),
                parts.next(),
                parts.next(),
                parts.next(),
                parts.next(),
                replaced(y.others(), parts)));
    return years;
  }

  /** The status quo of an interim year is the year before. That of the policies stays put. */
  private List<Year> run(IntFunction<ProcessErrors> errors) {
    Step step =
        plan.lastYear()
            .map(policy -> step(lastYear, open.orElseThrow(), policy, last.taken(), last.rate()))
            .orElseGet(() -> new Step(report(lastYear, last.taken(), last), last));
    List<Year> years = new ArrayList<>(List.of(step.year));
    Expr lastCatch = last.taken();
    Expr lastRate = last.rate();
    for (Policy policy : plan.yearly()) {
      int t = years.size() - 1;
      ProjectedStock stock = step.fished.next().apply(errors.apply(t));
      if (t <= plan.interim().size()) {
        lastCatch = step.year.taken();
        lastRate = stock.statusQuo(step.fished.rate());
      }
      step = step(lastYear + t + 1, stock, policy, lastCatch, lastRate);
      years.add(step.year);
    }
    return years;
  }

  private record Step(Year year, FishedYear fished) {}

  private static Step step(
      int year, ProjectedStock stock, Policy policy, Expr lastCatch, Expr lastRate) {
    Expr asked =
        stock
            .bases()
            .of(policy, lastCatch, lastRate)
            .times(policy.value())
            .times(policy.ramp(stock.status()));
    boolean rate = policy.kind() == Policy.Kind.RATE;
    Expr level = rate ? stock.levelAtRate(asked) : stock.levelTaking(asked);
    FishedYear fished = stock.fishedAt(level);
    return new Step(report(year, rate ? stock.catchAt(level) : asked, fished), fished);
  }

  private static Year report(int year, Expr wanted, FishedYear fished) {
    Expr met = wanted.times(1 - ROUNDING).below(fished.taken());
    Expr taken = wanted.times(met).plus(fished.taken().times(Expr.of(1).minus(met)));
    Map<String, Expr> others = new TreeMap<>(fished.others());
    others.put("H", fished.rate());
    return new Year(
        year, wanted, taken, fished.biomass(), fished.status(), fished.pressure(), others);
  }

  private static Map<String, Expr> replaced(Map<String, Expr> named, Iterator<Expr> values) {
    Map<String, Expr> all = new TreeMap<>();
    named.keySet().forEach(name -> all.put(name, values.next()));
    return all;
  }
}
