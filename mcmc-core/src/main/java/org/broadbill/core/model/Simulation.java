package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;

/**
 * Draws a model's unknowns in the order declared, then its observations, from the model's own
 * terms.
 */
final class Simulation {
  private final Model model;
  private final Map<String, Double> given;
  private final UniformRandomProvider random;
  private final Map<String, Double> drawn = new LinkedHashMap<>();
  private final double[] point;

  Simulation(Model model, Map<String, Double> given, UniformRandomProvider random) {
    this.model = model;
    this.given = given;
    this.random = random;
    this.point = new double[model.unknowns().size()];
  }

  Map<String, Double> run() {
    boolean plain =
        model.factors.isEmpty()
            && model.blocks.stream().noneMatch(Unknown.PositiveEffects.class::isInstance);
    if (!plain && !given.keySet().containsAll(model.unknowns())) {
      throw new IllegalStateException(
          "a model with factors or cut-off effects has no prior to draw from");
    }
    for (Unknown block : model.blocks) {
      Element element =
          block instanceof Unknown.Latent latent
              ? conditional(
                  latent.distribution(), block.names().size(), block instanceof Unknown.States)
              : i -> fromPrior(block.names().get(i));
      for (int i = 0; i < block.names().size(); i++) {
        String name = block.names().get(i);
        double value = given.containsKey(name) ? given.get(name) : element.draw(i);
        point[drawn.size()] = value;
        drawn.put(name, value);
      }
    }
    for (Observation observation : model.observed) {
      List<String> names = observation.data().names();
      Element element =
          conditional(
              requireNonNull(observation.distribution(), "observations in groups cannot be drawn"),
              names.size(),
              false);
      for (int i = 0; i < names.size(); i++) {
        drawn.put(names.get(i), element.draw(i));
      }
    }
    return drawn;
  }

  private interface Element {
    double draw(int position);
  }

  private double fromPrior(String name) {
    Prior prior = model.priors().get(name);
    if (prior == null || !prior.isProper()) {
      throw new InputException(
          name + " has an improper prior, which cannot be drawn from. Give it a value or bounds.");
    }
    return prior.quantile(random.nextDouble());
  }

  /** Draws elements of a distribution. In a chain, each needs arguments from the one just drawn. */
  private Element conditional(Distribution distribution, int size, boolean chained) {
    List<Node> arguments =
        Expr.nodes(
            distribution.arguments().stream().map(argument -> argument.sized(size)).toList());
    List<Node> inputs = Expr.nodes(model.blocks.stream().map(Unknown::value).toList());
    Program.Frame frame = Program.compile(inputs, arguments, Kernels.plain()).newFrame();
    double[] all = new double[arguments.size() * size];
    double[] own = new double[arguments.size()];
    return i -> {
      if (chained || i == 0) {
        frame.run(point, all);
      }
      Arrays.setAll(own, k -> all[k * size + i]);
      return distribution.draw(own, random);
    };
  }
}
