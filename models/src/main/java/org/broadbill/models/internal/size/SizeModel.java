package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.PriorsByLabel;

/** The size-structured model of Whitten, Punt, Fournier and Ianelli (2014), with its parts. */
record SizeModel(
    Model model,
    SizeData data,
    SizeSettings settings,
    SizeOptions options,
    History history,
    ReferencePoints points,
    List<String> curves,
    List<Observations.Samples> compositions) {
  private static final int SEARCHES = 6;

  static SizeModel declare(
      SizeTables tables, Map<String, PriorsByLabel> priors, SizeOptions asked, Notes notes) {
    SizeData data = SizeData.read(tables, notes);
    SizeOptions options = asked.resolved(data);
    boolean cut =
        tables.firstYear() != null || tables.lastYear() != null || tables.leaveOut() != null;
    ModelBuilder model = new ModelBuilder();
    // Selectivity and retention can swap roles at a much lower summit.
    model.searchFrom(SEARCHES);
    Parameters parameters =
        new Parameters(
            model,
            priors,
            label -> cut && data.records().fleets().contains(label.split(",", -1)[0]));

    Stock stock = new BiologyParameters(parameters, data, options).declare();
    List<Expr> M = requireNonNull(options.naturalMortality()).declare(parameters, data);
    FleetParameters fleets = new FleetParameters(parameters, data, options);
    History history =
        new History(
            parameters,
            data,
            options,
            stock,
            stock.each(
                h ->
                    new Mortality(
                        M.get(h),
                        fleets.all.stream().map(fleet -> fleet.gears().get(h)).toList())));
    ReferencePoints points = new ReferencePoints(history, data, options, fleets.all);
    Observations observations =
        new Observations(
            parameters, data, options, history, new SizeProjection.Path(history, points).first());

    List<String> years = data.yearLabels();
    model.derive("MMB", years, stock.animals().get(0).matureBiomass(history.numbers.get(0)));
    model.headline("MMB[" + data.lastYear() + "]", "mature male biomass");
    if (requireNonNull(options.maleShare()) < 1) {
      model.derive("SSB", years, history.spawners);
    }
    model.derive("recruits", years, history.recruits);
    model.derive("M_year", years, data.shape().row(M.get(0), data.sizes().count() - 1));
    points.report(model);
    notes.remark(points.describe());

    var warnings = new SizeWarnings(data, asked, options, notes);
    if (!cut) {
      warnings.ofIdleSettings();
    }
    warnings.ofIdleMolts();
    warnings.ofIndexUnits(priors.get("q"));
    warnings.ofEmptyBins(observations.compositions);
    warnings.ofFreeSelectivity();

    Model built = model.build();
    built.requireProperPriors(name -> false);
    return new SizeModel(
        built,
        data,
        new SizeSettings(
            tables,
            parameters.used(cut ? Set.of("q", "extra_cv", "theta", "F_female", "sd_M") : Set.of()),
            options),
        options,
        history,
        points,
        fleets.curves,
        observations.compositions);
  }
}
