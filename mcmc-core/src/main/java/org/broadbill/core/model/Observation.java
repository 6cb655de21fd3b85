package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Known values, and their log density.
 *
 * @param logLikelihood one term a value, or one for each group of values that are not independent
 * @param generator of the values, given the unknowns and any latent quantity that they share
 * @param grouped whether they share one, so that the generator does not draw them jointly
 */
record Observation(
    Labelled data, Labelled logLikelihood, @Nullable Generator generator, boolean grouped) {
  /** New values for each draw, of about so many evenly spaced observations at the most. */
  Draws replicate(
      int most, BiFunction<Labelled, List<String>, Draws> derive, UniformRandomProvider random) {
    Generator generator = requireNonNull(generator());
    int events = generator.events();
    int count = Math.min(Math.max(1, most / generator.width()), events);
    int[] chosen = IntStream.range(0, count).map(i -> (int) ((long) i * events / count)).toArray();

    // By argument, then by the elements of one chosen event after another, then chain and draw.
    List<double[][][]> arguments = new ArrayList<>();
    for (Node argument : generator.arguments()) {
      arguments.add(values(argument, elements(chosen, argument.size() / events), derive));
    }
    double[][] shape =
        (arguments.isEmpty() ? values(Node.constant(0), new int[1], derive) : arguments.get(0))[0];
    double[][][] values = new double[count * generator.width()][shape.length][shape[0].length];
    double[][] own =
        arguments.stream().map(each -> new double[each.length / count]).toArray(double[][]::new);
    for (int e = 0; e < count; e++) {
      for (int c = 0; c < shape.length; c++) {
        for (int i = 0; i < shape[c].length; i++) {
          for (int k = 0; k < own.length; k++) {
            for (int j = 0; j < own[k].length; j++) {
              own[k][j] = arguments.get(k)[e * own[k].length + j][c][i];
            }
          }
          double[] drawn = generator.draw(own, random);
          for (int j = 0; j < drawn.length; j++) {
            values[e * drawn.length + j][c][i] = drawn[j];
          }
        }
      }
    }
    int[] positions = generator.positions();
    return new Draws(
        Arrays.stream(elements(chosen, generator.width()))
            .mapToObj(i -> data.names().get(positions[i]))
            .toList(),
        values);
  }

  /** For Student-t errors, whose curvature changes sign: normal ones with the same information. */
  Optional<Node> standIn() {
    return !grouped && generator != null && generator.distribution() instanceof StudentT t
        ? Optional.of(
            t.sameInformation().logDensity(new Expr(data.values(), generator.axes())).node)
        : Optional.empty();
  }

  private static int[] elements(int[] events, int width) {
    return Arrays.stream(events)
        .flatMap(e -> IntStream.range(e * width, (e + 1) * width))
        .toArray();
  }

  private double[][][] values(
      Node argument, int[] elements, BiFunction<Labelled, List<String>, Draws> derive) {
    // Any distinct names will do, and a large data set has them already.
    List<String> all =
        argument.size() == data.names().size()
            ? data.names()
            : IntStream.range(0, argument.size()).mapToObj(String::valueOf).toList();
    List<String> wanted = Arrays.stream(elements).mapToObj(all::get).toList();
    Draws draws = derive.apply(new Labelled(all, argument), wanted);
    return wanted.stream().map(draws::of).toArray(double[][][]::new);
  }
}
