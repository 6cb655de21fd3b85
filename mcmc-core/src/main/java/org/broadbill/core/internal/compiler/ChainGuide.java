package org.broadbill.core.internal.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.internal.compiler.DataExpansion.Quadratic;
import org.broadbill.core.internal.graph.Lane;
import org.broadbill.core.internal.graph.LaneGraph;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Unrolling;
import org.broadbill.core.internal.guided.LatentProposal;

/**
 * Builds the proposal of a model's latent values given its parameters: a map from standard normals
 * z that runs the true process, steered towards the data.
 *
 * <p>Each pass takes a step's mean as alpha + k u about the path of the pass before. It gathers
 * what later data say of each state by a backward information filter, and then goes forward. Only
 * the last pass adds z. The map is triangular, so its Jacobian is exact however rough the steering
 * is.
 */
final class ChainGuide {
  private static final int PASSES = 2;

  /** The furthest that one pass moves the path about which the next is linearised. */
  private static final double REACH = 0.5;

  /** Near a collapse the slope is steep over a range too short to matter. */
  private static final double STEEPEST = 3;

  /**
   * Below -1, a linear process swings ever wider, where the true one settles on a cycle. Steering
   * by it would hold every path between the swings.
   */
  private static final double LOWEST_SLOPE = -0.9;

  private static final double LEAST_PIVOT = 1e-6;

  /** So many SDs are multiplied before one logarithm is taken. */
  private static final int FACTORS = 8;

  private final ChainRoles roles;
  private final DataExpansion data;
  private final LaneGraph graph = new LaneGraph();
  private final Lane zero = graph.constant(0);

  /** The point, as the latest pass left it, and the noise for each coordinate. */
  private final Lane[] x;

  private final Lane[] z;

  /** The diagonal of the Jacobian. */
  private final List<Lane> spreads = new ArrayList<>();

  private ChainGuide(ChainRoles roles) {
    this.roles = roles;
    data = new DataExpansion(roles);
    x = new Lane[roles.joint.dimension()];
    z = new Lane[x.length];
    Arrays.fill(x, zero);
  }

  static LatentProposal of(ChainRoles roles) {
    return new ChainGuide(roles).build();
  }

  private LatentProposal build() {
    int[] latents = roles.latents();
    int[] guessed = Arrays.copyOf(latents, roles.states.length + roles.scales.length);
    List<Lane> inputs =
        Stream.of(inputs(x, roles.parameters), inputs(x, guessed), inputs(z, latents))
            .flatMap(Arrays::stream)
            .toList();
    roles.halfNormals.forEach(this::fold);
    Lane steering = zero;
    for (int pass = 1; pass <= PASSES; pass++) {
      Quadratic known = data.about(x, graph, point -> at(blocks(point)));
      Linear[] steps = linearise();
      filter(known, steps);
      solveScales(known, pass == PASSES);
      forward(known, steps, pass == PASSES);
      // The filter carries any NaN back to the first state.
      steering = steering.plus(known.b[0]);
    }
    graph.keepZeros();
    List<Lane> outputs = new ArrayList<>(List.of(at(blocks(x)).of(roles.joint.total, 0)));
    outputs.add(logProduct(spreads));
    outputs.add(steering);
    Arrays.stream(latents).forEach(i -> outputs.add(x[i]));
    return new LatentProposal(roles.parameters, latents, guessed.length, inputs, outputs);
  }

  /**
   * Half-normal values are SD |z|. Both signs of z give one value, which only doubles the density.
   */
  private void fold(Unknown.OtherEffects block) {
    int[] positions = roles.positions(block).toArray();
    Node noise = Node.input(positions.length);
    Node value = noise.square().sqrt().times(block.halfNormalSd().orElseThrow());
    Node coordinates = block.coordinates().transform().coordinate(value);
    Node stretch = ChainRoles.slope(coordinates, noise).square().sqrt();
    Unrolling there =
        at(Map.of(noise, Arrays.stream(positions).mapToObj(i -> z[i]).toArray(Lane[]::new)));
    for (int i = 0; i < positions.length; i++) {
      x[positions[i]] = there.of(coordinates, i);
      spreads.add(there.of(stretch, i));
    }
  }

  /** A step's mean is about alpha + k u + the sum of its shocks, each times its slope. */
  private record Linear(Lane alpha, Lane k, Lane variance, List<Shock> shocks) {
    /** The variance with the shocks from this one on. */
    Lane varianceFrom(int first) {
      Lane total = variance;
      for (Shock shock : shocks.subList(first, shocks.size())) {
        total = total.plus(shock.slope.square());
      }
      return total;
    }
  }

  private record Shock(int position, Lane slope) {}

  private Linear[] linearise() {
    Unrolling there = at(blocks(x));
    Linear[] steps = new Linear[roles.states.length];
    for (int t = 0; t < steps.length; t++) {
      Lane k = t == 0 ? zero : there.of(roles.slope, t - 1).within(LOWEST_SLOPE, STEEPEST);
      Lane alpha = there.of(roles.mean, t).minus(k.times(before(t)));
      List<Shock> shocks = new ArrayList<>();
      for (ChainRoles.Shocks block : roles.shocks) {
        for (int position : block.ofStep().get(t)) {
          Lane slope = there.of(block.slopes(), position - roles.joint.offset(block.block()));
          shocks.add(new Shock(position, slope));
          alpha = alpha.minus(slope.times(x[position]));
        }
      }
      steps[t] = new Linear(alpha, k, there.of(roles.variance, t), shocks);
    }
    return steps;
  }

  /**
   * Integrates the states out from the last to the first. Each is left with all that its own data
   * and later ones say of it, and the scales with all that any do.
   */
  private void filter(Quadratic q, Linear[] steps) {
    for (int t = steps.length - 1; t >= 0; t--) {
      Linear step = steps[t];
      Lane variance = step.varianceFrom(0);
      Lane kept = kept(variance, q.omega[t]);
      Lane spread = variance.times(kept);
      Lane centre = spread.times(q.b[t]).plus(kept.times(step.alpha));
      Lane carry = kept.times(step.k);
      for (int j = 0; j < q.g.length; j++) {
        Lane c = q.c[t][j];
        Lane lever = c.times(spread.negate());
        q.g[j] = q.g[j].plus(c.times(centre.negate()));
        for (int l = 0; l <= j; l++) {
          q.H[j][l] = q.H[j][l].plus(lever.times(q.c[t][l]));
        }
        if (t > 0) {
          q.c[t - 1][j] = q.c[t - 1][j].plus(carry.times(c));
        }
      }
      if (t > 0) {
        q.b[t - 1] = q.b[t - 1].plus(carry.times(q.b[t].minus(q.omega[t].times(step.alpha))));
        q.omega[t - 1] = q.omega[t - 1].plus(carry.times(step.k).times(q.omega[t]));
      }
    }
  }

  /** a = L'^-1 (L^-1 g + z), where H = L L'. */
  private void solveScales(Quadratic q, boolean noisy) {
    int[] a = roles.scales;
    Lane[][] L = q.H;
    Lane[] y = q.g;
    Lane[] spread = new Lane[a.length];
    for (int j = 0; j < a.length; j++) {
      for (int l = 0; l <= j; l++) {
        for (int i = 0; i < l; i++) {
          L[j][l] = L[j][l].minus(L[j][i].times(L[l][i]));
        }
        if (l < j) {
          L[j][l] = L[j][l].times(spread[l]);
          y[j] = y[j].minus(L[j][l].times(y[l]));
        }
      }
      spread[j] = L[j][j].atLeast(LEAST_PIVOT).sqrt().inverse();
      y[j] = y[j].times(spread[j]);
    }
    for (int j = a.length - 1; j >= 0; j--) {
      Lane rest = y[j];
      for (int i = j + 1; i < a.length; i++) {
        rest = rest.minus(L[i][j].times(x[a[i]]));
      }
      x[a[j]] = draw(a[j], rest.times(spread[j]), spread[j], noisy);
    }
  }

  private void forward(Quadratic q, Linear[] steps, boolean noisy) {
    for (ChainRoles.Shocks block : roles.shocks) {
      // A shock that moves no step comes from its prior.
      roles.positions(block.block()).forEach(i -> x[i] = noisy ? z[i] : zero);
    }
    Map<Node, Lane[]> blocks = blocks(x);
    Unrolling there = at(blocks);
    for (int t = 0; t < steps.length; t++) {
      Linear step = steps[t];
      Lane omega = q.omega[t];
      Lane pull = q.b[t];
      for (int j = 0; j < roles.scales.length; j++) {
        pull = pull.minus(q.c[t][j].times(x[roles.scales[j]]));
      }
      Lane expected = step.alpha.plus(step.k.times(before(t)));
      for (int i = 0; i < step.shocks.size(); i++) {
        Shock shock = step.shocks.get(i);
        Lane gain = shock.slope.times(kept(step.varianceFrom(i + 1), omega));
        Lane variance = kept(gain.times(shock.slope), omega);
        Lane mean = variance.times(gain).times(pull.minus(omega.times(expected)));
        set(blocks, shock.position, draw(shock.position, mean, variance.sqrt(), noisy));
        expected = expected.plus(shock.slope.times(x[shock.position]));
      }
      int at = roles.states[t];
      Lane variance = there.of(roles.variance, t);
      Lane kept = kept(variance, omega);
      Lane spread = variance.times(kept);
      Lane mean = kept.times(there.of(roles.mean, t)).plus(spread.times(pull));
      set(
          blocks,
          at,
          noisy
              ? draw(at, mean, spread.sqrt(), true)
              : x[at].plus(mean.minus(x[at]).within(-REACH, REACH)));
    }
  }

  /** The share of a variance that is left once data of this precision are known. */
  private static Lane kept(Lane variance, Lane precision) {
    return variance.times(precision).plus(1).inverse();
  }

  private Lane draw(int position, Lane mean, Lane sd, boolean noisy) {
    if (!noisy) {
      return mean;
    }
    spreads.add(sd);
    return mean.plus(sd.times(z[position]));
  }

  private Lane before(int t) {
    return t == 0 ? zero : x[roles.states[t - 1]];
  }

  private Lane logProduct(List<Lane> factors) {
    Lane total = zero;
    for (int from = 0; from < factors.size(); from += FACTORS) {
      List<Lane> some = factors.subList(from, Math.min(factors.size(), from + FACTORS));
      total = total.plus(some.stream().reduce(Lane::times).orElseThrow().log());
    }
    return total;
  }

  private Lane[] inputs(Lane[] point, int[] positions) {
    Lane[] inputs = graph.inputs(positions.length);
    for (int i = 0; i < positions.length; i++) {
      point[positions[i]] = inputs[i];
    }
    return inputs;
  }

  private Unrolling at(Map<Node, Lane[]> blocks) {
    return new Unrolling(graph, blocks);
  }

  /** A point, cut into the graph's inputs. */
  private Map<Node, Lane[]> blocks(Lane[] point) {
    Map<Node, Lane[]> blocks = new HashMap<>();
    int from = 0;
    for (Node input : roles.joint.inputs()) {
      blocks.put(input, Arrays.copyOfRange(point, from, from + input.size()));
      from += input.size();
    }
    return blocks;
  }

  /** Changes one coordinate, both in the point and in its blocks. */
  private void set(Map<Node, Lane[]> blocks, int position, Lane value) {
    x[position] = value;
    int i = position;
    for (Node input : roles.joint.inputs()) {
      if (i >= 0 && i < input.size()) {
        requireNonNull(blocks.get(input))[i] = value;
      }
      i -= input.size();
    }
  }
}
