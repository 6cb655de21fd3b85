package org.broadbill.diagnostics;

import org.apache.commons.numbers.gamma.InverseErfc;

/** The normal scores of ranks, remembered so that variables of one shape share the work. */
final class NormalScores {
  private final int size;
  // By twice the rank, since ties give half ranks. 0 stands for "not yet computed".
  private final double[] known;

  /** For the draws that remain when these chains are split. */
  NormalScores(double[][] chains) {
    size = chains.length * (Samples.iterations(chains) / 2 * 2);
    known = new double[2 * size];
  }

  /**
   * Replaces the values at these positions, which are in ascending order of value, by their scores.
   * Ties share their mean rank.
   */
  double[] of(double[] values, int[] order) {
    double[] scores = new double[values.length];
    for (int first = 0; first < size; ) {
      int last = first;
      while (last + 1 < size && values[order[last + 1]] == values[order[first]]) {
        last++;
      }
      double score = score(first + last);
      while (first <= last) {
        scores[order[first++]] = score;
      }
    }
    return scores;
  }

  /** Blom's score, the normal quantile at (rank - 3/8) / (S + 1/4). */
  private double score(int index) {
    if (known[index] == 0) {
      double rank = 1 + index / 2.0;
      known[index] = -Math.sqrt(2) * InverseErfc.value(2 * (rank - 0.375) / (size + 0.25));
    }
    return known[index];
  }
}
