package org.broadbill.core.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One local optimum of a model.
 *
 * @param objective the negative log marginal density of the parameters there
 * @param share an estimate of the part of the posterior that lies nearer to it than to any other
 * @param headlines the values there of the model's headline quantities
 */
public record Mode(double objective, double share, Map<String, Double> headlines) {
  /** A mode with a smaller share moves no probability by more than a percentage point. */
  private static final double LEAST_SHARE = 0.01;

  public Mode {
    headlines = Collections.unmodifiableMap(new LinkedHashMap<>(headlines));
  }

  /** Whether it holds over 1% of the posterior, so that results are wrong without it. */
  public boolean matters() {
    return share > LEAST_SHARE;
  }
}
