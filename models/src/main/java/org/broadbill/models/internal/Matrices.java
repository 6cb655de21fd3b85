package org.broadbill.models.internal;

import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;

/** Operations on matrices of one shape, which are stored row by row. */
public interface Matrices {
  int rows();

  int columns();

  static Matrices of(int rows, int columns) {
    record Shape(int rows, int columns) implements Matrices {}
    return new Shape(rows, columns);
  }

  default Expr row(Expr matrix, int row) {
    return rows(matrix, row, row + 1);
  }

  default Expr rows(Expr matrix, int from, int to) {
    return matrix.slice(from * columns(), to * columns());
  }

  /** A matrix of just these columns. One number stands for a whole matrix, and is kept. */
  default Expr columns(Expr matrix, int... columns) {
    return matrix.size() == 1
        ? matrix
        : matrix.at(
            IntStream.range(0, rows() * columns.length)
                .map(i -> i / columns.length * columns() + columns[i % columns.length])
                .toArray());
  }

  /** The sum of each column. */
  default Expr total(Expr matrix) {
    return matrix.sumBy(
        IntStream.range(0, matrix.size()).map(i -> i % columns()).toArray(), columns());
  }

  /** The largest value of each column. */
  default Expr largest(Expr matrix) {
    return IntStream.range(0, rows())
        .mapToObj(i -> row(matrix, i))
        .reduce(Expr::atLeast)
        .orElseThrow();
  }

  /** A row for each of these positions in a shorter matrix. */
  default Expr pick(Expr matrix, int... rows) {
    return matrix.at(
        IntStream.range(0, rows.length * columns())
            .map(i -> rows[i / columns()] * columns() + i % columns())
            .toArray());
  }

  /** One value a row, in every column. */
  default Expr across(Expr byRow) {
    return byRow.at(IntStream.range(0, rows() * columns()).map(i -> i / columns()).toArray());
  }

  /** One value a column, in every row. */
  default Expr down(Expr byColumn) {
    return pick(byColumn, new int[rows()]);
  }
}
