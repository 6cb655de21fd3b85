package org.broadbill.models.internal.production.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;

/**
 * All that the equations need, with nothing left open.
 *
 * @param lowLimit the P below which production falls further; 0 for none
 * @param start the prior of the first year's P if that is exact, and else of its median
 * @param process the prior of sigma2, or else of sigma
 * @param catchSd the log-scale SD of the true catch about the reported one: one, or one a year
 * @param indices empty in a fit to catches alone
 * @param mayLieOnFloor whether a path is allowed on which a catch could not have been taken
 */
public record ProductionSpec(
    ProductionData data,
    Prior K,
    Prior r,
    CurveShape shape,
    double lowLimit,
    Prior start,
    boolean exactStart,
    Prior process,
    boolean processIsSd,
    int processErrorFrom,
    Expr catchSd,
    boolean underreported,
    Optional<IndexErrors> indices,
    List<StatusPrior> statusPriors,
    Map<String, SoftBounds.Range> softBounds,
    boolean mayLieOnFloor) {
  /**
   * How the indices stand to the biomass.
   *
   * @param tauIsSd whether the priors of tau2 are those of its root
   * @param creep the yearly rise of each catchability
   * @param normalized whether each is divided by its mean
   * @param fixedSd added in quadrature to the SE of every value
   * @param df of Student-t errors; empty for normal ones
   */
  public record IndexErrors(
      Sharing q,
      Sharing tau2,
      boolean tauIsSd,
      Optional<Sharing> creep,
      boolean normalized,
      double fixedSd,
      Optional<Double> df) {}

  /** A belief about P, B_Bmsy or H_Hmsy in one year. */
  public record StatusPrior(String variable, String year, Prior prior) {}

  public String processName() {
    return processIsSd ? "sigma" : "sigma2";
  }

  public String startName() {
    return exactStart ? "P1" : "psi";
  }
}
