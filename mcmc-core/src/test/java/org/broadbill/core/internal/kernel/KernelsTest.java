package org.broadbill.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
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

  private static final Slot SEVEN = new Slot(3 * ROOM - 1, 1);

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
          new Loop("fill", (k, a, b, c, y) -> k.fill(SEVEN, y), (a, b, c) -> 7),
          new Loop("add", (k, a, b, c, y) -> k.add(a, b, y), (a, b, c) -> a + b),
          new Loop("subtract", (k, a, b, c, y) -> k.subtract(a, b, y), (a, b, c) -> a - b),
          new Loop("multiply", (k, a, b, c, y) -> k.multiply(a, b, y), (a, b, c) -> a * b),
          new Loop("divide", (k, a, b, c, y) -> k.divide(a, b, y), (a, b, c) -> a / b),
          new Loop("atLeast", (k, a, b, c, y) -> k.atLeast(a, b, y), (a, b, c) -> a < b ? b : a),
          new Loop("less", (k, a, b, c, y) -> k.less(a, b, y), (a, b, c) -> a < b ? 1 : 0),
          new Loop("multiplyAdd", Kernels::multiplyAdd, (a, b, c) -> a * b + c),
          new Loop("scale", (k, a, b, c, y) -> k.scale(a, SEVEN, y), (a, b, c) -> a * 7),
          new Loop(
              "scaleAdd", (k, a, b, c, y) -> k.scaleAdd(a, SEVEN, c, y), (a, b, c) -> a * 7 + c),
          new Loop("exp", (k, a, b, c, y) -> k.exp(a, y), (a, b, c) -> Exp.of(a)),
          new Loop("log", (k, a, b, c, y) -> k.log(a, y), (a, b, c) -> Log.of(a)),
          new Loop("sqrt", (k, a, b, c, y) -> k.sqrt(a, y), (a, b, c) -> Math.sqrt(a)));

  @Test
  void theFastestKernelsUseVectorsThatAreWideEnough() {
    var widest =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("MaxVectorSize");
    assertThat(Kernels.fastest().name())
        .startsWith(Integer.parseInt(widest.getValue()) >= 32 ? "simd-" : "plain");
    assertThat(Kernels.plain().name()).isEqualTo("plain");
  }

  @ParameterizedTest
  @FieldSource("LOOPS")
  void loopsHaveTheBitsOfScalarArithmetic(Loop loop) {
    SplittableRandom random = new SplittableRandom(1);
    for (int size : new int[] {2, 7, 8, 9, 64}) {
      for (int round = 0; round < 8; round++) {
        assertLoop(loop, size, random);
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

  @Property(seed = "3", tries = 300)
  void dotsGathersAndSumsByGroupMatchPlainArithmetic(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 64) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] start = random.doubles(4 * ROOM + Kernels.LANES, -1, 1).toArray();
    // Runs that repeat or rise, broken by jumps that are rare or frequent.
    int[] positions = new int[size];
    int jumps = 1 + random.nextInt(20);
    int rise = random.nextInt(2);
    Arrays.setAll(
        positions,
        i -> i == 0 || random.nextInt(jumps) == 0 ? random.nextInt(8) : positions[i - 1] + rise);
    Slot a = new Slot(1, size);
    Slot b = new Slot(ROOM, 72);
    Slot out = new Slot(3 * ROOM, size);
    double[] dots = new double[2];
    for (Kernels kernels : List.of(Kernels.plain(), Kernels.fastest())) {
      double[] memory = start.clone();
      kernels.gather(b, positions, out).run(memory);
      assertThat(Arrays.copyOfRange(memory, out.at(), out.at() + size))
          .isEqualTo(Arrays.stream(positions).mapToDouble(p -> get(start, b, p)).toArray());
      kernels.dot(a, b, out).run(memory);
      dots[kernels.name().equals("plain") ? 0 : 1] = memory[out.at()];
    }
    assertThat(dots[0])
        .isEqualTo(dots[1])
        .isCloseTo(
            IntStream.range(0, size).mapToDouble(i -> get(start, a, i) * get(start, b, i)).sum(),
            within(1e-13));
    double[] totals = new double[b.size()];
    IntStream.range(0, size).forEach(i -> totals[positions[i]] += get(start, a, i));
    Sums.byGroup(a, positions, b).run(start);
    assertThat(Arrays.copyOfRange(start, b.at(), b.at() + b.size()))
        .containsExactly(totals, within(1e-13));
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
                KernelsTest.class.getName(),
                Kernels.fastest().name())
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
    assertThat(Kernels.fastest().name()).isEqualTo(arguments[0]);
    SplittableRandom random = new SplittableRandom(2);
    Slot x = new Slot(0, Kernels.LANES);
    Slot y = new Slot(3 * ROOM, Kernels.LANES);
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
      for (int round = 0; round < 8; round++) {
        for (Loop loop : LOOPS) {
          assertLoop(loop, 64, random);
        }
        assertProduct(21, 21, 3 * round, random);
      }
    }
  }

  /** The operands are unaligned. */
  private static void assertLoop(Loop loop, int size, SplittableRandom random) {
    double[] start = memory(random);
    Slot[] in = new Slot[3];
    for (int k = 0; k < 3; k++) {
      in[k] = new Slot(k * ROOM + k + 1, size);
    }
    double[] expected = start.clone();
    for (int i = 0; i < size; i++) {
      expected[3 * ROOM + i] =
          loop.meaning.of(get(start, in[0], i), get(start, in[1], i), get(start, in[2], i));
    }
    for (Kernels kernels : List.of(Kernels.plain(), Kernels.fastest())) {
      double[] memory = start.clone();
      loop.maker.step(kernels, in[0], in[1], in[2], new Slot(3 * ROOM, size)).run(memory);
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
    return memory[slot.at() + i];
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
