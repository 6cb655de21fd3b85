package org.broadbill.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.formats.FileBytes;
import org.broadbill.runs.internal.formats.TableReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One gradient of the South Atlantic swordfish model: the engine's, and two written by hand. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(4)
public class GradientBenchmark {
  private final Target.Evaluator engine;
  private final ScalarProduction scalar;
  private final double[] x;
  private final double[] gradient;

  public GradientBenchmark() {
    Target target =
        Config.read(Path.of("../shared/configs/swordfish-south-atlantic.yaml"), SamplerBlock.NONE)
            .cells()
            .get(0)
            .model()
            .posterior();
    engine = target.newEvaluator();
    scalar = new ScalarProduction(table("catch.csv"), table("cpue.csv"), 200000, 0.42);
    x = new double[target.dimension()];
    gradient = new double[x.length];
    engine.start(Streams.of(1, 0, 1).get(0), x);

    engine.logDensity(x, gradient);
    requireSameGradient(scalar::logDensity);
    requireSameGradient(scalar::tunedLogDensity);
  }

  private void requireSameGradient(Target.Differentiable other) {
    double[] byHand = new double[x.length];
    other.logDensity(x, byHand);
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(gradient[i] - byHand[i]) < 1e-9 * (1 + Math.abs(byHand[i])))) {
        throw new IllegalStateException(
            "the two gradients differ at " + i + ": " + gradient[i] + " and " + byHand[i]);
      }
    }
  }

  @Benchmark
  public double engine() {
    return engine.logDensity(x, gradient);
  }

  @Benchmark
  public double plainScalar() {
    return scalar.logDensity(x, gradient);
  }

  @Benchmark
  public double tunedScalar() {
    return scalar.tunedLogDensity(x, gradient);
  }

  public static void main(String[] arguments) throws IOException {
    org.openjdk.jmh.Main.main(
        Stream.concat(Stream.of("-prof", "gc"), Stream.of(arguments)).toArray(String[]::new));
  }

  private static Table table(String name) {
    return TableReader.read(
        FileBytes.read(Path.of("../shared/data/production/swordfish-south-atlantic", name)), name);
  }
}
