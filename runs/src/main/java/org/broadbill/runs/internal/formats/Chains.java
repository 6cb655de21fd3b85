package org.broadbill.runs.internal.formats;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Names;
import org.broadbill.diagnostics.internal.DrawRows;

/**
 * Draws, and what their source says of how they were made.
 *
 * @param draws the sampler's columns, whose names end in two underscores, and the variables
 * @param thin iterations to a draw; 1 where the source does not say
 * @param maxDepth the sampler's limit on tree depth
 * @param averaged whether the rows are resampled from several models
 * @param totals counts over every iteration, kept or not, where the source has them
 */
public record Chains(
    Draws draws, long thin, int maxDepth, boolean averaged, Optional<Totals> totals) {
  /** Broadbill's limit, and Stan's default. */
  public static final int USUAL_DEPTH = 10;

  /** Over all chains, after warm-up. */
  public record Totals(long iterations, long divergent, long cutShort) {}

  static Chains of(Draws draws, long thin, int maxDepth) {
    return new Chains(draws, thin, maxDepth, draws.has(DrawRows.CELL), Optional.empty());
  }

  public Chains with(Draws other) {
    return new Chains(other, thin, maxDepth, averaged, totals);
  }

  public List<String> samplerColumns() {
    return draws.names().stream().filter(Names::isSamplerColumn).toList();
  }

  public List<String> variables() {
    return draws.names().stream().filter(name -> !Names.isSamplerColumn(name)).toList();
  }
}
