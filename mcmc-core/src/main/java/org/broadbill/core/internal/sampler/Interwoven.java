package org.broadbill.core.internal.sampler;

import java.io.IOException;
import org.broadbill.core.internal.graph.Program;

/**
 * A chain that moves in the plain coordinates and then in mapped ones (Yu and Meng 2011). A map is
 * fast where its approximation holds and can be very slow far from there, where the plain
 * coordinates take over.
 */
final class Interwoven implements Chain {
  /** Iterations for each plain move. */
  private static final int SPACING = 3;

  private final NutsChain plain;
  private final NutsChain mapped;
  private final Program.Frame fromPlain;
  private final Program.Frame toPlain;
  private final double[] point;
  private final double[] plainRow = new double[Sampler.HAMILTONIAN_COLUMNS.size()];

  private long count;
  private boolean movedPlain;

  Interwoven(NutsChain plain, NutsChain mapped, Approximable.Mapped map) {
    this.plain = plain;
    this.mapped = mapped;
    fromPlain = map.fromPlain().newFrame();
    toPlain = map.toPlain().newFrame();
    point = new double[plain.position().length];
  }

  @Override
  public Outcome advance() {
    movedPlain = count++ % SPACING == 0;
    Outcome first = Outcome.REGULAR;
    if (movedPlain) {
      enterPlain();
      first = plain.advance();
      leavePlain();
    }
    Outcome second = mapped.advance();
    return first == Outcome.DIVERGED || second == Outcome.REGULAR ? first : second;
  }

  void enterPlain() {
    toPlain.run(mapped.position(), point);
    plain.jumpTo(point);
  }

  void leavePlain() {
    fromPlain.run(plain.position(), point);
    mapped.jumpTo(point);
  }

  @Override
  public double[] position() {
    return mapped.position();
  }

  /** The mapped move, with the plain one's leapfrogs and divergence counted in. */
  @Override
  public void describe(double[] row) {
    mapped.describe(row);
    if (movedPlain) {
      plain.describe(plainRow);
      row[NutsChain.LEAPFROGS] += plainRow[NutsChain.LEAPFROGS];
      row[NutsChain.DIVERGENT] = Math.max(row[NutsChain.DIVERGENT], plainRow[NutsChain.DIVERGENT]);
    }
  }

  @Override
  public long evaluations() {
    return plain.evaluations() + mapped.evaluations();
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    plain.sync(io);
    mapped.sync(io);
    count = io.of(count);
  }
}
