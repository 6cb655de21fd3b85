package org.broadbill.core.model;

import static org.broadbill.core.Wording.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.Laplace;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.laplace.DeltaMethod;
import org.broadbill.core.internal.laplace.Minimum;
import org.broadbill.core.internal.laplace.Multistart;
import org.broadbill.core.internal.laplace.QuasiNewton;
import org.broadbill.core.internal.laplace.QuasiNewton.Effort;
import org.broadbill.core.internal.laplace.QuasiNewton.End;
import org.broadbill.core.internal.sparse.SparsePrecision;

/** Searches for a model's marginal mode from several starts, and reports the best. */
final class Optimization {
  /** Random points that one start may try before the marginal exists at one. */
  private static final int MOST_TRIES = 50;

  /** Objectives closer than this are not told apart in a warning. */
  private static final double TIE = 1e-4;

  /** If no start converges, so many more look for an optimum within this of the lowest end. */
  private static final int FURTHER_STARTS = 10;

  private static final double AS_LOW = 1;

  private static final int DRAWS = 1000;

  private final Model model;
  private final JointDensity joint;
  private final Laplace laplace;
  private final List<Labelled> variables;

  Optimization(Model model, List<Labelled> variables) {
    this.model = model;
    this.joint = model.objective();
    this.laplace = new Laplace(joint);
    this.variables = variables;
  }

  Optima run(int starts, long seed) {
    List<UniformRandomProvider> streams = Streams.of(seed, 0, starts);
    Multistart survey = laplace.search(streams.get(0));
    List<End> ends = descents(survey, streams);
    ends.forEach(survey::consider);
    Optimum best = best(ends, seed);
    if (!best.converged()) {
      best =
          smoothBeside(ends.get(0), streams.get(0))
              .map(end -> best(sorted(ends, end), seed))
              .orElse(best);
    }
    return new Optima(
        best, new Modes(model, new ModeSearch(laplace, survey, streams.get(0))).all());
  }

  /** The lowest point can lie on a plateau, with an optimum next to it that is all but as low. */
  private Optional<End> smoothBeside(End lowest, UniformRandomProvider random) {
    return Stream.generate(
            () ->
                QuasiNewton.minimise(
                    laplace.marginal, laplace.starts.random(random, 1), Effort.ROUGH))
        .limit(FURTHER_STARTS)
        .filter(end -> end.settled() && end.value() < lowest.value() + AS_LOW)
        .flatMap(end -> descend(end.point()).stream())
        .sorted(Comparator.comparingDouble(End::value))
        .filter(end -> new Minimum(laplace.marginal, end).precision().isPresent())
        .findFirst();
  }

  private static List<End> sorted(List<End> ends, End more) {
    return Stream.concat(ends.stream(), Stream.of(more))
        .sorted(Comparator.comparingDouble(End::value))
        .toList();
  }

  private Optimum best(List<End> ends, long seed) {
    Map<Minimum, Integer> optima = distinct(ends);
    Minimum best =
        optima.keySet().stream()
            .findFirst()
            .orElseGet(() -> new Minimum(laplace.marginal, ends.get(0)));
    return new Optimum(
        estimates(best),
        best.end.value(),
        best.end.largestSlope(),
        optima.entrySet().stream()
            .map(found -> new Optimum.Local(found.getKey().end.value(), found.getValue()))
            .toList(),
        optima.isEmpty() ? failures(best) : doubts(best, optima.size(), ends.get(0)),
        best.precision()
            .map(precision -> draws(best.end.point(), precision, Streams.of(seed, 1, 1).get(0))));
  }

  private Draws draws(double[] mode, SparsePrecision precision, UniformRandomProvider random) {
    Program.Frame natural = joint.unknowns().newFrame();
    List<String> names = model.unknowns();
    double[][][] draws = new double[names.size()][1][DRAWS];
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] z = new double[mode.length];
    double[] x = new double[mode.length];
    double[] values = new double[names.size()];
    for (int i = 0; i < DRAWS; i++) {
      Arrays.setAll(z, k -> normal.sample());
      precision.stretch(z, x);
      Arrays.setAll(x, k -> x[k] + mode[k]);
      natural.run(x, values);
      for (int k = 0; k < values.length; k++) {
        draws[k][0][i] = values[k];
      }
    }
    return new Draws(names, draws);
  }

  /**
   * Where the starts ended, lowest first. The first is the survey's lowest smooth optimum, if it
   * has one; the rest roam.
   */
  private List<End> descents(Multistart survey, List<UniformRandomProvider> streams) {
    List<End> ends = new ArrayList<>();
    survey.basins().stream()
        .map(basin -> basin.end)
        .min(Comparator.comparing(end -> !end.settled()))
        .flatMap(end -> descend(end.point()))
        .or(() -> descendFromRandom(streams.get(0)))
        .ifPresent(ends::add);
    streams.stream().skip(1).forEach(random -> descendFromRandom(random).ifPresent(ends::add));
    if (ends.isEmpty()) {
      throw noStart(survey.bestStart(streams.get(0)));
    }
    ends.sort(Comparator.comparingDouble(End::value));
    return ends;
  }

  private Optional<End> descendFromRandom(UniformRandomProvider random) {
    return Stream.generate(() -> descend(laplace.starts.random(random, 1)))
        .limit(MOST_TRIES)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<End> descend(double[] start) {
    return Optional.of(QuasiNewton.minimise(laplace.marginal, start, Effort.FULL))
        .filter(end -> Double.isFinite(end.value() + end.largestSlope()));
  }

  private InputException noStart(double[] x) {
    return new InputException(
        Double.isFinite(laplace.marginal.joint(x))
            ? "The latent values have no smooth mode at any starting point, so the Laplace approximation does not exist there. Sample the model instead."
            : "No starting point is possible: at the last, "
                + joint.explain(x)
                + ". Check that value, and that the priors are in the units of the data.");
  }

  /** The optima in the order of the ends, each with the number that reached it. */
  private Map<Minimum, Integer> distinct(List<End> ends) {
    Map<Minimum, Integer> optima = new LinkedHashMap<>();
    for (End end : ends) {
      Minimum minimum =
          optima.keySet().stream()
              .filter(known -> known.matches(end))
              .findFirst()
              .orElseGet(() -> new Minimum(laplace.marginal, end));
      if (minimum.precision().isPresent()) {
        optima.merge(minimum, 1, Integer::sum);
      }
    }
    return optima;
  }

  private List<Optimum.Estimate> estimates(Minimum best) {
    var delta =
        new DeltaMethod(
            joint.inputs(),
            joint.inCoordinates(variables.stream().map(Labelled::values).toList()),
            best.end.point());
    double[] values = delta.values();
    double[] errors = new double[values.length];
    Arrays.fill(errors, Double.NaN);
    errors = best.precision().map(delta::standardErrors).orElse(errors);
    List<Optimum.Estimate> estimates = new ArrayList<>();
    for (String name : Labelled.names(variables)) {
      int i = estimates.size();
      boolean exists = Double.isFinite(values[i]);
      estimates.add(
          new Optimum.Estimate(
              name,
              exists ? values[i] : Double.NaN,
              exists && Double.isFinite(errors[i]) ? errors[i] : Double.NaN));
    }
    return estimates;
  }

  private List<String> failures(Minimum stop) {
    if (stop.flatDirections().isEmpty()) {
      return List.of(
          "The search stopped short of a smooth optimum, with a gradient of "
              + rounded(stop.end.largestSlope())
              + ". Try more starts, or sample the model instead.");
    }
    List<String> parameters =
        joint.free.stream()
            .filter(block -> !(block instanceof Unknown.Latent))
            .flatMap(block -> block.coordinates().names().stream())
            .toList();
    return stop.flatDirections().stream()
        .map(
            members ->
                "The Hessian is singular: the objective is flat, or has no smooth minimum, along "
                    + String.join(", ", members.stream().map(parameters::get).toList())
                    + (members.size() > 1 ? " together. Fix one of them" : ". Fix it")
                    + ", or give it a firmer prior.")
        .toList();
  }

  private static List<String> doubts(Minimum best, int optima, End lowest) {
    List<String> doubts = new ArrayList<>();
    if (optima > 1) {
      doubts.add(
          "The starts reached "
              + optima
              + " different optima. The estimates and standard errors describe only the lowest.");
    }
    if (lowest.value() < best.end.value() - TIE) {
      doubts.add(
          "A start that did not converge went "
              + rounded(best.end.value() - lowest.value())
              + " lower than the optimum reported, which is therefore only a local one. Sample the model to check it.");
    }
    return doubts;
  }
}
