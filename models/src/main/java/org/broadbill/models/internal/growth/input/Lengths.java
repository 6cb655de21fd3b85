package org.broadbill.models.internal.growth.input;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.LengthSample;
import org.broadbill.models.internal.input.Prose;

/**
 * A table of lengths as a histogram for each stratum, with the settings that it was read by.
 *
 * @param dates of the samples by name, if they were read
 * @param longest the longest measurement or midpoint, or the highest finite edge of a class with
 *     fish
 */
public record Lengths(
    List<LengthSample> samples,
    double longest,
    Layout layout,
    Optional<Double> classWidth,
    Optional<ClassLabel> classLabel,
    Map<String, LocalDate> dates) {
  static Lengths read(GrowthRows rows, GrowthTables tables) {
    String source = rows.source();
    LengthCounts listed = counts(rows, tables);
    CountChecks.check(listed, source, rows.notes);
    boolean infers = tables.classWidth() == null && !rows.notes.isLiteral();
    LengthCounts counts = infers ? VaryingWidths.apply(listed, source, rows.notes) : listed;
    var widths = new ClassWidths(counts, source, tables.classWidth());
    List<LengthSample> samples =
        StratumKey.names(counts.strata().keySet()).entrySet().stream()
            .map(
                e ->
                    new LengthSample(
                        e.getKey().fleet(), e.getValue(), widths.histogram(e.getKey())))
            .toList();

    DoubleStream measured =
        counts.label() == ClassLabel.MIDPOINT
            ? counts.all().filter(c -> c.count() > 0).mapToDouble(SizeClass::lower)
            : samples.stream().flatMapToDouble(sample -> sample.histogram().edges());
    double[] lengths = measured.filter(Double::isFinite).toArray();
    String fish = Wording.rounded(samples.stream().mapToDouble(s -> s.histogram().fish()).sum());
    String range = lengths.length == 0 ? "" : " of lengths " + Prose.range(Arrays.stream(lengths));
    String fleets = Prose.tally(samples.stream().map(LengthSample::fleet));
    rows.notes.describe(
        "%s has %s fish%s in %s (%s)."
            .formatted(source, fish, range, Prose.strata(samples.size()), fleets));
    widths.report(rows.notes);
    Stream<LengthSample> empty = samples.stream().filter(s -> s.histogram().classes().isEmpty());
    rows.warnSkipped(empty.map(LengthSample::name).toList(), "no fish");

    var label =
        Optional.ofNullable(listed.layout() == Layout.CLASS_COLUMNS ? listed.label() : null);
    double longest = Arrays.stream(lengths).max().orElse(0);
    Map<String, LocalDate> dates = new HashMap<>();
    if (rows.isDated()) {
      StratumKey.names(counts.strata().keySet())
          .forEach(
              (key, name) ->
                  dates.put(name, LocalDate.parse(key.values().get(key.values().size() - 1))));
    }
    return new Lengths(
        samples, longest, listed.layout(), widths.resolved(), label, Map.copyOf(dates));
  }

  private static LengthCounts counts(GrowthRows rows, GrowthTables tables) {
    var wide = new WideLengths(rows);
    if (tables.layout() == null) {
      return wide.hasYearsForHeaders() ? wide.fishColumns() : LongLengths.read(rows, null);
    }
    return switch (tables.layout()) {
      case FISH, COUNTS -> LongLengths.read(rows, tables.layout());
      case CLASS_ROWS -> wide.classRows();
      case CLASS_COLUMNS -> wide.classColumns(tables.classLabel());
      case FISH_COLUMNS -> wide.fishColumns();
    };
  }
}
