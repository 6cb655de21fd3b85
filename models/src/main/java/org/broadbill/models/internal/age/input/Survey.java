package org.broadbill.models.internal.age.input;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One survey's values.
 *
 * @param limit values below it are censored
 * @param later those of the year after the model's last, which a hindcast predicts
 * @param qGroups its ages that share a catchability
 * @param sdGroups those that share an SD
 */
public record Survey(
    String name,
    double limit,
    List<Sample> samples,
    List<Sample> later,
    AgeGroups qGroups,
    AgeGroups sdGroups) {
  /** What an index counts. */
  public enum Measure {
    NUMBERS,
    SSB,
    BIOMASS
  }

  /**
   * The fish from one age to another, in one year and at one time of it. The error is as the table
   * gives it, or NaN.
   */
  public record Sample(
      int year, double timing, Measure measure, int age, int toAge, double value, double error) {
    /** What stands for it in the column of ages. */
    public String row() {
      return switch (measure) {
        case NUMBERS -> String.valueOf(age);
        case SSB -> "SSB";
        case BIOMASS -> "biomass";
      };
    }
  }

  boolean isCensored(Sample sample) {
    return sample.value < limit;
  }

  /** The geometric mean of each year's values that are not censored. */
  public NavigableMap<Integer, Double> yearlyMeans() {
    NavigableMap<Integer, Double> means =
        samples.stream()
            .filter(sample -> !isCensored(sample))
            .collect(
                Collectors.groupingBy(
                    Sample::year,
                    TreeMap::new,
                    Collectors.averagingDouble(sample -> StrictMath.log(sample.value))));
    means.replaceAll((year, log) -> StrictMath.exp(log));
    return means;
  }
}
