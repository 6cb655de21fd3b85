package org.broadbill.runs.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.diagnostics.internal.DensityGrid;

/** Densities as the layers of a figure, on a common grid. */
record DensityLayers(DensityGrid grid) {
  /** Over all but the far tails of some draws; empty for a constant. */
  static Optional<DensityLayers> over(Spread draws) {
    return DensityGrid.over(draws).map(DensityLayers::new);
  }

  /** A panel whose horizontal axis spans the grid. */
  Panel panel(String label, List<Layer> layers) {
    return new Panel(
        "", Axis.between(label, grid.from(), grid.to()), Axis.fromZero("Density"), layers);
  }

  /** From a distribution function, exactly. */
  Layer of(Layer.Mark mark, String name, Ink ink, DoubleUnaryOperator below) {
    return layer(mark, name, ink, grid.exact(below));
  }

  Layer of(Layer.Mark mark, String name, Ink ink, Spread draws) {
    return layer(mark, name, ink, grid.smoothed(draws));
  }

  private Layer layer(Layer.Mark mark, String name, Ink ink, double[] heights) {
    return mark == Layer.Mark.BAND
        ? Layer.of(mark, name, ink, grid.midpoints(), new double[heights.length], heights)
        : Layer.of(mark, name, ink, grid.midpoints(), heights);
  }
}
