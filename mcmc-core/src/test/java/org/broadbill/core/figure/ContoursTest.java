package org.broadbill.core.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ContoursTest {
  /** The region of a standard normal pair is a disc of radius sqrt(-2 ln(1 - share)). */
  @Test
  void theRegionsOfIndependentLognormalsAreDiscsInTheirLogarithms() {
    Random random = new Random(1);
    Supplier<double[]> draws =
        () -> DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(20_000).toArray();
    List<Layer> lines = Contours.of(draws.get(), draws.get(), 0.5, 0.95);

    assertThat(lines).extracting(Layer::name).containsExactly("50% region", "95% region");
    for (Layer line : lines) {
      double radius = Math.sqrt(-2 * Math.log(line.name().startsWith("50") ? 0.5 : 0.05));
      assertThat(line.x().get(0)).isEqualTo(line.x().get(line.x().size() - 1));
      for (int i = 0; i < line.x().size(); i++) {
        assertThat(Math.hypot(Math.log(line.x().get(i)), Math.log(line.y().get(i))))
            .isCloseTo(radius, within(0.15));
      }
    }
  }
}
