package org.broadbill.core.internal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.graph.Binary;
import org.broadbill.core.internal.graph.Dependence;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.sparse.Pattern;

/**
 * f, the negative log joint density of parameters t and latent values u, and its derivatives to the
 * third. A point x holds both, in the order of the inputs. One thread may use it.
 */
final class Derivatives {
  /** Where the parameters lie in a point. */
  final int[] parameters;

  /** Where the latent values do. */
  final int[] latents;

  /** Of H_uu. */
  final Pattern pattern;

  /** The derivatives of any order worked out so far. Each costs about a gradient. */
  long calls;

  private final Program.Frame gradient;
  private final AtPoint product;
  private final AtPoint latentProduct;
  private final AtPoint third;
  private final double[] arguments;

  Derivatives(Node logDensity, List<Node> inputs, List<Node> latent) {
    parameters = positions(inputs, latent, false);
    latents = positions(inputs, latent, true);
    arguments = new double[3 * dimension()];
    Node f = Binary.negate(logDensity);
    List<Node> slopes = Graphs.gradient(f, inputs);
    List<Node> latentSlopes = new ArrayList<>();
    for (Node block : latent) {
      latentSlopes.add(slopes.get(inputs.indexOf(block)));
    }
    pattern = new Pattern(Dependence.of(latentSlopes, latent));
    List<Node> direction = Graphs.inputsLike(inputs);
    List<Node> v = Graphs.inputsLike(latent);
    List<Node> w = Graphs.inputsLike(latent);
    List<Node> hv = Graphs.gradient(latentSlopes, v, latent);
    gradient = compile(inputs, join(List.of(f), slopes));
    product = new AtPoint(inputs, direction, Graphs.gradient(slopes, direction, inputs));
    latentProduct = new AtPoint(inputs, v, hv);
    third = new AtPoint(inputs, join(v, w), Graphs.gradient(hv, w, inputs));
  }

  int dimension() {
    return parameters.length + latents.length;
  }

  /** f, with its gradient written into the second array. */
  double value(double[] x, double[] slopes) {
    calls++;
    gradient.run(x);
    gradient.read(1, slopes);
    return gradient.scalar(0);
  }

  /** H direction, over all coordinates. */
  void product(double[] x, double[] direction, double[] result) {
    System.arraycopy(direction, 0, arguments, x.length, x.length);
    product.run(x, result);
  }

  /** H_uu v. */
  void latentProduct(double[] x, double[] v, double[] result) {
    System.arraycopy(v, 0, arguments, x.length, v.length);
    latentProduct.run(x, result);
  }

  /** The gradient of w' H_uu v, over all coordinates. */
  void third(double[] x, double[] v, double[] w, double[] result) {
    System.arraycopy(v, 0, arguments, x.length, v.length);
    System.arraycopy(w, 0, arguments, x.length + v.length, w.length);
    third.run(x, result);
  }

  static Program.Frame compile(List<Node> inputs, List<Node> outputs) {
    return Program.compile(inputs, outputs, Kernels.fastest()).newFrame();
  }

  /**
   * A function of a point and some directions, which does the point's own work only when that
   * moves.
   */
  private final class AtPoint {
    private final Program.Frame frame;
    private final double[] last = new double[dimension()];

    AtPoint(List<Node> point, List<Node> directions, List<Node> outputs) {
      frame =
          Program.compile(join(point, directions), point.size(), outputs, Kernels.fastest())
              .newFrame();
      Arrays.fill(last, Double.NaN);
    }

    void run(double[] x, double[] result) {
      calls++;
      System.arraycopy(x, 0, arguments, 0, x.length);
      if (Arrays.equals(x, last)) {
        frame.rerun(arguments, result);
      } else {
        frame.run(arguments, result);
        System.arraycopy(x, 0, last, 0, x.length);
      }
    }
  }

  static List<Node> join(List<Node> first, List<Node> second) {
    List<Node> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private static int[] positions(List<Node> inputs, List<Node> latent, boolean ofLatent) {
    List<Integer> positions = new ArrayList<>();
    int at = 0;
    for (Node input : inputs) {
      if (latent.contains(input) == ofLatent) {
        for (int i = 0; i < input.size(); i++) {
          positions.add(at + i);
        }
      }
      at += input.size();
    }
    return positions.stream().mapToInt(Integer::intValue).toArray();
  }
}
