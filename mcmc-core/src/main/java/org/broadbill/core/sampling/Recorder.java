package org.broadbill.core.sampling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.internal.sampler.Chain;
import org.broadbill.core.internal.sampler.CheckpointIo;
import org.broadbill.core.internal.sampler.Checkpointed;

/** Runs one tuned chain and keeps its draws. */
final class Recorder implements Checkpointed {
  private static final int DIVERGENCES_KEPT = 100;

  final Chain chain;
  final List<double[]> values = new ArrayList<>();
  final List<double[]> columns = new ArrayList<>();
  final List<double[]> divergences = new ArrayList<>();
  long divergent;
  long cutShort;
  long iterations;

  /** Where the present round of sampling ends. */
  long goal;

  int thin = 1;

  private final Target.Evaluator reporter;
  private final int valueCount;
  private final int columnCount;

  /** Where warm-up left the chain, which tells one run from another. */
  private final double origin;

  Recorder(Chain chain, Target target, int columnCount) {
    this.chain = chain;
    this.origin = chain.position()[0];
    this.reporter = target.newEvaluator();
    this.valueCount = target.names().size();
    this.columnCount = columnCount;
  }

  void advance() {
    Chain.Outcome outcome = chain.advance();
    if (outcome == Chain.Outcome.DIVERGED && ++divergent <= DIVERGENCES_KEPT) {
      divergences.add(report());
    } else if (outcome == Chain.Outcome.CUT_SHORT) {
      cutShort++;
    }
    if (++iterations % thin == 0) {
      double[] row = new double[columnCount];
      chain.describe(row);
      columns.add(row);
      values.add(report());
    }
  }

  /** Sets the next round. Its thinning is that of the draws so far, times a power of 2. */
  void aimAt(long end, int spacing) {
    for (; iterations > 0 && thin < spacing; thin *= 2) {
      halve();
    }
    thin = spacing;
    goal = end;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.confirm(origin);
    chain.sync(io);
    iterations = io.of(iterations);
    goal = io.of(goal);
    thin = io.of(thin);
    divergent = io.of(divergent);
    cutShort = io.of(cutShort);
    io.of(values, valueCount);
    io.of(columns, columnCount);
    io.of(divergences, valueCount);
  }

  /** Keeps every second draw: what twice the thinning would have kept. */
  private void halve() {
    for (List<double[]> rows : List.of(values, columns)) {
      int kept = rows.size() / 2;
      for (int i = 0; i < kept; i++) {
        rows.set(i, rows.get(2 * i + 1));
      }
      rows.subList(kept, rows.size()).clear();
    }
  }

  /** Turns each chain's rows into draws by variable. */
  static Draws toDraws(List<String> names, List<List<double[]>> chains) {
    double[][][] draws = new double[names.size()][chains.size()][chains.get(0).size()];
    for (int c = 0; c < chains.size(); c++) {
      for (int i = 0; i < chains.get(c).size(); i++) {
        double[] row = chains.get(c).get(i);
        for (int k = 0; k < row.length; k++) {
          draws[k][c][i] = row[k];
        }
      }
    }
    return new Draws(names, draws);
  }

  private double[] report() {
    double[] row = new double[valueCount];
    reporter.report(chain.position(), row);
    return row;
  }
}
