package org.broadbill.runs;

import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.Weighting;

/** The flags of {@code broadbill grid}. It is immutable: each setting gives a new one. */
public final class GridOptions {
  /** The weights that an average can have. */
  public enum Weights {
    BIC,
    BIC_PER_DRAW,
    /** By marginal likelihood. */
    EVIDENCE,
    STACKING,
    /** The prior weights alone. */
    PRIOR
  }

  private final GridFit.Terms terms;

  /** BIC weights, and one pool of draws for all the cells where that works. */
  public GridOptions() {
    this(GridFit.Method.AUTO, Weighting.BIC);
  }

  private GridOptions(GridFit.Method method, Weighting weighting) {
    terms = new GridFit.Terms(method, weighting);
  }

  /** The weights of the average. */
  public GridOptions weights(Weights kind) {
    return new GridOptions(terms.method(), Weighting.valueOf(kind.name()));
  }

  /** Samples each cell by chains of its own, as {@code --method cells} does. */
  public GridOptions cellByCell() {
    return new GridOptions(GridFit.Method.CELLS, terms.weighting());
  }

  GridFit.Terms terms() {
    return terms;
  }
}
