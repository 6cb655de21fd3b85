package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.model.Timeline;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.StoredRun;

/** What {@code retro} found. */
record RetroFigures(StoredRun run, Timeline timeline, Sheet fits) {
  /** The years before the first peel that a figure shows. */
  private static final int RUN_UP = 20;

  List<Exhibit> all() {
    List<Exhibit> exhibits = new ArrayList<>();
    Sheet.of(run, RunFiles.RHO)
        .ifPresent(
            rho -> {
              exhibits.add(peels(rho));
              exhibits.add(
                  rho.listing(
                      "Mohn's rho",
                      "The mean over peels of (peel - full) / full, on posterior medians in each peel's last year.",
                      "variable",
                      "rho"));
            });
    Sheet.of(run, RunFiles.MASE)
        .ifPresent(
            mase -> {
              Sheet.of(run, RunFiles.HINDCAST)
                  .ifPresent(forecasts -> exhibits.add(hindcast(forecasts, mase)));
              exhibits.add(
                  mase.listing(
                      "Hindcast skill",
                      "A MASE under 1 beats repeating the last value. The adjusted one takes no naive error as under 0.1.",
                      "series",
                      "forecasts",
                      "mase",
                      "mase_adjusted"));
            });
    if (fits.distinct("left_out").size() > 1) {
      exhibits.add(leftOut());
    }
    return exhibits;
  }

  private Figure peels(Sheet rho) {
    int peels = fits.distinct("peel").size() - 1;
    Sheet recent =
        fits.where("left_out", "")
            .where(
                "year",
                year ->
                    !year.equals("NA")
                        && Integer.parseInt(year) >= timeline.lastYear() - peels - RUN_UP);
    List<Panel> panels = new ArrayList<>();
    timeline
        .trajectories()
        .forEach(
            (name, label) -> {
              Sheet own = recent.where("variable", name);
              List<Layer> layers = full(own);
              for (int peel = 1; peel <= peels; peel++) {
                Sheet path = own.where("peel", String.valueOf(peel));
                String year = String.valueOf(timeline.lastYear() - peel);
                String end =
                    String.valueOf((int) Arrays.stream(path.numbers("year")).max().orElse(0));
                layers.add(
                    path.layer(Mark.TRACE, "To " + year, Ink.nth((peel - 1) % 6), "year", "q50"));
                layers.add(
                    path.where("year", end)
                        .layer(Mark.POINTS, "", Ink.nth((peel - 1) % 6), "year", "q50"));
              }
              panels.add(
                  new Panel(
                      String.format(
                          Locale.ROOT,
                          "Mohn's rho = %.3f",
                          rho.where("variable", name).numbers("rho")[0]),
                      Axis.years(),
                      Axis.fromZero(label),
                      layers));
            });
    return new Figure(
        "Retrospective",
        "Posterior medians of fits that end in earlier years. Ends that all lie on one side of the full fit show a bias.",
        panels);
  }

  private Figure hindcast(Sheet forecasts, Sheet mase) {
    List<Panel> panels = new ArrayList<>();
    for (Timeline.Series series : timeline.series()) {
      Sheet own = forecasts.where("series", series.name());
      if (!own.rows().isEmpty()) {
        Map<Integer, Double> recent =
            series.values().tailMap((int) own.numbers("year")[0] - RUN_UP / 2);
        double[] years = recent.keySet().stream().mapToDouble(year -> year).toArray();
        double[] values = recent.values().stream().mapToDouble(value -> value).toArray();
        panels.add(
            Panel.of(
                String.format(
                    Locale.ROOT,
                    "%s: MASE = %.2f",
                    series.name(),
                    mase.where("series", series.name()).numbers("mase")[0]),
                Axis.years(),
                Axis.fromZero("Index (its own unit)"),
                Layer.of(Mark.TRACE, "", Ink.BLACK, years, values),
                Layer.of(
                    Mark.WHISKERS,
                    "",
                    Ink.RED,
                    own.numbers("year"),
                    own.numbers("observed"),
                    own.numbers("predicted")),
                Layer.of(Mark.POINTS, "Observed", Ink.BLACK, years, values),
                own.layer(
                    Mark.POINTS, "Forecast from the year before", Ink.RED, "year", "predicted")));
      }
    }
    return new Figure(
        "Hindcast", "Each forecast comes from the peel that ends a year earlier.", panels);
  }

  private Figure leftOut() {
    List<String> names =
        fits.distinct("left_out").stream().filter(name -> !name.isEmpty()).toList();
    List<Panel> panels = new ArrayList<>();
    timeline
        .trajectories()
        .forEach(
            (name, label) -> {
              Sheet own = fits.where("variable", name);
              List<Layer> layers = full(own.where("left_out", ""));
              for (int i = 0; i < names.size(); i++) {
                layers.add(
                    own.where("left_out", names.get(i))
                        .layer(
                            i < 6 ? Mark.TRACE : Mark.DASHED,
                            "Without " + names.get(i),
                            Ink.nth(i % 6),
                            "year",
                            "q50"));
              }
              panels.add(new Panel("", Axis.years(), Axis.fromZero(label), layers));
            });
    return new Figure(
        "Leaving out one index",
        "Posterior medians. A line that parts from the others shows an index that steers the result.",
        panels);
  }

  private static List<Layer> full(Sheet rows) {
    Sheet full = rows.where("peel", "0");
    return new ArrayList<>(
        List.of(
            full.interval(Mark.BAND, "95% interval", Ink.GREY, "year"),
            full.layer(Mark.LINE, "Full fit", Ink.BLACK, "year", "q50")));
  }
}
