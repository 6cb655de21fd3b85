package org.broadbill.models.internal.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.models.BuiltInContract;
import org.broadbill.models.internal.GrowthFamily;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.TableReading;
import org.junit.jupiter.api.Test;

/** The contract, on lengths at age and tags of three groups. */
class GrowthContractTest extends BuiltInContract {
  @Override
  protected ModelFamily<?> family() {
    return new GrowthFamily();
  }

  @Override
  protected Model model(Map<String, Double> simulated, double unit) {
    List<AgedFish> aged = new ArrayList<>();
    List<TaggedFish> tagged = new ArrayList<>();
    for (String fleet : List.of("a", "b", "c")) {
      for (int i = 1; i <= 12; i++) {
        String label = "[all," + (aged.size() + 1) + "]";
        aged.add(
            new AgedFish(
                fleet,
                i,
                unit
                    * simulated.getOrDefault(
                        "fish_length" + label,
                        100 * -Math.expm1(-0.4 * i) + 4 * Math.sin(7 * aged.size()))));
        tagged.add(
            new TaggedFish(
                fleet,
                unit * 6 * i,
                unit
                    * simulated.getOrDefault(
                        "recapture" + label, 33 + 4 * i + 3 * Math.sin(5 * aged.size())),
                1));
      }
    }
    var data =
        new GrowthData(
            Optional.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            aged,
            Optional.empty(),
            tagged,
            true,
            Optional.empty(),
            TableReading.withFleets());
    return GrowthModel.of(
            data, GrowthOptions.of(new GrowthSettings(null, null, null), data), Notes.NONE)
        .model();
  }

  @Override
  protected Map<String, Double> truth() {
    return Map.of(
        "mu_K",
        0.35,
        "mu_Linf",
        95.0,
        "sd_logK",
        0.1,
        "sd_logLinf",
        0.04,
        "mu_t0",
        -0.3,
        "sd_t0",
        0.2,
        "sigma_age",
        3.0,
        "sigma_tag",
        2.0);
  }

  @Override
  protected String bestKnown() {
    return "mu_Linf";
  }

  @Override
  protected int unitPower(String variable) {
    return variable.matches("mu_Linf|Linf.*|sigma_.*|L0.*|length_at_age.*|growth_rate.*") ? 1 : 0;
  }

  /** Each curve at K (age - t0) = 1, from its textbook form. */
  @Test
  void curvesHaveTheirShapes() {
    Expr one = Expr.of(1);
    assertThat(
            Stream.of(CurveShape.VON_BERTALANFFY, CurveShape.GOMPERTZ, CurveShape.LOGISTIC)
                .mapToDouble(
                    shape -> new GrowthCurve(one, one).lengthAt(one, Expr.of(0), shape).values()[0])
                .toArray())
        .containsExactly(new double[] {0.6321206, 0.6922006, 0.7310586}, within(1e-7));
  }
}
