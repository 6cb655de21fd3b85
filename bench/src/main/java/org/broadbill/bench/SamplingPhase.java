package org.broadbill.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.diagnostics.Convergence;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;

/**
 * Prints, as JSON, the CPU seconds and least bulk ESS of the iterations after warm-up, in a warm
 * JVM. The arguments are a config, a seed, the draws a chain, and the quantities to watch.
 */
public final class SamplingPhase {
  private record Timed(Draws draws, double seconds) {}

  private SamplingPhase() {}

  public static void main(String[] arguments) {
    Model model = Config.read(Path.of(arguments[0]), SamplerBlock.NONE).cells().get(0).model();
    long seed = Long.parseLong(arguments[1]);
    int draws = Integer.parseInt(arguments[2]);
    List<String> watched = List.of(arguments).subList(3, arguments.length);
    Target target = model.posterior();

    run(target, seed, draws); // for the JIT
    // One seed gives one warm-up, so it cancels. The lesser of two timings cannot flatter the rest.
    double warmUp = Math.min(run(target, seed, 1).seconds, run(target, seed, 1).seconds);
    Timed whole = run(target, seed, draws);

    Draws derived = model.derive(whole.draws, watched);
    double ess =
        watched.stream().map(derived::of).mapToDouble(Convergence::essBulk).min().orElseThrow();
    System.out.printf(Locale.ROOT, "{\"cpu\": %f, \"ess\": %f}%n", whole.seconds - warmUp, ess);
  }

  /** With one thread, every chain runs on the caller's. */
  private static Timed run(Target target, long seed, int draws) {
    var clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    Draws kept =
        Sampling.run(target, SamplerSettings.withSeed(seed).threads(1).keeping(draws, 1)).draws();
    return new Timed(kept, (clock.getCurrentThreadCpuTime() - start) / 1e9);
  }
}
