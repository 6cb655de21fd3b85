package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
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
  /** Draws of the unknowns that may be tried before one meets the constraints. */
  private static final int MOST_TRIES = 10_000;

  private final Model model;
  private final Map<String, Double> given;
  private final UniformRandomProvider random;
  private final List<Node> inputs;
  private final double[] point;

  Simulation(Model model, Map<String, Double> given, UniformRandomProvider random) {
    this.model = model;
    this.given = given;
    this.random = random;
    this.inputs = Expr.nodes(model.blocks.stream().map(Unknown::value).toList());
    this.point = new double[model.unknowns().size()];
  }

  Map<String, Double> run() {
    if (!model.isGenerative()
        && model.blocks.stream().anyMatch(block -> !given.keySet().containsAll(block.names()))) {
      throw new IllegalStateException(
          "a model with factors or cut-off effects has no prior to draw from");
    }
    drawWithinConstraints(model.blocks.stream().map(this::element).toList());
    Map<String, Double> drawn = new LinkedHashMap<>();
    model.unknowns().forEach(name -> drawn.put(name, point[drawn.size()]));
    for (Observation observation :
        model.observed.stream().filter(each -> !each.grouped()).toList()) {
      List<String> names = observation.data().names();
      Element element =
          conditional(requireNonNull(observation.distribution()), names.size(), false);
      for (int i = 0; i < names.size(); i++) {
        drawn.put(names.get(i), element.draw(i));
      }
    }
    return drawn;
  }

  private interface Element {
    double draw(int position);
  }

  /** Rejection gives the prior that the constraints leave. A whole given draw is not judged. */
  private void drawWithinConstraints(List<Element> elements) {
    boolean allGiven = given.keySet().containsAll(model.unknowns());
    List<String> breaches = Model.names(model.constraints);
    List<Node> outputs = Expr.nodes(model.constraints.stream().map(Labelled::values).toList());
    Program.Frame frame = Program.compile(inputs, outputs, Kernels.plain()).newFrame();
    double[] margins = new double[breaches.size()];
    for (int tries = 1; ; tries++) {
      drawUnknowns(elements);
      frame.run(point, margins);
      OptionalInt broken =
          IntStream.range(0, margins.length).filter(i -> !(margins[i] >= 0)).findFirst();
      if (broken.isEmpty() || allGiven) {
        return;
      }
      if (tries == MOST_TRIES) {
        throw InputException.atKey(
            "priors",
            "none of "
                + MOST_TRIES
                + " draws from them is possible: in the last, "
                + breaches.get(broken.getAsInt())
                + ". Widen them, and check that they are in the units of the data.");
      }
    }
  }

  private void drawUnknowns(List<Element> elements) {
    // A state that is not yet drawn must not spoil the sums that it is a part of.
    Arrays.fill(point, Double.MIN_NORMAL);
    int at = 0;
    for (int b = 0; b < elements.size(); b++) {
      List<String> names = model.blocks.get(b).names();
      for (int i = 0; i < names.size(); i++) {
        Double known = given.get(names.get(i));
        point[at++] = known != null ? known : elements.get(b).draw(i);
      }
    }
  }

  private Element element(Unknown block) {
    return block instanceof Unknown.Latent latent
        ? conditional(latent.distribution(), block.names().size(), Model.isProcess(block))
        : i -> fromPrior(block.names().get(i));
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
    Program.Frame frame = Program.compile(inputs, arguments, Kernels.plain()).newFrame();
    double[] all = new double[arguments.size() * size];
    double[] own = new double[arguments.size()];
    int[] previous = {size};
    return i -> {
      if (chained || i <= previous[0]) {
        frame.run(point, all);
      }
      previous[0] = i;
      Arrays.setAll(own, k -> all[k * size + i]);
      return distribution.draw(own, random);
    };
  }
}
