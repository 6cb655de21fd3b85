package org.broadbill.models.internal.age;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.BuiltInContract;
import org.broadbill.models.Examples;
import org.broadbill.models.internal.AgeFamily;
import org.broadbill.models.internal.age.input.AgeOptions;
import org.broadbill.models.internal.age.input.AgeSettings;
import org.broadbill.models.internal.age.input.AgeTables;

/** On the last sixteen years of the example: enough to know a survey's SD within a tenth. */
class AgeContractTest extends BuiltInContract {
  @Override
  protected ModelFamily<?> family() {
    return new AgeFamily();
  }

  @Override
  protected Model model(Map<String, Double> simulated, double unit) {
    return new AgeFamily().setUp(settings(unit), Notes.NONE).model();
  }

  @Override
  protected Trial simulated(UniformRandomProvider random) {
    Simulated<AgeSettings> made = new AgeFamily().simulate(settings(1), truth(), random);
    return new Trial(new AgeFamily().setUp(made.settings(), Notes.NONE).model(), made.truth()::get);
  }

  /** The mode of the parameters and of the first year. */
  @Override
  protected Map<String, Double> truth() {
    Model model = model(Map.of(), 1);
    ToDoubleFunction<String> mode = model.optimize(1, 1).values();
    return model.unknowns().stream()
        .filter(name -> !model.states().contains(name) || name.contains("2004"))
        .collect(Collectors.toMap(name -> name, mode::applyAsDouble));
  }

  @Override
  protected String bestKnown() {
    return "sd_survey[spring]";
  }

  @Override
  protected int unitPower(String variable) {
    return variable.startsWith("SSB") ? 1 : variable.startsWith("q[") ? -1 : 0;
  }

  private static AgeSettings settings(double unit) {
    Table landings = Examples.table("cod/landings.csv");
    Table weight = Examples.table("cod/weight.csv");
    return new AgeSettings(
        new AgeTables(
            Examples.table("cod/catch.csv"),
            Examples.table("cod/surveys.csv"),
            landings,
            landings,
            weight,
            weight,
            Examples.table("cod/maturity.csv"),
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            2004,
            null,
            null,
            1 / unit,
            null,
            Map.of("default", new AgeTables.SurveyTerms(0.4, null, null, List.of(1, 2, 3), null)),
            null,
            null,
            null,
            null),
        new AgeSettings.Priors(
            null,
            null,
            null,
            null,
            Prior.lognormalWithLogSd(0.1, 0.2),
            PriorsByLabel.all(Prior.lognormalWithLogSd(0.15, 0.2)),
            PriorsByLabel.all(Prior.fixed(0.7)),
            null,
            null,
            null,
            null,
            Prior.fixed(0.05)),
        new AgeOptions(
            null,
            null,
            null,
            null,
            null,
            new AgeOptions.Keys(List.of(1, 2, 3), null, null, null, null),
            0.2,
            null,
            null,
            null,
            null,
            true,
            null,
            null));
  }
}
