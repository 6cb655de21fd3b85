package org.broadbill.core.internal.laplace;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.sparse.SparsePrecision;

/**
 * Quantities h at a mode, with variances h_x Q^-1 h_x' from the joint precision Q. By blocks that
 * is h_u H_uu^-1 h_u' + D H_F^-1 D', where D = dh/dt includes the movement of u*.
 */
public final class DeltaMethod {
  private final List<Node> inputs;
  private final List<Node> quantities;
  private final double[] mode;
  private final int count;

  public DeltaMethod(List<Node> inputs, List<Node> quantities, double[] mode) {
    this.inputs = inputs;
    this.quantities = quantities;
    this.mode = mode.clone();
    count = quantities.stream().mapToInt(Node::size).sum();
  }

  public double[] values() {
    double[] values = new double[count];
    Derivatives.compile(inputs, quantities).run(mode, values);
    return values;
  }

  /** With Q^-1 = A A', a variance is the sum of the squared slopes along the columns of A. */
  public double[] standardErrors(SparsePrecision precision) {
    // w'J is linear in w, so differentiating it by w gives J v. That runs forwards, and keeps the
    // NaN of a quantity that does not exist out of the others.
    List<Node> w = Graphs.inputsLike(quantities);
    List<Node> v = Graphs.inputsLike(inputs);
    Program.Frame along =
        Program.compile(
                Derivatives.join(inputs, v),
                inputs.size(),
                Graphs.gradient(Graphs.gradient(quantities, w, inputs), v, w),
                Kernels.fastest())
            .newFrame();
    double[] arguments = Arrays.copyOf(mode, 2 * mode.length);
    along.run(arguments);
    double[] unit = new double[mode.length];
    double[] column = new double[mode.length];
    double[] slopes = new double[count];
    double[] variances = new double[count];
    for (int k = 0; k < mode.length; k++) {
      unit[k] = 1;
      precision.stretch(unit, column);
      unit[k] = 0;
      System.arraycopy(column, 0, arguments, mode.length, mode.length);
      along.rerun(arguments, slopes);
      for (int i = 0; i < count; i++) {
        variances[i] += slopes[i] * slopes[i];
      }
    }
    return Arrays.stream(variances).map(Math::sqrt).toArray();
  }
}
