package org.broadbill.models.internal.growth.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * What, beside its age, may decide how a fish grows.
 *
 * @param levels of each further factor
 * @param covariates as they were measured
 * @param individual empty unless fish are told apart
 */
public record Traits(
    String fleet, List<String> levels, List<Double> covariates, String individual) {
  /** Any order that is not the file's. */
  static final Comparator<Traits> ORDER =
      Comparator.comparing(Traits::individual)
          .thenComparing(Traits::fleet)
          .thenComparing(traits -> traits.levels.toArray(String[]::new), Arrays::compare)
          .thenComparing(traits -> traits.covariates.toArray(Double[]::new), Arrays::compare);

  /** Of a fish that is known only by its fleet. */
  public static Traits of(String fleet) {
    return new Traits(fleet, List.of(), List.of(), "");
  }
}
