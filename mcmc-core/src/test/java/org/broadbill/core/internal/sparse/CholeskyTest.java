package org.broadbill.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  private static final int SIZE = 80;

  private final Random random = new Random(1);

  @Test
  void agreesWithDenseAlgebraAndFindsAShuffledBand() {
    Pattern pattern = shuffledArrow();
    var cholesky = new Cholesky(pattern);
    RealMatrix dense = MatrixUtils.createRealMatrix(SIZE, SIZE);
    for (int i = 0; i < SIZE; i++) {
      for (int j : pattern.row(i)) {
        double value = i == j ? pattern.row(i).length : random.nextDouble(-1, 1);
        cholesky.set(i, j, value);
        dense.setEntry(i, j, value);
        dense.setEntry(j, i, value);
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(dense);
    double[] b = random.doubles(SIZE).toArray();
    double[] x = new double[SIZE];

    assertThat(cholesky.factorise(0)).isTrue();
    cholesky.solve(b, x);
    cholesky.invert();

    assertThat(cholesky.precision().entries()).isLessThanOrEqualTo(4 * SIZE);
    assertThat(x).containsExactly(inverse.operate(b), within(1e-12));
    assertThat(2 * cholesky.halfLogDeterminant())
        .isCloseTo(Math.log(new LUDecomposition(dense).getDeterminant()), within(1e-10));
    for (int i = 0; i < SIZE; i++) {
      for (int j : pattern.row(i)) {
        assertThat(cholesky.slope(i, j) * (i == j ? 2 : 1))
            .isCloseTo(inverse.getEntry(i, j), within(1e-12));
      }
    }
  }

  @Test
  void refusesAnIndefiniteMatrixUntilItIsDamped() {
    var cholesky = new Cholesky(Pattern.dense(3));
    cholesky.set(0, 0, -2);
    cholesky.set(0, 1, 5);

    assertThat(cholesky.factorise(0)).isFalse();
    assertThat(cholesky.factorise(1.01)).isTrue();
  }

  /** A band two wide on either side, and one full row. */
  private Pattern shuffledArrow() {
    List<Integer> label = new ArrayList<>(IntStream.range(0, SIZE).boxed().toList());
    Collections.shuffle(label, random);
    int[][] columns = new int[SIZE][];
    for (int i = 0; i < SIZE; i++) {
      columns[label.get(i)] =
          IntStream.of(0, Math.max(0, i - 1), Math.max(0, i - 2)).map(label::get).toArray();
    }
    return new Pattern(columns);
  }
}
