package org.broadbill.models.internal.bugs.scalar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The algebra of symmetric matrices of scalars, which are given column by column. */
public final class Matrices {
  private Matrices() {}

  /**
   * A = T' D T, for a lower triangle T whose diagonal is 1. If A is a precision, element k has
   * precision D[k] given those before it, whose deviations row k of T weighs.
   */
  public record Factors(List<List<Scalar>> T, List<Scalar> D) {}

  public static Factors factors(Maker on, List<Scalar> A) {
    Factors known = on.ledger().factored().get(A);
    if (known != null) {
      return known;
    }
    int n = (int) Math.round(Math.sqrt(A.size()));
    Scalar[][] T = new Scalar[n][n];
    Scalar[] D = new Scalar[n];
    for (int k = n - 1; k >= 0; k--) {
      for (int j = k; j >= 0; j--) {
        requireSymmetric(on, A.get(k + n * j), A.get(j + n * k));
        List<Scalar> later = new ArrayList<>();
        for (int i = k + 1; i < n; i++) {
          later.add(on.times(on.times(T[i][k], D[i]), T[i][j]));
        }
        Scalar rest = on.minus(A.get(k + n * j), on.sum(later));
        D[k] = j == k ? rest : D[k];
        T[k][j] = j == k ? Scalar.of(1) : on.over(rest, D[k]);
      }
      if (D[k].isConstant() && !(D[k].value() > 0)) {
        throw on.place().fault("this matrix is not positive definite. Check its values.");
      }
    }
    var factors =
        new Factors(
            IntStream.range(0, n).mapToObj(k -> List.of(Arrays.copyOf(T[k], k))).toList(),
            List.of(D));
    on.ledger().factored().put(A, factors);
    return factors;
  }

  /** U D^-1 U', where U is the inverse of T. */
  public static List<Scalar> inverse(Maker on, List<Scalar> A) {
    Factors factors = factors(on, A);
    int n = factors.D.size();
    Scalar[][] U = new Scalar[n][n];
    Scalar[] inverse = new Scalar[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = i; j >= 0; j--) {
        List<Scalar> terms = new ArrayList<>();
        for (int k = j; k < i; k++) {
          terms.add(on.times(factors.T.get(i).get(k), U[k][j]));
        }
        U[i][j] = i == j ? Scalar.of(1) : on.times(on.sum(terms), -1);
      }
      for (int j = 0; j <= i; j++) {
        List<Scalar> terms = new ArrayList<>();
        for (int k = 0; k <= j; k++) {
          terms.add(on.times(on.over(U[i][k], factors.D.get(k)), U[j][k]));
        }
        inverse[i + n * j] = on.sum(terms);
        inverse[j + n * i] = inverse[i + n * j];
      }
    }
    return List.of(inverse);
  }

  public static Scalar logDeterminant(Maker on, List<Scalar> A) {
    return on.sum(factors(on, A).D.stream().map(on::log).toList());
  }

  private static void requireSymmetric(Maker on, Scalar a, Scalar b) {
    on.ledger().spend(1, on.place());
    if (a.isConstant()
        && b.isConstant()
        && Math.abs(a.value() - b.value())
            > 1e-6 * (Math.abs(a.value()) + Math.abs(b.value())) + 1e-12) {
      throw on.place().fault("this matrix is not symmetric. Check its values.");
    }
  }
}
