package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;

/** Some of a fleet's length frequencies, with their mixtures. */
record HistogramFigures(GrowthData data, String unit) {
  private static final int POINTS = 120;
  private static final int PANELS = 6;

  private record Mixed(Lengths.Sample sample, List<Stratum.Mode> modes) {}

  Optional<Exhibit> of(String fleet) {
    List<Mixed> all =
        Stream.concat(
                data.screened().stream()
                    .filter(each -> each.verdict().isKept())
                    .map(each -> new Mixed(each.sample(), each.verdict().modes())),
                data.samples().stream()
                    .map(each -> new Mixed(each.sample(), each.likeliestModes()))
                    .sorted(Comparator.comparingDouble(each -> -each.sample.histogram().fish())))
            .filter(
                each ->
                    each.sample.fleet().equals(fleet)
                        && each.sample.histogram().widths().findAny().isPresent())
            .toList();
    int count = Math.min(PANELS, all.size());
    int among = data.samples().isEmpty() ? all.size() : count;
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "Length frequencies" + (data.hasFleets() ? ": " + fleet : ""),
                count
                    + " of the "
                    + all.size()
                    + (data.samples().isEmpty()
                        ? " strata that the screen kept, with the modes that it kept. modes.csv has them all."
                        : " strata: those with most fish, each with its likeliest mixture. The fit sums over others too."),
                IntStream.range(0, count)
                    .mapToObj(i -> panel(all.get(i * among / count)))
                    .toList()));
  }

  private Panel panel(Mixed stratum) {
    Histogram histogram = stratum.sample.histogram();
    List<Histogram.SizeClass> classes =
        histogram.classes().stream().filter(Histogram.SizeClass::isClosed).toList();
    DoubleSummaryStatistics edges = histogram.edges().summaryStatistics();
    double[] x =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> edges.getMin() + (edges.getMax() - edges.getMin()) * i / POINTS)
            .toArray();
    List<Layer> layers = new ArrayList<>();
    layers.add(
        Layer.of(
            Mark.BARS,
            "Measured",
            Ink.GREY,
            classes.stream().mapToDouble(Histogram.SizeClass::lower).toArray(),
            classes.stream().mapToDouble(c -> c.count() / (c.upper() - c.lower())).toArray(),
            classes.stream().mapToDouble(Histogram.SizeClass::upper).toArray()));
    double[] total = new double[x.length];
    for (Stratum.Mode mode : stratum.modes) {
      double[] y =
          Arrays.stream(x)
              .map(
                  length ->
                      mode.n() * NormalDistribution.of(mode.mean(), mode.sd()).density(length))
              .toArray();
      Arrays.setAll(total, i -> total[i] + y[i]);
      layers.add(Layer.of(Mark.TRACE, "Modes", Ink.RED, x, y));
    }
    layers.add(Layer.of(Mark.LINE, "Mixture", Ink.BLUE, x, total));
    return new Panel(
        stratum.sample.name(),
        Axis.of("Length (" + unit + ")"),
        Axis.fromZero("Fish per unit of length"),
        layers);
  }
}
