package org.broadbill.core.internal.sampler;

import java.io.IOException;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.laplace.Ladder;

/**
 * One chain during warm-up: an adaptation for each set of coordinates that it moves in. The last is
 * the one whose draws are reported.
 */
record WarmupChain(List<Adaptation> adaptations, Chain chain) implements Checkpointed {

  static WarmupChain fromPriors(Target target, UniformRandomProvider random) {
    Adaptation adaptation = Adaptation.fromPriors(target, random);
    return new WarmupChain(List.of(adaptation), adaptation.chain);
  }

  static WarmupChain nearMode(Approximation guess, UniformRandomProvider random) {
    Adaptation adaptation = guess.adaptation(guess.start(random), random);
    return new WarmupChain(List.of(adaptation), adaptation.chain);
  }

  static WarmupChain climbing(
      Approximation guess, Ladder ladder, Target target, UniformRandomProvider random) {
    Adaptation adaptation = guess.adaptation(guess.start(random), random);
    return new WarmupChain(
        List.of(adaptation),
        new LadderChain(adaptation.chain, ladder, target.newEvaluator(), random));
  }

  /**
   * Starts are dispersed in the mapped coordinates, where the normal approximation is the better.
   */
  static WarmupChain interwoven(
      Approximation plain,
      Approximation mapped,
      Approximable.Mapped map,
      UniformRandomProvider random) {
    Adaptation second = mapped.adaptation(mapped.start(random), random);
    double[] start = new double[map.target().dimension()];
    map.toPlain().newFrame().run(second.chain.position(), start);
    Adaptation first = plain.adaptation(start, random);
    return new WarmupChain(List.of(first, second), new Interwoven(first.chain, second.chain, map));
  }

  Adaptation main() {
    return adaptations.get(adaptations.size() - 1);
  }

  void adapt(int maxDepth) {
    if (chain instanceof Interwoven both) {
      both.enterPlain();
      adaptations.get(0).adapt(maxDepth);
      both.leavePlain();
    } else if (chain instanceof LadderChain climber) {
      climber.climb();
    }
    main().adapt(maxDepth);
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    chain.sync(io);
    for (Adaptation adaptation : adaptations) {
      adaptation.sync(io);
    }
  }
}
