package org.broadbill.models.internal.size;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.interpolation.UnivariateInterpolator;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.size.input.Blocks;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeAssumptions.Trend;
import org.broadbill.models.internal.size.input.SizeData;

/** M[i] = M[i-1] exp(delta[i]), with one series of delta for all sexes and sizes. */
record NaturalMortality(SizeAssumptions.NaturalDeaths form, Dimension year) {
  Expr declare(Parameters parameters, SizeData data) {
    parameters.require(
        "M", "natural mortality per year, as 0.18 or {dist: lognormal, median: 0.18, cv: 0.1}");
    Expr M =
        form.bySex() && data.sex().size() > 1
            ? data.bySex(h -> bySize(parameters, data, List.of(h)))
            : bySize(parameters, data, List.of());
    if (nodeYears().isEmpty()) {
      return M;
    }
    Dimension nodes = year.only(nodeYears());
    Expr sd = parameters.positive("sd_M", Prior.fixed(form.trend() == Trend.STEPS ? 0.6 : 0.1));
    int order = form.differences() ? 1 : 0;
    Expr atNodes =
        form.sumToZero()
            ? parameters.summingToZero("M_dev", nodes, sd, order)
            : parameters.smooth("M_dev", nodes, sd, sd, order);
    return M.times(relative(atNodes));
  }

  /** M in each year over that in the first, from delta at the nodes. */
  Expr relative(Expr atNodes) {
    Expr delta = form.trend() == Trend.SPLINE ? spline(atNodes) : atNodes;
    return Expr.join(year, Expr.of(0), delta).runningSums(year).exp();
  }

  /** The first year's M. An M that starts at some size is labelled with it. */
  private Expr bySize(Parameters parameters, SizeData data, List<Sex> sex) {
    Dimension starts = form.sizes();
    if (starts.size() == 1) {
      return parameters.positive("M", Prior.fixed(1), sex.toArray());
    }
    return starts
        .stack(
            l ->
                parameters.positive(
                    "M", Prior.fixed(1), Stream.concat(sex.stream(), Stream.of(l)).toArray()))
        .at(Blocks.of(data.size(), starts));
  }

  /** The years whose delta is a parameter. A spline always has the second and the last. */
  private List<String> nodeYears() {
    Dimension later = year.butFirst();
    return later.labels().stream()
        .filter(
            i ->
                form.trend() == Trend.WALK
                    || form.years().contains(Integer.valueOf(i))
                    || (form.trend() == Trend.SPLINE
                        && (i.equals(later.first()) || i.equals(later.last()))))
        .toList();
  }

  /** The natural cubic spline through the nodes, which is a fixed matrix times their values. */
  private Expr spline(Expr atNodes) {
    Dimension nodes = year.only(nodeYears());
    Dimension node = nodes.named("node");
    return basis(node).times(atNodes.relabel(nodes, node)).sum(node);
  }

  /** For each node, the spline that is 1 there and 0 at the others. */
  private Expr basis(Dimension node) {
    Dimension later = year.butFirst();
    UnivariateInterpolator through =
        node.size() > 2 ? new SplineInterpolator() : new LinearInterpolator();
    return node.stack(
        k -> {
          double[] unit = node.stack(j -> Expr.of(j.equals(k) ? 1 : 0)).values();
          UnivariateFunction curve = through.interpolate(node.values().values(), unit);
          return later.stack(i -> Expr.of(curve.value(Double.parseDouble(i))));
        });
  }
}
