package org.broadbill.core.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.compiler.Posterior;

/**
 * What a search for all the modes of a posterior found. {@link Model#modes} makes one, and one
 * thread at a time may use it.
 */
public final class Modes {
  private final Model model;
  private final ModeSearch search;

  Modes(Model model, ModeSearch search) {
    this.model = model;
    this.search = search;
  }

  /**
   * With the mode in which the first chain ended, however slight it is. Chains that start from the
   * priors can settle in one that the search dismissed or missed.
   */
  public Modes including(Draws unknowns) {
    Draws coordinates = model.coordinates(unknowns);
    double[] last =
        coordinates.names().stream()
            .mapToDouble(name -> coordinates.of(name)[0][unknowns.iterations() - 1])
            .toArray();
    return new Modes(model, search.including(last));
  }

  /** The modes, largest share first. There is none if no search reached an optimum. */
  public List<Mode> all() {
    return search.landscape.peaks().stream()
        .map(peak -> new Mode(peak.end().value(), peak.share(), headlines(peak.end().point())))
        .toList();
  }

  /** {@link Model#posterior()}, for chains that start about the first mode with no more search. */
  public Target posterior() {
    return new Posterior(search.laplace.joint, search);
  }

  /** For each chain and draw of the unknowns, the position in {@link #all()} of its mode. */
  public int[][] nearest(Draws unknowns) {
    int[][] nearest = new int[unknowns.chains()][unknowns.iterations()];
    if (search.foundSeveral()) {
      Draws coordinates = model.coordinates(unknowns);
      double[][][] values =
          coordinates.names().stream().map(coordinates::of).toArray(double[][][]::new);
      double[] x = new double[values.length];
      for (int c = 0; c < nearest.length; c++) {
        for (int i = 0; i < nearest[c].length; i++) {
          for (int k = 0; k < x.length; k++) {
            x[k] = values[k][c][i];
          }
          nearest[c][i] = search.landscape.partition().nearest(x);
        }
      }
    }
    return nearest;
  }

  private Map<String, Double> headlines(double[] point) {
    List<String> names = List.copyOf(model.headlines().keySet());
    Map<String, Double> values = new LinkedHashMap<>();
    if (!names.isEmpty()) {
      double[][][] unknowns =
          Arrays.stream(search.laplace.joint.unknownsAt(point))
              .mapToObj(value -> new double[][] {{value}})
              .toArray(double[][][]::new);
      Draws there = model.derive(new Draws(model.unknowns(), unknowns), names);
      names.forEach(name -> values.put(name, there.of(name)[0][0]));
    }
    return values;
  }
}
