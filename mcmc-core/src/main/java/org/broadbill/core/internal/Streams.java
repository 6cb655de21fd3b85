package org.broadbill.core.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.LongJumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams that cannot overlap, all from one seed: xoshiro256++ and its jumps. */
public final class Streams {
  private Streams() {}

  /** The first streams of a family. Families lie 2^192 numbers apart, and their streams 2^128. */
  public static List<UniformRandomProvider> of(long seed, int family, int count) {
    LongJumpableUniformRandomProvider source =
        new XoShiRo256PlusPlus(new SplitMix64(seed).longs(4).toArray());
    for (int i = 0; i < family; i++) {
      source.longJump();
    }
    return Stream.generate(source::jump).limit(count).toList();
  }
}
