package org.broadbill.models.internal.production.input;

import org.broadbill.core.model.Prior;

/** The parameter that shapes the production curve: M, or JABBA's m = M + 1. */
public record CurveShape(boolean jabba, Prior prior) {
  public String name() {
    return jabba ? "m" : "M";
  }

  public boolean isFox() {
    return jabba && prior.equals(Prior.fixed(1));
  }
}
