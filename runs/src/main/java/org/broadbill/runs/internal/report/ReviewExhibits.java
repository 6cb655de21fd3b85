package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Panel;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.StoredRun;

/**
 * What a working group reads first: the advice, the checklist, the reference points and the
 * residuals.
 */
record ReviewExhibits(StoredRun run) {
  List<Exhibit> advice() {
    return Stream.of(
            whole(
                RunFiles.ADVICE,
                "Advice by the ICES rule",
                "The advised catch is that fractile of the catch under the rule's F."),
            whole(
                RunFiles.CATCH_OPTIONS,
                "Catch options",
                "Medians in the year of the advice. 'Next' and the chances are for the year after it."),
            whole(
                RunFiles.RISK,
                "Catches at a stated risk",
                "The largest constant catch at which the statement has no more than that chance. A dash means that there is none."))
        .flatMap(Optional::stream)
        .toList();
  }

  List<Exhibit> results() {
    return Stream.of(
            whole(
                RunFiles.ACCEPTANCE,
                "Acceptance checklist",
                "1 is met, 0 is not, and a dash was not tested. A test of residuals gives its p."),
            whole(
                RunFiles.REFERENCE_POINTS,
                "Reference points",
                "For a steady stock with the biology and selectivity of the last three years."),
            Sheet.of(run, RunFiles.YEARLY).map(ReviewExhibits::yearly))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Those with a time each, series by series. */
  static Exhibit residuals(Sheet rows) {
    List<Panel> panels = new ArrayList<>();
    for (String series : rows.distinct("group")) {
      Sheet own = rows.where("group", series);
      double[] times = own.numbers("time");
      panels.add(
          Panel.of(
              series,
              Axis.years(),
              Axis.of("Residual (SDs)"),
              Layer.level("", 0),
              Layer.of(
                  Layer.Mark.WHISKERS,
                  "",
                  Ink.BLACK,
                  times,
                  new double[times.length],
                  own.numbers("residual")),
              own.layer(Layer.Mark.POINTS, "", Ink.BLACK, "time", "residual")));
    }
    return new Exhibit.Figure(
        "One-step-ahead residuals",
        "Each value against what the earlier data predict. They should be independent standard normals.",
        panels);
  }

  private static Exhibit yearly(Sheet rows) {
    List<String> variables = rows.distinct("variable");
    TextTable table = new TextTable(1);
    table.add("year", variables.stream());
    for (String year :
        rows.distinct("year").stream()
            .sorted(Comparator.comparingInt(Integer::parseInt))
            .toList()) {
      Sheet own = rows.where("year", year);
      table.add(year, variables.stream().map(name -> cell(own.where("variable", name))));
    }
    return table.listing("Year by year", "Medians, with 95% intervals. From yearly.csv.");
  }

  private static String cell(Sheet row) {
    Function<String, String> figure = column -> TextTable.figure(row.numbers(column)[0]);
    return row.rows().isEmpty()
        ? ""
        : "%s (%s to %s)"
            .formatted(figure.apply("q50"), figure.apply("q2.5"), figure.apply("q97.5"));
  }

  private Optional<Exhibit> whole(String file, String title, String caption) {
    return Sheet.of(run, file)
        .map(rows -> rows.listing(title, caption, rows.header().toArray(String[]::new)));
  }
}
