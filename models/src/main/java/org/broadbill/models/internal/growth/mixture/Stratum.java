package org.broadbill.models.internal.growth.mixture;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One narrow sample's length modes: two or more, ascending, taken as successive cohorts. */
public record Stratum(String fleet, String name, List<Mode> modes) {
  /** A normal component: its mean, its SD, and the fish in it. */
  public record Mode(double mean, double sd, double n) {
    /** Whether some mode and the next pass a test. */
    public static boolean anyNeighbours(List<Mode> modes, BiPredicate<Mode, Mode> test) {
      return IntStream.range(1, modes.size())
          .anyMatch(t -> test.test(modes.get(t - 1), modes.get(t)));
    }
  }

  /** The mean of every mode. */
  public static DoubleStream means(List<Stratum> strata) {
    return strata.stream().flatMap(stratum -> stratum.modes.stream()).mapToDouble(Mode::mean);
  }
}
