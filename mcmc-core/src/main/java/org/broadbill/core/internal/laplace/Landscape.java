package org.broadbill.core.internal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.laplace.QuasiNewton.End;

/**
 * The optima of a marginal, each with the part of space nearest to it and that part's share of the
 * posterior. A mass is first Laplace's, exp(-F) times the volume of the bowl. Where two are in
 * contention, importance sampling over the parameters corrects them for skewness.
 *
 * @param peaks in falling order of their shares
 */
public record Landscape(List<Peak> peaks, Partition partition) {
  /** A mass this far below the largest, in logarithms, cannot be corrected up to 1% of it. */
  private static final double CONTENTION = 10;

  /** Where the latent values' Hessian is nearly singular, F dips by about this much for no mass. */
  private static final double FALSE_DIP = 2;

  /** An optimum and its share. */
  public record Peak(End end, double share) {}

  private record Fit(End end, Basin.Bowl bowl) {}

  /** Takes basins, lowest first. */
  public static Landscape of(Marginal marginal, List<Basin> basins, UniformRandomProvider random) {
    List<Fit> bowls = basins.size() < 2 ? List.of() : fits(basins);
    if (bowls.size() < 2) {
      Stream<End> ends =
          Stream.concat(bowls.stream().map(Fit::end), basins.stream().map(basin -> basin.end));
      return new Landscape(
          ends.limit(1).map(end -> new Peak(end, 1)).toList(), partition(List.of()));
    }
    double[] logMasses = logMasses(marginal, bowls, random);
    double largest = Arrays.stream(logMasses).max().orElseThrow();
    double[] masses = Arrays.stream(logMasses).map(log -> StrictMath.exp(log - largest)).toArray();
    double total = Sums.sum(masses, 0, masses.length);
    List<Integer> order =
        IntStream.range(0, masses.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -logMasses[k]))
            .toList();
    return new Landscape(
        order.stream().map(k -> new Peak(bowls.get(k).end, masses[k] / total)).toList(),
        partition(order.stream().map(bowls::get).toList()));
  }

  /** A basin that is no bowl counts only if it lies well below all that are, and borrows one. */
  private static List<Fit> fits(List<Basin> basins) {
    List<Fit> fits = new ArrayList<>();
    basins.forEach(basin -> basin.bowl().ifPresent(bowl -> fits.add(new Fit(basin.end, bowl))));
    End lowest = basins.get(0).end;
    if (!fits.isEmpty() && lowest.value() < fits.get(0).end.value() - FALSE_DIP) {
      fits.add(0, new Fit(lowest, fits.get(0).bowl));
    }
    return fits;
  }

  private static Partition partition(List<Fit> bowls) {
    return new Partition(
        bowls.stream().map(fit -> fit.end.point()).toList(),
        bowls.stream().map(fit -> fit.bowl.joint()).toList());
  }

  private static double[] logMasses(
      Marginal marginal, List<Fit> bowls, UniformRandomProvider random) {
    List<BasinMass> masses =
        bowls.stream().map(fit -> new BasinMass(marginal, fit.end, fit.bowl.parameters())).toList();
    double[] logMasses = masses.stream().mapToDouble(BasinMass::logByLaplace).toArray();
    double least = Arrays.stream(logMasses).max().orElseThrow() - CONTENTION;
    int[] contenders = IntStream.range(0, bowls.size()).filter(k -> logMasses[k] > least).toArray();
    if (contenders.length > 1) {
      Partition partition = partition(bowls);
      for (int k : contenders) {
        logMasses[k] = masses.get(k).logBySampling(x -> partition.nearest(x) == k, random);
      }
    }
    return logMasses;
  }
}
