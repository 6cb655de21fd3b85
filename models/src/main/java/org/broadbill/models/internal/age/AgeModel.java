package org.broadbill.models.internal.age;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.AgeOptions.MeanF;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.age.input.Survey;

/**
 * The state-space age-structured model of Babyn (2019). {@link Population} has the quantities at
 * age, {@link PopulationProcess} the process, and {@link SurveyLikelihood}, {@link
 * LandingsLikelihood} and {@link CatchComposition} the observations.
 *
 * @param curveSsb the SSB at each point of the auxiliary {@code curve}
 */
public record AgeModel(
    Model model,
    AgeInputs inputs,
    CatchComposition composition,
    List<ResidualTerm> residualTerms,
    Expr curveSsb) {
  public static final String INDEX = "log_index";
  public static final String LANDINGS = "log_landings";

  /** The points of {@code curve}, as multiples of the largest SSB in a cohort analysis. */
  public static final Dimension CURVE =
      Dimension.of("multiple", IntStream.rangeClosed(1, 60).mapToObj(i -> i / 40.0).toList());

  /** Declares it, to start from a rough stock. */
  public static AgeModel of(AgeInputs inputs, Population rough) {
    var model = new ModelBuilder();
    var residuals = new StandardisedTerms(model);
    Dimension year = inputs.data().span().year();

    var process = new PopulationProcess(model, inputs, residuals);
    Population stock = process.states(rough);

    var surveys = new SurveyLikelihood(model, inputs, rough);
    surveys.observe(stock, residuals);
    var composition = new CatchComposition(model, inputs, stock, residuals);
    LandingsLikelihood.observe(model, inputs, stock, residuals);

    report(model, stock, year, inputs.options());
    if (inputs.data().hasDiscards()) {
      model.derive("retained", stock.retained());
      model.derive("discards", stock.discards());
    }
    surveys.reportMeans(Survey::samples, stock);
    surveys.reportMeans(Survey::later, process.forecast(stock));
    Expr S = CURVE.values().times(rough.SSB().max(year));
    model.auxiliary("curve", process.curve.map(c -> c.mu(S).exp()).orElse(S.times(Double.NaN)));

    if (!inputs.options().penalized()) {
      model.optimizeLikelihood();
    }
    Model built = model.build();
    built.requireProperPriors(name -> Variables.base(name).equals("q"));
    return new AgeModel(built, inputs, composition, residuals.inOrder(), S);
  }

  private static void report(
      ModelBuilder model, Population stock, Dimension year, ResolvedAgeOptions options) {
    model.derive("SSB", stock.SSB());
    model.derive("biomass", stock.biomass());
    model.derive("recruits", stock.recruits());
    for (MeanF mean : MeanF.values()) {
      model.derive(mean.variable(), stock.meanF(mean, options.fbarAges()));
    }
    model.derive("landings", stock.landings());
    Expr selectivity = stock.selectivity();
    for (int first : options.fStates().firstAges()) {
      Dimension group = stock.age().only(List.of(first));
      model.derive("selectivity", selectivity.on(group).along(year, group));
    }

    model.headline(Variables.name("SSB", year.last()), "spawning stock biomass");
    for (MeanF mean : EnumSet.of(options.fbar(), MeanF.PLAIN)) {
      model.headline(
          Variables.name(mean.variable(), year.last()), mean.meaning(options.fbarAges()));
    }
  }
}
