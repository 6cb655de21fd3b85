package org.broadbill.models.internal.projection;

import java.util.List;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Policy;

/** The catches and harvest rates that a policy's value may multiply. */
public record PolicyBases(Expr recentCatch, Expr recentRate, Expr msy, Expr hMsy) {
  /** The last of these years, which a recent mean is over. */
  public static Dimension recent(Dimension year) {
    List<String> all = year.labels();
    return year.only(all.subList(Math.max(0, all.size() - Policy.RECENT_YEARS), all.size()));
  }

  /** Takes the catch and the rate of the status quo. */
  Expr of(Policy policy, Expr lastCatch, Expr lastRate) {
    boolean rate = policy.kind() == Policy.Kind.RATE;
    return switch (policy.basis()) {
      case ABSOLUTE -> Expr.of(1);
      case RECENT -> rate ? recentRate : recentCatch;
      case MSY -> rate ? hMsy : msy;
      case LAST -> rate ? lastRate : lastCatch;
    };
  }
}
