package org.broadbill.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.broadbill.core.sampling.SamplerSettings.Start;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class CheckpointsTest {
  private static final class InMemory implements Checkpoints {
    final Map<String, byte[]> states = new ConcurrentHashMap<>();

    @Override
    public Duration interval() {
      return Duration.ZERO;
    }

    @Override
    public void save(String name, Content<OutputStream> content) throws IOException {
      var bytes = new ByteArrayOutputStream();
      content.transfer(bytes);
      states.put(name, bytes.toByteArray());
    }

    @Override
    public void load(String name, Content<InputStream> content) throws IOException {
      if (states.containsKey(name)) {
        content.transfer(new ByteArrayInputStream(states.get(name)));
      }
    }
  }

  /** A random walk seen with error, so that NUTS interweaves two sets of coordinates. */
  private static Target walk(double last) {
    var model = new ModelBuilder();
    List<String> times = List.of("1", "2", "3", "4", "5");
    Expr sd = model.parameter("sd", Domain.POSITIVE, Prior.lognormalWithMedian(1, 0.5));
    Expr x = model.states("x", times, Expr.of(0), before -> Normal.of(before, sd));
    model.observe("y", times, new double[] {0, 1, 0.5, 2, last}, Normal.of(x, Expr.of(1)));
    return model.build().posterior();
  }

  /** Asks for several rounds, and for thinning on the way. */
  private static StoppingRule untilSumPasses() {
    return draws -> Arrays.stream(draws.of("sd")[0]).sum() * 1e6 % 8 < 1 ? 1 : 1.7;
  }

  @ParameterizedTest
  @CsvSource({"NUTS, MODE", "NUTS, PRIOR", "METROPOLIS, PRIOR", "GUIDED, MODE"})
  void aRunThatIsBrokenAgainAndAgainEndsAsAnUnbrokenOne(Algorithm algorithm, Start start) {
    var settings =
        new SamplerSettings(
            algorithm,
            SamplerSettings.MetricForm.AUTO,
            start,
            3,
            0,
            3,
            2,
            1500,
            null,
            null,
            100,
            30_000L);
    AtomicInteger batches = new AtomicInteger();
    Sample whole =
        Sampling.run(walk(3), settings, untilSumPasses(), (done, all) -> batches.incrementAndGet());
    assertThat(whole.statistics().thin()).isGreaterThan(1);

    InMemory saved = new InMemory();
    for (int round = 1; round < 16; round++) {
      AtomicInteger left = new AtomicInteger(batches.get() * round * round / 600 + 5);
      try {
        Sampling.run(
            walk(3),
            settings,
            untilSumPasses(),
            (done, all) -> {
              if (left.decrementAndGet() < 0) {
                throw new CancellationException();
              }
            },
            saved);
      } catch (CancellationException broken) {
        continue;
      }
      break;
    }
    assertThat(saved.states.keySet())
        .anyMatch(name -> name.contains("warmup"))
        .anyMatch(name -> name.endsWith("draws-1"));
    saved.states.keySet().removeIf(name -> name.endsWith("draws-2"));
    assertSame(
        Sampling.run(walk(3), settings.threads(1), untilSumPasses(), (done, all) -> {}, saved),
        whole);
  }

  @ParameterizedTest
  @CsvSource({"NUTS", "GUIDED"})
  void aFinishedRunExtendsToWhatALongerOneGivesWithoutSamplingAgain(Algorithm algorithm) {
    InMemory saved = new InMemory();
    SamplerSettings settings = SamplerSettings.withSeed(1).algorithm(algorithm).threads(1);
    Sampling.run(walk(3), settings.keeping(6400, 2), draws -> 0, (done, all) -> {}, saved);
    AtomicInteger batches = new AtomicInteger();
    Sample extended =
        Sampling.run(
            walk(3),
            settings.keeping(6500, 2),
            draws -> 0,
            (done, all) -> batches.incrementAndGet(),
            saved);
    assertSame(extended, Sampling.run(walk(3), settings.keeping(6500, 2)));
    // Sampling again would take 800 batches of 64 iterations.
    assertThat(batches).hasValueLessThan(100);
  }

  @ParameterizedTest
  @CsvSource({"NUTS", "GUIDED"})
  void theChainsOfAnotherModelAreRefused(Algorithm algorithm) {
    InMemory saved = new InMemory();
    SamplerSettings settings = SamplerSettings.withSeed(1).algorithm(algorithm).keeping(50, 1);
    Sampling.run(walk(3), settings, draws -> 0, (done, all) -> {}, saved);
    saved.states.keySet().removeIf(name -> name.startsWith("warmup"));
    assertThatThrownBy(() -> Sampling.run(walk(9), settings, draws -> 0, (done, all) -> {}, saved))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another model");
  }

  private static void assertSame(Sample sample, Sample expected) {
    assertThat(sample.statistics()).isEqualTo(expected.statistics());
    Draws all = expected.samplerColumns().with(expected.draws());
    for (String name : all.names()) {
      assertThat(sample.samplerColumns().with(sample.draws()).of(name))
          .as(name)
          .isDeepEqualTo(all.of(name));
    }
  }
}
