package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.Laplace;
import org.broadbill.core.internal.laplace.QuasiNewton;
import org.broadbill.core.internal.laplace.QuasiNewton.Effort;
import org.broadbill.core.internal.laplace.QuasiNewton.End;

/**
 * Where one search ended.
 *
 * @param objective the negative log marginal density there
 * @param unknowns their values, by name
 */
public record Descent(double objective, Map<String, Double> unknowns) {
  /**
   * Ends with objectives this close are one. Those this close to the lowest are searched finely.
   */
  private static final double TIE = 0.01;

  private static final double CLOSE = 20;

  public Descent {
    unknowns = Map.copyOf(unknowns);
  }

  static List<Descent> from(Model model, List<Map<String, Double>> points) {
    var laplace = new Laplace(new JointDensity(model.declaration()));
    List<End> ends = new ArrayList<>();
    for (Map<String, Double> point : points) {
      Workers.stopIfCancelled();
      ends.add(QuasiNewton.minimise(laplace.marginal, laplace.starts.with(point), Effort.ROUGH));
    }
    ends.removeIf(end -> !Double.isFinite(end.value()));
    ends.sort(Comparator.comparingDouble(End::value));
    List<Descent> descents = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (End rough : ends) {
      if (rough.value() > last + TIE) {
        // A rough search can take a narrow ridge for an optimum.
        End end =
            rough.value() < ends.get(0).value() + CLOSE
                ? QuasiNewton.minimise(laplace.marginal, rough.point(), Effort.FINE)
                : rough;
        double[] values = laplace.joint.unknownsAt(end.point());
        Map<String, Double> named = new HashMap<>();
        model.unknowns().forEach(name -> named.put(name, values[named.size()]));
        descents.add(new Descent(end.value(), named));
        last = rough.value();
      }
    }
    descents.sort(Comparator.comparingDouble(Descent::objective));
    return List.copyOf(descents);
  }
}
