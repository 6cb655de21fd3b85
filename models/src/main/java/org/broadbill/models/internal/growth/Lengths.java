package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/**
 * A table of lengths as a histogram for each stratum, with the settings that it was read by.
 *
 * @param longest the longest measurement or midpoint, or the highest finite edge of a class with
 *     fish
 */
record Lengths(
    List<Sample> samples,
    double longest,
    Layout layout,
    @Nullable Double classWidth,
    @Nullable ClassLabel classLabel) {

  record Sample(String fleet, String name, Histogram histogram) {}

  static Lengths read(GrowthRows rows, GrowthTables tables, Notes notes) {
    Tallies listed = tally(rows, tables, notes);
    CountChecks.check(listed, rows.source(), rows.notes);
    Tallies tallies =
        tables.classWidth() == null && !rows.notes.isLiteral()
            ? VaryingWidths.apply(listed, rows.source(), notes)
            : listed;
    ClassWidths widths = new ClassWidths(tallies, rows.source(), tables.classWidth());
    List<Sample> samples = new ArrayList<>();
    Labels.names(tallies.strata().keySet())
        .forEach(
            (key, name) ->
                samples.add(
                    new Sample(
                        key.fleet(),
                        name,
                        widths.histogram(tallies.strata().getOrDefault(key, List.of())))));

    double[] lengths =
        tallies.label() == ClassLabel.MIDPOINT
            ? tallies
                .all()
                .filter(c -> c.count() > 0)
                .mapToDouble(SizeClass::lower)
                .filter(Double::isFinite)
                .toArray()
            : samples.stream().flatMapToDouble(sample -> sample.histogram().edges()).toArray();
    notes.describe(
        "%s has %s fish%s in %s (%s)."
            .formatted(
                rows.source(),
                Wording.rounded(
                    samples.stream().mapToDouble(sample -> sample.histogram().fish()).sum()),
                lengths.length == 0 ? "" : " of lengths " + Prose.range(Arrays.stream(lengths)),
                Prose.strata(samples.size()),
                Prose.tally(samples.stream().map(Sample::fleet))));
    widths.report(notes);
    warnOfEmpty(rows.source(), samples, notes);
    return new Lengths(
        List.copyOf(samples),
        Arrays.stream(lengths).max().orElse(0),
        tallies.layout(),
        widths.resolved(),
        tallies.layout() == Layout.CLASS_COLUMNS ? listed.label() : null);
  }

  private static Tallies tally(GrowthRows rows, GrowthTables tables, Notes notes) {
    Layout layout = tables.layout();
    if (layout == Layout.FISH_COLUMNS || (layout == null && FishColumns.fits(rows.table()))) {
      return FishColumns.read(rows);
    }
    return layout == Layout.CLASS_ROWS
        ? new WideLengths(rows, notes).classRows()
        : layout == Layout.CLASS_COLUMNS
            ? new WideLengths(rows, notes).classColumns(tables.classLabel())
            : LongLengths.read(rows, layout, notes);
  }

  private static void warnOfEmpty(String source, List<Sample> samples, Notes notes) {
    List<String> empty =
        samples.stream().filter(s -> s.histogram().classes().isEmpty()).map(Sample::name).toList();
    if (!empty.isEmpty()) {
      notes.warn(
          "Skipped in %s: %s with no fish (%s)."
              .formatted(source, Prose.strata(empty.size()), Prose.some(empty)));
    }
  }
}
