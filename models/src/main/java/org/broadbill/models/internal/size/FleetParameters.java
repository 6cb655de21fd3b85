package org.broadbill.models.internal.size;

import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.size.input.Blocks;
import org.broadbill.models.internal.size.input.CatchType;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeAssumptions.CurveForm;
import org.broadbill.models.internal.size.input.SizeAssumptions.Curves;
import org.broadbill.models.internal.size.input.SizeData;
import org.broadbill.models.internal.size.input.SizeRecords;
import org.broadbill.models.internal.size.input.Sizes;

/** Declares each fleet's selectivity, retention and F. */
final class FleetParameters {
  private static final Expr ZERO = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  /** The SD of the prior on a coefficient that no difference governs. */
  private static final Expr LOGIT_SD = Expr.of(3);

  final Map<String, Gear> fleets = new TreeMap<>();
  final Map<SizeModel.Curve, Expr> curves = new LinkedHashMap<>();

  private final Parameters parameters;
  private final SizeData data;
  private final SizeRecords records;
  private final Dimension year;
  private final Expr sdF;

  FleetParameters(Parameters parameters, SizeData data, SizeAssumptions assumed) {
    this.parameters = parameters;
    this.data = data;
    records = data.records();
    year = data.year();
    sdF = parameters.positive("sd_F", Prior.fixed(3));
    assumed.fleets().forEach((k, fleet) -> fleets.put(k, gear(k, fleet)));
  }

  private Gear gear(String k, SizeAssumptions.Fleet fleet) {
    Expr s = data.bySex(h -> byPeriod("selectivity", k, h, fleet.selectivity()));
    Function<Sex, Expr> retention =
        h -> byPeriod("retention", k, h, fleet.retention().orElseThrow());
    Expr y = data.bySex(h -> data.uncut().retains(k, h) ? retention.apply(h) : ZERO);
    if (!records.fishes(k)) {
      return new Gear(ZERO, s, y, ZERO, ZERO);
    }
    // Males: F = exp(fbar + Psi) in years with a catch, and otherwise 0.
    Dimension fished = year.only(records.yearsFished(k));
    Expr mean = parameters.positive("F_mean", lognormalWithLogSd(0.1, 2), k);
    Expr Psi = parameters.summingToZero("F_dev", fished, sdF, 0, k);
    Expr males = Expr.join(year, mean.times(Psi.exp()), ZERO);
    Expr peak = s.at(data.sex(), Sex.MALE).max(data.size());
    parameters.model.derive("F", Parameters.labelled(males, fished, k));
    parameters.model.derive("F_peak", Parameters.labelled(males.times(peak), fished, k));
    Set<Integer> apart = records.years(its -> its.fleet().equals(k) && its.sex() == Sex.FEMALE);
    if (apart.isEmpty()) {
      return new Gear(males, s, y, fleet.xi(), ONE);
    }
    // Females: that times exp(off + Psi'), where Psi' is 0 in years with no record of their own.
    Expr offset = parameters.positive("F_female", lognormalWithLogSd(1, 2), k);
    Expr PsiFemale = parameters.summingToZero("F_female_dev", year.only(apart), sdF, 0, k);
    Expr females = males.times(offset).times(Expr.join(year, PsiFemale, ZERO).exp());
    Expr F = data.bySex(h -> h == Sex.MALE ? males : females);
    return new Gear(F, s, y, fleet.xi(), data.bySex(h -> h == Sex.MALE ? ONE : offset));
  }

  /** A curve for each block of years. A later one is labelled with its first year. */
  private Expr byPeriod(String kind, String k, Sex h, Curves form) {
    String whose = k + (form.bySex() ? "," + h : "");
    Function<String, Expr> from =
        start ->
            curves.computeIfAbsent(
                new SizeModel.Curve(kind, whose + (start.equals(year.first()) ? "" : "," + start)),
                curve -> declare(curve, k, form));
    if (form.changes().isEmpty()) {
      return from.apply(year.first());
    }
    Dimension starts =
        year.only(Stream.concat(Stream.of(data.firstYear()), form.changes().stream()).toList());
    return starts.stack(from).at(Blocks.of(year, starts)).along(data.size(), year);
  }

  private Expr declare(SizeModel.Curve curve, String k, Curves form) {
    Sizes sizes = data.sizes();
    String kind = curve.kind();
    String label = curve.label();
    Expr values;
    if (form.form() == CurveForm.COEFFICIENTS) {
      int order = form.differences();
      Expr sd = parameters.positive("sd_" + kind, Prior.fixed(order == 0 ? 3 : 1), label);
      Expr c =
          parameters.smooth(kind + "_logit", sizes.size().butLast(), LOGIT_SD, sd, order, label);
      values = SelectivityCurves.coefficients(sizes, c);
    } else {
      Expr a = parameters.positive(kind + "_50", halfSize(kind, k), label);
      BiFunction<String, Integer, Expr> spread =
          (name, parts) ->
              parameters.positive(kind + name, lognormalWithLogSd(sizes.range() / parts, 1), label);
      values =
          form.form() == CurveForm.LOGISTIC
              ? SelectivityCurves.logistic(sizes, a, spread.apply("_scale", 15))
              : SelectivityCurves.logistic95(sizes, a, spread.apply("_width", 5));
    }
    parameters.model.auxiliary(kind, Parameters.labelled(values, sizes.size(), label));
    return values;
  }

  /** Retention starts near the size that a tenth of retained animals are below. */
  private Prior halfSize(String kind, String k) {
    Expr x = data.sizes().x();
    OptionalDouble legal =
        records.compositions(k).stream()
            .filter(
                sample -> kind.equals("retention") && sample.series().type() == CatchType.RETAINED)
            .mapToDouble(sample -> x.at(data.size(), sample.quantile(0.1)).values()[0])
            .average();
    return lognormalWithLogSd(legal.orElse(data.sizes().middle(x)), legal.isPresent() ? 0.1 : 0.4);
  }
}
