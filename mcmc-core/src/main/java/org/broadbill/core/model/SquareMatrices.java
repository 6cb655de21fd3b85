package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The algebra of square matrices along two dimensions. Any further ones hold several matrices. */
record SquareMatrices(Dimension rows, Dimension columns) {
  SquareMatrices {
    if (rows.size() != columns.size() || rows.name().equals(columns.name())) {
      throw new IllegalArgumentException(
          "a square matrix needs two dimensions of one size and two names, not "
              + rows
              + " and "
              + columns);
    }
  }

  int size() {
    return rows.size();
  }

  Axes axes() {
    return Axes.of(rows, columns);
  }

  /** 0, 1, ... along the rows. */
  Expr rank() {
    return Expr.of(IntStream.range(0, size()).asDoubleStream().toArray()).along(rows);
  }

  /** 1 below the diagonal, and 0 elsewhere. */
  Expr strictlyLower() {
    return rank().relabel(rows, columns).below(rank());
  }

  /** 1 on and below the diagonal, and 0 elsewhere. */
  Expr lower() {
    return rank().relabel(rows, columns).below(rank().plus(1));
  }

  Expr identity() {
    return lower().minus(strictlyLower());
  }

  /** Along the rows. */
  Expr diagonal(Expr A) {
    return A.relabel(columns, rows);
  }

  /** The lower triangular L with L L' = A. It is NaN unless A is positive definite. */
  Expr cholesky(Expr A) {
    List<Expr> factor = new ArrayList<>();
    Expr rest = A;
    for (int j = 0; j < size(); j++) {
      Expr column = rest.at(columns, columns.labels().get(j));
      Expr l =
          column
              .over(column.at(rows, rows.labels().get(j)).sqrt())
              .times(Expr.of(j - 1).below(rank()));
      factor.add(l);
      rest = rest.minus(l.times(l.relabel(rows, columns)));
    }
    return Axes.stack(columns, factor);
  }

  /** The z with L z = b, for a b along the rows. */
  Expr solve(Expr L, Expr b) {
    List<Expr> z = new ArrayList<>();
    Expr rest = b;
    for (int j = 0; j < size(); j++) {
      Expr column = L.at(columns, columns.labels().get(j));
      String row = rows.labels().get(j);
      z.add(rest.at(rows, row).over(column.at(rows, row)));
      rest = rest.minus(column.times(z.get(j)));
    }
    return Axes.stack(rows, z);
  }

  /** L L'. */
  Expr square(Expr L) {
    Dimension inner = columns.named(rows.name() + " by " + columns.name());
    Expr left = L.relabel(columns, inner);
    return left.times(left.relabel(rows, columns)).sum(inner);
  }

  /** ln det(L L'). */
  Expr logDeterminant(Expr L) {
    return diagonal(L).log().sum(rows).times(2);
  }

  /** The L of one known matrix, which is given row by row. */
  RealMatrix cholesky(double[] A) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size(), size());
    for (int i = 0; i < A.length; i++) {
      matrix.setEntry(i / size(), i % size(), A[i]);
    }
    return new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0).getL();
  }
}
