package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.jspecify.annotations.Nullable;

/**
 * Known values, and their log density.
 *
 * @param logLikelihood one term a value, or one for each group of values that share a latent
 *     quantity
 * @param distribution of the values, given the unknowns and any latent quantity that they share
 */
record Observation(
    Labelled data, Labelled logLikelihood, @Nullable Distribution distribution, boolean grouped) {
  /** New values for each draw, of at most so many evenly spaced observations. */
  Draws replicate(
      int most, BiFunction<Labelled, List<String>, Draws> derive, UniformRandomProvider random) {
    Distribution distribution = requireNonNull(distribution());
    List<String> all = data.names();
    int count = Math.min(most, all.size());
    List<String> names =
        IntStream.range(0, count)
            .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
            .toList();
    List<Draws> arguments =
        distribution.arguments().stream()
            .map(argument -> derive.apply(new Labelled(all, argument), names))
            .toList();
    double[][][] values =
        new double[names.size()][arguments.get(0).chains()][arguments.get(0).iterations()];
    double[] own = new double[arguments.size()];
    for (int v = 0; v < values.length; v++) {
      String name = names.get(v);
      double[][][] given =
          arguments.stream().map(argument -> argument.of(name)).toArray(double[][][]::new);
      for (int c = 0; c < values[v].length; c++) {
        for (int i = 0; i < values[v][c].length; i++) {
          for (int k = 0; k < own.length; k++) {
            own[k] = given[k][c][i];
          }
          values[v][c][i] = distribution.draw(own, random);
        }
      }
    }
    return new Draws(names, values);
  }
}
