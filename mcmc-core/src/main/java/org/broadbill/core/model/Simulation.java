package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.Unknown;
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
    this.inputs = model.blocks.stream().map(Unknown::value).toList();
    this.point = new double[model.unknowns().size()];
  }

  Map<String, Double> run() {
    if (!model.isGenerative()
        && model.blocks.stream().anyMatch(block -> !given.keySet().containsAll(block.names()))) {
      throw new IllegalStateException(
          "a model with factors or cut-off effects has no prior to draw from");
    }
    List<Runnable> blocks = new ArrayList<>();
    int offset = 0;
    for (Unknown block : model.blocks) {
      blocks.add(drawer(block, offset));
      offset += block.names().size();
    }
    drawWithinConstraints(blocks);
    Map<String, Double> drawn = new LinkedHashMap<>();
    model.unknowns().forEach(name -> drawn.put(name, point[drawn.size()]));
    for (Observation observation :
        model.observed.stream().filter(each -> !each.grouped()).toList()) {
      List<String> names = observation.data().names();
      double[] values = new double[names.size()];
      drawer(requireNonNull(observation.generator()), false, names, Map.of(), values, 0).run();
      for (int i = 0; i < values.length; i++) {
        drawn.put(names.get(i), values[i]);
      }
    }
    return drawn;
  }

  /** Rejection gives the prior that the constraints leave. A whole given draw is not judged. */
  private void drawWithinConstraints(List<Runnable> blocks) {
    boolean allGiven = given.keySet().containsAll(model.unknowns());
    List<String> breaches = Labelled.names(model.constraints);
    List<Node> outputs = model.constraints.stream().map(Labelled::values).toList();
    Program.Frame frame = Program.compile(inputs, outputs, Kernels.plain()).newFrame();
    double[] margins = new double[breaches.size()];
    for (int tries = 1; ; tries++) {
      drawUnknowns(blocks);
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

  private void drawUnknowns(List<Runnable> blocks) {
    // A state that is not yet drawn must not spoil the sums that it is a part of.
    Arrays.fill(point, Double.MIN_NORMAL);
    blocks.forEach(Runnable::run);
  }

  /** Fills a block's part of the point. */
  private Runnable drawer(Unknown block, int offset) {
    List<String> names = block.names();
    Generator generator = model.generators.get(block.value());
    if (generator != null && !given.keySet().containsAll(names)) {
      return drawer(generator, block.isProcess(), names, given, point, offset);
    }
    return () -> {
      for (int i = 0; i < names.size(); i++) {
        Double known = given.get(names.get(i));
        point[offset + i] = known != null ? known : fromPrior(names.get(i));
      }
    };
  }

  private double fromPrior(String name) {
    Prior prior = model.priors().get(name);
    if (prior == null || !prior.isProper()) {
      throw new InputException(
          name + " has an improper prior, which cannot be drawn from. Give it a value or bounds.");
    }
    return prior.quantile(random.nextDouble());
  }

  /** Draws the values that are not known. In a chain, each needs the one just drawn. */
  private Runnable drawer(
      Generator generator,
      boolean chained,
      List<String> names,
      Map<String, Double> known,
      double[] into,
      int offset) {
    List<Program.Frame> frames =
        generator.arguments().stream()
            .map(argument -> Program.compile(inputs, List.of(argument), Kernels.plain()).newFrame())
            .toList();
    double[][] arguments =
        generator.arguments().stream()
            .map(each -> new double[each.size()])
            .toArray(double[][]::new);
    int[] positions = generator.positions();
    int width = generator.width();
    return () -> {
      boolean stale = true;
      for (int event = 0; event < generator.events(); event++) {
        int[] own = Arrays.copyOfRange(positions, event * width, (event + 1) * width);
        double[] values =
            Arrays.stream(own)
                .mapToDouble(i -> known.getOrDefault(names.get(i), Double.NaN))
                .toArray();
        if (!Arrays.stream(own).allMatch(i -> known.containsKey(names.get(i)))) {
          for (int k = 0; stale && k < arguments.length; k++) {
            frames.get(k).run(point, arguments[k]);
          }
          stale = chained;
          values = generator.draw(event, arguments, random);
        }
        for (int j = 0; j < width; j++) {
          into[offset + own[j]] = values[j];
        }
      }
    };
  }
}
