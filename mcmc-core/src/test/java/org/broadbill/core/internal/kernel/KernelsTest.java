package org.broadbill.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final double[] EDGES = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    0,
    -0.0,
    1,
    -1,
    Double.MIN_VALUE,
    -Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    709.78,
    709.79,
    -745.1
  };

  /** The room for each of three operands and the result. */
  private static final int ROOM = 80;

  private interface Maker {
    Step step(Kernels kernels, Slot a, Slot b, Slot c, Slot out);
  }

  private interface Meaning {
    double of(double a, double b, double c);
  }

  private record Loop(String name, Maker maker, Meaning meaning) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Loop> LOOPS =
      List.of(
          new Loop("fill", (k, a, b, c, y) -> k.fill(Slot.of(3 * ROOM - 1, 1), y), (a, b, c) -> 7),
          new Loop("add", (k, a, b, c, y) -> k.add(a, b, y), (a, b, c) -> a + b),
          new Loop("subtract", (k, a, b, c, y) -> k.subtract(a, b, y), (a, b, c) -> a - b),
          new Loop("multiply", (k, a, b, c, y) -> k.multiply(a, b, y), (a, b, c) -> a * b),
          new Loop("divide", (k, a, b, c, y) -> k.divide(a, b, y), (a, b, c) -> a / b),
          new Loop("atLeast", (k, a, b, c, y) -> k.atLeast(a, b, y), (a, b, c) -> a < b ? b : a),
          new Loop("less", (k, a, b, c, y) -> k.less(a, b, y), (a, b, c) -> a < b ? 1 : 0),
          new Loop("multiplyAdd", Kernels::multiplyAdd, (a, b, c) -> a * b + c),
          new Loop("exp", (k, a, b, c, y) -> k.exp(a, y), (a, b, c) -> Exp.of(a)),
          new Loop("log", (k, a, b, c, y) -> k.log(a, y), (a, b, c) -> Log.of(a)),
          new Loop("sqrt", (k, a, b, c, y) -> k.sqrt(a, y), (a, b, c) -> Math.sqrt(a)));

  @Test
  void theFastestKernelsUseVectors() {
    assertThat(Kernels.fastest().name()).startsWith("simd-");
    assertThat(Kernels.plain().name()).isEqualTo("plain");
  }

  @ParameterizedTest
  @FieldSource("LOOPS")
  void loopsHaveTheBitsOfScalarArithmetic(Loop loop) {
    SplittableRandom random = new SplittableRandom(1);
    for (int size : new int[] {2, 7, 8, 9, 64}) {
      for (int repeated = 0; repeated < 8; repeated++) {
        assertLoop(loop, size, repeated, random);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 8, 9, 16, 21, 40})
  void panelsMultiplyFullTriangularAndEmptyMatrices(int n) {
    SplittableRandom random = new SplittableRandom(n);
    for (int[] band : new int[][] {{n, n}, {n, 0}, {0, n}, {0, 0}, {-9, n}, {-1, -1}}) {
      assertProduct(n, band[0], band[1], random);
    }
  }

  /** Other tests have warmed this JVM, so a new one runs {@link #main}, compiling as it goes. */
  @Test
  void compilationChangesNoBit(@TempDir Path folder) throws IOException, InterruptedException {
    Path output = folder.resolve("output.txt");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:-TieredCompilation",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                KernelsTest.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(jvm.exitValue()).as(Files.readString(output)).isZero();
    } finally {
      jvm.destroy();
    }
  }

  public static void main(String[] arguments) {
    assertThat(Kernels.fastest().name()).startsWith("simd-");
    SplittableRandom random = new SplittableRandom(2);
    Slot x = Slot.of(0, Kernels.LANES);
    Slot y = Slot.of(3 * ROOM, Kernels.LANES);
    double[] memory = memory(random);
    double[] product = new double[Kernels.LANES];
    Panels panels = new Panels(new double[][] {{1, 2}, {3, 4}});
    // The interpreter hands a method to the optimising compiler after 10,000 calls.
    for (int calls : new int[] {0, 12_000}) {
      for (Kernels kernels : List.of(Kernels.plain(), Kernels.fastest())) {
        for (Loop loop : LOOPS) {
          Step step = loop.maker.step(kernels, x, x, x, y);
          IntStream.range(0, calls).forEach(i -> step.run(memory));
        }
        IntStream.range(0, calls).forEach(i -> kernels.multiply(panels, memory, product));
      }
      for (int repeated = 0; repeated < 8; repeated++) {
        for (Loop loop : LOOPS) {
          assertLoop(loop, 64, repeated, random);
        }
        assertProduct(21, 21, 3 * repeated, random);
      }
    }
  }

  /** Each bit of {@code repeated} makes one operand a single number. The others are unaligned. */
  private static void assertLoop(Loop loop, int size, int repeated, SplittableRandom random) {
    double[] start = memory(random);
    Slot[] in = new Slot[3];
    for (int k = 0; k < 3; k++) {
      boolean single = (repeated >> k & 1) == 1;
      in[k] = single ? Slot.repeated(k * ROOM, size) : Slot.of(k * ROOM + k + 1, size);
      if (single) {
        Arrays.fill(start, k * ROOM, k * ROOM + Kernels.LANES, start[k * ROOM]);
      }
    }
    double[] expected = start.clone();
    for (int i = 0; i < size; i++) {
      expected[3 * ROOM + i] =
          loop.meaning.of(get(start, in[0], i), get(start, in[1], i), get(start, in[2], i));
    }
    for (Kernels kernels : List.of(Kernels.plain(), Kernels.fastest())) {
      double[] memory = start.clone();
      loop.maker.step(kernels, in[0], in[1], in[2], Slot.of(3 * ROOM, size)).run(memory);
      // Only the padding may differ.
      System.arraycopy(
          start, 3 * ROOM + size, memory, 3 * ROOM + size, -size & (Kernels.LANES - 1));
      assertThat(memory).as("%s %s of %d", kernels.name(), loop, size).isEqualTo(expected);
    }
  }

  /** The matrix has so many diagonals below the main one, and so many above. */
  private static void assertProduct(int n, int below, int above, SplittableRandom random) {
    double[] x = Arrays.copyOf(random.doubles(n, -1, 1).toArray(), Kernels.padded(n));
    double[][] matrix = new double[n][n];
    double[] expected = new double[x.length];
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - below); j < Math.min(n, i + above + 1); j++) {
        matrix[i][j] = random.nextDouble(-1, 1);
        expected[i] += matrix[i][j] * x[j];
      }
    }
    double[] plain = x.clone();
    double[] fastest = x.clone();
    Kernels.plain().multiply(new Panels(matrix), x, plain);
    Kernels.fastest().multiply(new Panels(matrix), x, fastest);
    assertThat(plain).containsExactly(expected, within(1e-14)).isEqualTo(fastest);
  }

  private static double get(double[] memory, Slot slot, int i) {
    return memory[slot.at() + (i & slot.mask())];
  }

  private static double[] memory(SplittableRandom random) {
    double[] memory = new double[4 * ROOM];
    Arrays.setAll(
        memory,
        i ->
            switch (random.nextInt(4)) {
              case 0 -> EDGES[random.nextInt(EDGES.length)];
              case 1 -> Double.longBitsToDouble(random.nextLong());
              case 2 -> random.nextDouble(-760, 720);
              default -> random.nextDouble(-1, 3);
            });
    memory[3 * ROOM - 1] = 7;
    return memory;
  }
}
