package org.broadbill.models.internal.size.input;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fleets, with their catches, indices and compositions, and the measured increments. */
public record SizeRecords(
    List<String> fleets,
    List<Amounts> catches,
    List<Amounts> indices,
    List<Composition> compositions,
    List<Molt> molts) {
  /** One measured moult. */
  public record Molt(Sex sex, double size, double increment, double cv) {}

  public List<Molt> molts(Sex sex) {
    return molts.stream().filter(molt -> molt.sex == sex).toList();
  }

  /** Those with a catch of some kind. */
  public NavigableSet<Integer> years(Predicate<Amounts> kind) {
    NavigableSet<Integer> years = new TreeSet<>();
    catches.stream().filter(kind).forEach(series -> years.addAll(series.byYear().keySet()));
    return years;
  }

  public NavigableSet<Integer> yearsFished(String fleet) {
    return years(series -> series.fleet().equals(fleet));
  }

  public NavigableSet<Integer> yearsFished() {
    return years(series -> true);
  }

  public boolean fishes(String fleet) {
    return !yearsFished(fleet).isEmpty();
  }

  /** Whether a fleet has a retained catch of a sex. */
  public boolean retains(String fleet, Sex sex) {
    return !yearsRetained(fleet, sex).isEmpty();
  }

  NavigableSet<Integer> yearsRetained(String fleet, Sex sex) {
    return years(
        its ->
            its.fleet().equals(fleet)
                && its.type() == CatchType.RETAINED
                && its.sex().overlaps(sex));
  }

  boolean hasIndex(String fleet) {
    return indices.stream().anyMatch(series -> series.fleet().equals(fleet));
  }

  public List<Composition> compositions(String fleet) {
    return compositions.stream().filter(sample -> sample.series().fleet().equals(fleet)).toList();
  }

  /** The first and last years with any record. */
  IntSummaryStatistics span() {
    return Stream.concat(
            Stream.concat(catches.stream(), indices.stream())
                .flatMap(series -> series.byYear().keySet().stream()),
            compositions.stream().map(Composition::year))
        .collect(Collectors.summarizingInt(year -> year));
  }
}
