package org.broadbill.core.internal.sampler;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.laplace.Ladder;

/** A target that can find its own mode, and coordinates that suit a sampler. */
public interface Approximable {
  /** What is wanted beside the mode. */
  enum Aid {
    NONE,
    MAPS,
    LADDER
  }

  /** About the mode that holds most of the target; empty if none is found. */
  Optional<AboutMode> aboutMode(UniformRandomProvider random, Aid aid);

  /** Whether a sparse metric suits it better than maps do, when it is too large for a dense one. */
  boolean prefersSparse();

  /** The coordinates that are correlated, if all the others are about independent normals. */
  default Optional<int[]> coarse() {
    return Optional.empty();
  }

  /**
   * The same distribution in other coordinates, with the programs that lead there and back.
   *
   * @param rough whether the map rests on a Newton step, which can go far wrong in the tails
   */
  record Mapped(Target target, Program fromPlain, Program toPlain, boolean rough) {}

  /** A mode in the target's own coordinates, and what follows from it. */
  final class AboutMode {
    final double[] mode;
    final Optional<Mapped> mapped;
    final Optional<Ladder> ladder;

    /** Whether there are other modes, into which a wide start could fall. */
    final boolean rivalled;

    public AboutMode(
        double[] mode, Optional<Mapped> mapped, Optional<Ladder> ladder, boolean rivalled) {
      this.rivalled = rivalled;
      this.mode = mode;
      this.mapped = mapped;
      this.ladder = ladder;
    }
  }
}
