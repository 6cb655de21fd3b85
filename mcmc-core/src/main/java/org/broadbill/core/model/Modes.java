package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.compiler.Posterior;

/**
 * What a search for all the modes of a posterior found. {@link Model#modes} makes one, and one
 * thread at a time may use it.
 */
public final class Modes {
  /** Values within this share of each other are the same to a rough search. */
  private static final double TWIN = 0.005;

  private final Model model;
  private final ModeSearch search;

  /** For each peak, the first that is the same mode. */
  private final int[] firstTwins;

  Modes(Model model, ModeSearch search) {
    this.model = model;
    this.search = search;
    firstTwins = firstTwins();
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
    var peaks = search.landscape.peaks();
    return Arrays.stream(firstTwins)
        .distinct()
        .mapToObj(
            first ->
                new Mode(
                    peaks.get(first).end().value(),
                    IntStream.range(0, peaks.size())
                        .filter(k -> firstTwins[k] == first)
                        .mapToDouble(k -> peaks.get(k).share())
                        .reduce(0, Double::sum),
                    at(peaks.get(first).end().point(), List.copyOf(model.headlines().keySet()))))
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
      int[] firsts = Arrays.stream(firstTwins).distinct().toArray();
      for (int c = 0; c < nearest.length; c++) {
        for (int i = 0; i < nearest[c].length; i++) {
          for (int k = 0; k < x.length; k++) {
            x[k] = values[k][c][i];
          }
          nearest[c][i] =
              Arrays.binarySearch(firsts, firstTwins[search.landscape.partition().nearest(x)]);
        }
      }
    }
    return nearest;
  }

  /**
   * Peaks that differ only in unlisted unknowns, as when labels are swapped, give the same results.
   */
  private int[] firstTwins() {
    var peaks = search.landscape.peaks();
    int[] first = IntStream.range(0, peaks.size()).toArray();
    if (peaks.size() > 1 && !model.unlisted().isEmpty()) {
      List<String> listed = new ArrayList<>(Labelled.names(model.settled()));
      // A random variable might differ between them unseen.
      boolean judged = listed.size() == model.variables().size();
      listed.removeAll(Set.copyOf(model.unlisted()));
      List<Map<String, Double>> values =
          peaks.stream().map(peak -> at(peak.end().point(), listed)).toList();
      for (int k = 1; k < first.length && judged; k++) {
        Map<String, Double> own = values.get(k);
        first[k] =
            IntStream.range(0, k)
                .filter(j -> first[j] == j && agree(own, values.get(j)))
                .findFirst()
                .orElse(k);
      }
    }
    return first;
  }

  private static boolean agree(Map<String, Double> one, Map<String, Double> other) {
    return one.entrySet().stream()
        .allMatch(
            each ->
                Math.abs(each.getValue() - other.getOrDefault(each.getKey(), Double.NaN))
                    <= TWIN * Math.abs(each.getValue()));
  }

  private Map<String, Double> at(double[] point, List<String> names) {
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
