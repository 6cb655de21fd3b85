package org.broadbill.models.internal.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.broadbill.core.internal.sparse.Pattern;
import org.broadbill.core.model.MarginalChecks;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.BuiltInContract;
import org.broadbill.models.internal.ProductionFamily;
import org.junit.jupiter.api.Test;

class ProductionContractTest extends BuiltInContract {
  @Test
  void theHessianOfTheStatesIsTridiagonal() {
    Pattern pattern = MarginalChecks.latentPattern(model(Map.of(), 1));
    for (int t = 1; t < pattern.size() - 1; t++) {
      assertThat(pattern.row(t)).containsExactly(t - 1, t, t + 1);
    }
    assertThat(pattern.colours()).hasSize(Stock.CATCH.length - 1).containsOnly(0, 1, 2);
  }

  @Override
  protected ModelFamily<?> family() {
    return new ProductionFamily();
  }

  /** K keeps its default prior, which has to follow the unit of the catches. */
  @Override
  protected Model model(Map<String, Double> simulated, double unit) {
    var priors =
        Stock.priors(
            null,
            Prior.lognormalWithMean(0.5, 0.3),
            Prior.inverseGamma(4, 0.002),
            PriorsByLabel.all(Prior.inverseGamma(3, 0.005)));
    return new Stock().model(priors, simulated, unit);
  }

  @Override
  protected Map<String, Double> truth() {
    return Map.of(
        "K", 110.0, "r", 0.55, "M", 1.0, "P1", 0.9, "sigma2", 0.0005, "q[A]", 0.01, "q[B]", 0.2,
        "tau2[A]", 0.002, "tau2[B]", 0.002);
  }

  @Override
  protected String bestKnown() {
    return "MSY";
  }

  /** The indices are divided by the unit, so q is divided by its square. */
  @Override
  protected int unitPower(String variable) {
    return variable.matches("K|Bmsy|MSY") ? 1 : variable.startsWith("q[") ? -2 : 0;
  }
}
