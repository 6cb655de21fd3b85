package org.broadbill.models.internal.growth.figures;

import static org.broadbill.models.internal.growth.figures.GrowthFigures.evenly;
import static org.broadbill.models.internal.growth.figures.GrowthFigures.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.mixture.Histogram;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.Screening;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/** Some of a fleet's length frequencies, with their mixtures. */
record HistogramFigures(GrowthData data, String unit) {
  private static final int PANELS = 6;

  private record Mixed(String fleet, String name, Histogram histogram, List<Mode> modes) {}

  Optional<Exhibit> of(String fleet) {
    boolean screened = data.screening().isPresent();
    List<Mixed> all =
        data.screening()
            .map(HistogramFigures::kept)
            .orElseGet(this::largestFirst)
            .filter(
                each -> each.fleet.equals(fleet) && each.histogram.widths().findAny().isPresent())
            .toList();
    List<Mixed> shown = screened ? evenly(all, PANELS) : all.stream().limit(PANELS).toList();
    String title = "Length frequencies" + (data.hasFleets() ? ": " + fleet : "");
    String which =
        screened
            ? " strata that the screen kept, with the modes that it kept. modes.csv has them all."
            : " strata: those with most fish, each with its likeliest mixture. The fit sums over others too.";
    String caption = shown.size() + " of the " + all.size() + which;
    List<Panel> panels = shown.stream().map(this::panel).toList();
    return all.isEmpty() ? Optional.empty() : Optional.of(new Figure(title, caption, panels));
  }

  private static Stream<Mixed> kept(Screening screening) {
    return screening.outcomes().stream()
        .filter(each -> each.verdict().isKept())
        .map(
            each -> new Mixed(each.fleet(), each.name(), each.histogram(), each.verdict().modes()));
  }

  private Stream<Mixed> largestFirst() {
    return data.samples().stream()
        .map(each -> new Mixed(each.fleet(), each.name(), each.histogram(), each.likeliestModes()))
        .sorted(Comparator.comparingDouble(each -> -each.histogram.fish()));
  }

  private Panel panel(Mixed stratum) {
    List<SizeClass> bars =
        stratum.histogram.classes().stream().filter(SizeClass::isClosed).toList();
    double[] from = bars.stream().mapToDouble(SizeClass::lower).toArray();
    double[] to = bars.stream().mapToDouble(SizeClass::upper).toArray();
    double[] height = bars.stream().mapToDouble(c -> c.count() / (c.upper() - c.lower())).toArray();
    List<Layer> layers = new ArrayList<>();
    layers.add(Layer.of(Mark.BARS, "Measured", Ink.GREY, from, height, to));

    DoubleSummaryStatistics edges = stratum.histogram.edges().summaryStatistics();
    double[] x = grid(edges.getMin(), edges.getMax(), 120);
    double[] total = new double[x.length];
    for (Mode mode : stratum.modes) {
      var normal = NormalDistribution.of(mode.mean(), mode.sd());
      double[] y = Arrays.stream(x).map(length -> mode.n() * normal.density(length)).toArray();
      Arrays.setAll(total, i -> total[i] + y[i]);
      layers.add(Layer.of(Mark.TRACE, "Modes", Ink.RED, x, y));
    }
    layers.add(Layer.of(Mark.LINE, "Mixture", Ink.BLUE, x, total));
    Axis fish = Axis.fromZero("Fish per unit of length");
    return new Panel(stratum.name, Axis.of("Length (" + unit + ")"), fish, layers);
  }
}
