package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Draws;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.config.Cell;

/** The posteriors of some cells. How they were sampled decides how their errors combine. */
interface Posteriors {
  List<CellResult> results();

  /** A cell's sampler columns and unknowns. */
  Draws draws(Cell cell);

  Weights bic(double[] priorWeights);

  /** Hands over the average in parts: draws of these variables, and the weight of each part. */
  void forEachPart(List<String> variables, Weights weights, ObjDoubleConsumer<Draws> action);

  Weights evidence(double[] priorWeights);

  /** The averages of variables or events that every cell has. */
  List<Average> averages(List<String> names, Weights weights);

  SamplerTotals totals();

  /** What is wrong with the sampling as a whole. */
  List<Warning> warnings();

  default double[] each(ToDoubleFunction<CellResult> figure) {
    return results().stream().mapToDouble(figure).toArray();
  }
}
