package org.broadbill.models.internal.size;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.broadbill.core.Notes;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.size.input.Amounts;
import org.broadbill.models.internal.size.input.PooledCompositions;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeData;
import org.broadbill.models.internal.size.input.SizeOptions;
import org.broadbill.models.internal.size.input.SizeSettings;
import org.broadbill.models.internal.size.input.SizeTables;
import org.broadbill.models.internal.size.input.SizeWarnings;

/**
 * The size-structured model of Whitten, Punt, Fournier and Ianelli (2014), with its parts.
 *
 * @param settings as a run records them
 */
public record SizeModel(
    Model model,
    SizeSettings settings,
    SizeData data,
    SizeAssumptions assumed,
    SizeDynamics dynamics,
    ReferencePoints points,
    List<Curve> curves,
    Map<PooledCompositions, CompositionLikelihood> compositions) {
  /** Selectivity and retention can swap roles at a much lower summit. */
  private static final int SEARCHES = 6;

  /** The parameters that may go when years or indices are cut. */
  private static final Set<String> MAY_BE_CUT =
      Set.of("q", "extra_cv", "theta", "F_female", "sd_M");

  /** One curve of selectivity or retention. Its auxiliary has the kind as its name. */
  public record Curve(String kind, String label) {}

  public static SizeModel declare(
      SizeTables tables, Map<String, PriorsByLabel> priors, SizeOptions options, Notes notes) {
    SizeData data = SizeData.read(tables, notes);
    SizeAssumptions assumed = options.resolve(data);
    var parameters = new Parameters(priors);
    ModelBuilder model = parameters.model;
    model.searchFrom(SEARCHES);

    Stock stock = new GrowthParameters(parameters, data, assumed).declare();
    Expr M = new NaturalMortality(assumed.M(), data.year()).declare(parameters, data);
    var fishing = new FleetParameters(parameters, data, assumed);
    var dynamics =
        new SizeDynamics(parameters, data, assumed, stock, new Mortality(M, fishing.fleets));
    var points = new ReferencePoints(dynamics, data, assumed);

    var observations = new Observations(parameters, data, dynamics);
    Expr nextYear = dynamics.next(dynamics.last(), points.lastYear(), Expr.of(0)).n();
    data.records().catches().forEach(observations::catches);
    for (Amounts series : data.records().indices()) {
      observations.index(series, assumed.fleet(series.fleet()), nextYear);
    }
    Map<PooledCompositions, CompositionLikelihood> compositions = new LinkedHashMap<>();
    assumed.compositions().forEach(each -> compositions.put(each, observations.compositions(each)));

    report(model, dynamics, data, assumed);
    points.report(model);
    notes.remark(assumed.reference().describe());
    var warnings = new SizeWarnings(data, assumed, notes);
    boolean cut = tables.cutsRecords();
    if (!cut) {
      warnings.ofIdleSettings(options);
    }
    warnings.ofData(priors.get("q"));
    Model built = model.build();
    built.requireProperPriors(name -> false);
    Predicate<String> cutLabel =
        label -> cut && data.uncut().fleets().contains(label.split(",", -1)[0]);
    var settings =
        new SizeSettings(
            tables,
            parameters.used(cut ? MAY_BE_CUT : Set.of(), cutLabel),
            options.recorded(assumed, data));
    List<Curve> curves = List.copyOf(fishing.curves.keySet());
    return new SizeModel(built, settings, data, assumed, dynamics, points, curves, compositions);
  }

  private static void report(
      ModelBuilder model, SizeDynamics dynamics, SizeData data, SizeAssumptions assumed) {
    model.derive("MMB", dynamics.stock.matureBiomass(dynamics.n, Sex.MALE));
    model.headline(Variables.name("MMB", data.lastYear()), "mature male biomass");
    if (assumed.lambda().at(data.sex(), Sex.MALE).values()[0] < 1) {
      model.derive("SSB", dynamics.B);
    }
    model.derive("recruits", dynamics.R);
    Expr largestMales =
        dynamics.deaths.M().at(data.sex(), Sex.MALE).at(data.size(), data.size().last());
    model.derive("M_year", largestMales.along(data.year()));
  }
}
