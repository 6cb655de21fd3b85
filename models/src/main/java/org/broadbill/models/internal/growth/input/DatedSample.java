package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.mixture.Histogram;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.growth.mixture.LengthSample;
import org.broadbill.models.internal.input.Prose;

/**
 * One sample for modal progression.
 *
 * @param time in decimal years
 * @param classes with no gaps, the empty ones too, over the range of its fleet. The last also holds
 *     all longer fish.
 */
public record DatedSample(String fleet, String name, double time, List<SizeClass> classes) {
  private static final int FEWEST_DATES = 3;

  /** Many small samples cost much and add nothing to their pool. */
  private static final int MANY_SAMPLES = 150;

  /** Classes end this far above the length that nearly all fish are below, so a slip adds few. */
  private static final double HEADROOM = 1.25;

  private static final double NEARLY_ALL = 0.998;

  public double fish() {
    return classes.stream().mapToDouble(SizeClass::count).sum();
  }

  /** The top of its last class. */
  public double longest() {
    return classes.get(classes.size() - 1).upper();
  }

  static List<DatedSample> of(Lengths lengths, int mostClasses, String source, Notes notes) {
    Map<String, List<LengthSample>> byFleet = new TreeMap<>();
    lengths.samples().stream()
        .filter(sample -> sample.histogram().fish() > 0)
        .forEach(
            sample ->
                byFleet.computeIfAbsent(sample.fleet(), first -> new ArrayList<>()).add(sample));
    List<DatedSample> samples = new ArrayList<>();
    for (List<LengthSample> own : byFleet.values()) {
      Histogram all =
          Histogram.of(
              own.stream().flatMap(sample -> sample.histogram().classes().stream()).toList());
      double least = Math.max(0, all.classes().get(0).lower());
      double most = Math.min(all.edges().max().orElseThrow(), HEADROOM * all.quantile(NEARLY_ALL));
      for (LengthSample sample : own) {
        double time = SampleDates.decimal(requireNonNull(lengths.dates().get(sample.name())));
        double width =
            middle(
                sample.histogram().widths().findAny().isPresent() ? sample.histogram() : all,
                source);
        List<SizeClass> classes = filled(sample, least, most, width);
        int each = (classes.size() + mostClasses - 1) / mostClasses;
        if (each > 1) {
          notes.describe(
              "Classes are merged %d at a time, to leave at most options.progression.classes (%d)."
                  .formatted(each, mostClasses));
        }
        samples.add(new DatedSample(sample.fleet(), sample.name(), time, merged(classes, each)));
      }
    }
    List<LocalDate> dates =
        samples.stream()
            .map(sample -> requireNonNull(lengths.dates().get(sample.name)))
            .distinct()
            .sorted()
            .toList();
    refuseIf(
        dates.size() < FEWEST_DATES,
        "data",
        "%s has fish on %s, and cohorts can be followed only through %d or more. Check data.columns.date, or use method: integrated."
            .formatted(source, Prose.count(dates.size(), "date", "dates"), FEWEST_DATES));
    notes.describe(
        "The samples are of %d dates, from %s to %s."
            .formatted(dates.size(), dates.get(0), dates.get(dates.size() - 1)));
    if (dates.size() > MANY_SAMPLES) {
      notes.remark(
          "The time that a fit takes is in proportion to its %d samples. options.progression.pool_days: 15 adds up those of each half month."
              .formatted(samples.size()));
    }
    return List.copyOf(samples);
  }

  private static double middle(Histogram histogram, String source) {
    double[] widths = histogram.widths().sorted().toArray();
    refuseIf(
        widths.length == 0,
        "data",
        "every class of " + source + " is open. Give classes with two edges.");
    return widths[widths.length / 2];
  }

  private static List<SizeClass> filled(
      LengthSample sample, double least, double most, double width) {
    List<SizeClass> classes = new ArrayList<>();
    double reached = least;
    double beyond = 0;
    boolean open = false;
    for (SizeClass each : sample.histogram().classes()) {
      double lower = Math.max(0, each.lower());
      if (lower >= most + width / 100) {
        beyond += each.count();
      } else {
        refuseIf(
            lower < reached - width / 100,
            "data",
            "the classes of the sample %s overlap at %s. Give each measurement one class, or name what tells such samples apart in data.columns.stratum."
                .formatted(sample.name(), Wording.rounded(lower)));
        addEmpty(classes, reached, lower, width);
        open = Double.isInfinite(each.upper());
        reached = open ? lower + width : each.upper();
        classes.add(new SizeClass(lower, reached, each.count()));
      }
    }
    addEmpty(classes, reached, open ? reached : most, width);
    SizeClass last = classes.remove(classes.size() - 1);
    classes.add(new SizeClass(last.lower(), last.upper(), last.count() + beyond));
    return List.copyOf(classes);
  }

  private static List<SizeClass> merged(List<SizeClass> classes, int each) {
    List<SizeClass> merged = new ArrayList<>();
    for (int from = 0; from < classes.size(); from += each) {
      List<SizeClass> parts = classes.subList(from, Math.min(classes.size(), from + each));
      merged.add(
          new SizeClass(
              parts.get(0).lower(),
              parts.get(parts.size() - 1).upper(),
              parts.stream().mapToDouble(SizeClass::count).sum()));
    }
    return List.copyOf(merged);
  }

  private static void addEmpty(List<SizeClass> classes, double from, double to, double width) {
    int count = (int) Math.ceil((to - from) / width - 0.01);
    for (int i = 0; i < count; i++) {
      classes.add(
          new SizeClass(from + (to - from) * i / count, from + (to - from) * (i + 1) / count, 0));
    }
  }
}
