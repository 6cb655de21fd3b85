package org.broadbill.models.internal.production.figures;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.production.input.ProductionData;
import org.broadbill.models.internal.production.input.ProductionOptions;

/** The figures, years and projection of one production model. */
public record ProductionAnalysis(ProductionData data, ProductionOptions options, Projection future)
    implements Analysis {
  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    return new ProductionFigures(data, unit(), labels(), draws).results(probabilities);
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    return new ProductionFigures(data, unit(), labels(), draws).fit();
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "K", "Bmsy", "MSY", "B", "C", "catch" -> Optional.of(weight());
      case "r", "Hmsy", "Fmsy", "H" -> Optional.of("per year");
      default -> Optional.empty();
    };
  }

  @Override
  public Optional<String> definition(String variable) {
    return Optional.ofNullable(
        switch (variable) {
          case "r" -> rate();
          case "P1", "psi" -> "for " + data.firstYear();
          case "q" -> options.normalizes() ? "for an index over its mean" : "for an index as given";
          case "tau2", "tau" ->
              (options.indexDf() == null
                      ? "a variance"
                      : "the squared scale of a t with " + Wording.exact(options.indexDf()) + " df")
                  + " beyond a fixed error of "
                  + Wording.exact(options.fixedSd());
          case "catch_z" ->
              "in units of "
                  + (options.catchError() == null
                      ? "each year's catch error"
                      : "a catch error of " + Wording.exact(options.catchError()));
          default -> null;
        });
  }

  /** JABBA's r is the other only in Schaefer's curve. In Fox's, a small stock's has no limit. */
  private String rate() {
    if (!options.usesM() || options.curve() == ProductionOptions.Curve.SCHAEFER) {
      return "the growth rate of a very small stock";
    }
    return options.curve() == ProductionOptions.Curve.FOX
        ? "Fox's rate (Hmsy itself)"
        : "JABBA's rate (m times Hmsy)";
  }

  private String weight() {
    return requireNonNullElse(options.unit(), "catch units");
  }

  @Override
  public Optional<Timeline> timeline() {
    return Optional.of(new Timeline(data.firstYear(), data.lastYear(), labels(), data.observed()));
  }

  @Override
  public Optional<Projection> projection() {
    return Optional.of(future);
  }

  private String unit() {
    return " (" + weight() + ")";
  }

  private Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("B", "Biomass" + unit());
    labels.put("H", "Harvest rate (per year)");
    labels.put("B_Bmsy", "B / Bmsy");
    labels.put("H_Hmsy", "H / Hmsy");
    return labels;
  }
}
