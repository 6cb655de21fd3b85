package org.broadbill.models.internal.bugs.scalar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.models.internal.bugs.input.Place;

/**
 * A term of the density that is no unknown's own.
 *
 * @param node what a message calls it
 * @param data the observed values by name, if it is a term of the likelihood
 * @param margins what must not be below 0
 * @param given the belief from which one observed value can be drawn again
 */
public record DensityTerm(
    Place place,
    String node,
    Map<String, Double> data,
    Scalar logDensity,
    List<Scalar> margins,
    Optional<Belief> given) {
  public static DensityTerm factor(
      Place place, String node, Scalar logDensity, List<Scalar> margins) {
    return new DensityTerm(place, node, Map.of(), logDensity, margins, Optional.empty());
  }

  public List<Scalar> parts() {
    return Stream.concat(Stream.of(logDensity), margins.stream()).toList();
  }
}
