package org.broadbill.models.internal.size.figures;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.size.SizeModel;
import org.broadbill.models.internal.size.input.SizeData;
import org.broadbill.models.internal.size.simulation.SizeProjection;

/** The years, units, figures and projection of one size model. */
public record SizeAnalysis(SizeModel fit) implements Analysis {
  @Override
  public Optional<Timeline> timeline() {
    SizeData data = fit.data();
    List<Timeline.Series> indices =
        data.records().indices().stream()
            .map(its -> new Timeline.Series(its.name(), its.values()))
            .toList();
    return Optional.of(new Timeline(data.firstYear(), data.lastYear(), trajectories(), indices));
  }

  @Override
  public Optional<Projection> projection() {
    return Optional.of(new SizeProjection(fit));
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "MMB", "SSB", "B0", "B_SPR", "OFL", "B", "catch" -> Optional.of(fit.assumed().unit());
      case "F", "F_peak", "F_SPR", "F_SPR_peak", "F_OFL", "F_mean", "M", "M_year" ->
          Optional.of("per year");
      default -> Optional.empty();
    };
  }

  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    return new SizeFigures(fit, draws).ofStock(trajectories());
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    return new SizeFigures(fit, draws).ofData();
  }

  private Map<String, String> trajectories() {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("MMB", "Mature male biomass (" + fit.assumed().unit() + ")");
    labels.put("recruits", "Recruits (numbers)");
    labels.put("B_BSPR", "Spawning biomass over B_SPR");
    return labels;
  }
}
