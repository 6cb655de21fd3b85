package org.broadbill.runs.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Jackson's writer gives the expected text. */
class DecimalsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void agreesAtEverySize() {
    for (int i = 0; i < 400_000; i++) {
      check(Math.scalb(random.nextDouble(-2, 2), random.nextInt(-40, 60)));
      check(Double.longBitsToDouble(random.nextLong()));
    }
  }

  @Test
  void agreesOnShortNumbersAndTheirNeighbours() {
    for (int exponent = -14; exponent < 18; exponent++) {
      for (int digits = 1; digits < 1100; digits++) {
        checkAround(Double.parseDouble(digits + "e" + exponent));
      }
    }
  }

  @Test
  void agreesWhereFewBitsPutTheValueHalfwayBetweenTwoTexts() {
    for (int i = 0; i < 200_000; i++) {
      checkAround(Math.scalb((double) (random.nextLong() >> random.nextInt(10, 64)), -i % 90));
    }
  }

  private static void checkAround(double value) {
    check(Math.nextDown(value));
    check(value);
    check(Math.nextUp(value));
  }

  private static void check(double value) {
    byte[] bytes = new byte[1 + Decimals.ROOM];
    int end = Decimals.write(value, bytes, 1);
    assertThat(new String(bytes, 1, end - 1, StandardCharsets.US_ASCII))
        .isEqualTo(NumberOutput.toString(value, true));
  }
}
