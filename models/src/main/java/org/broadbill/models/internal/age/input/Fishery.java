package org.broadbill.models.internal.age.input;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.model.Expr;

/**
 * What the fishery reported.
 *
 * @param catches numbers by age, in the years that have all their ages
 * @param bounds empty if the landings have lognormal errors
 */
public record Fishery(
    List<Integer> catchYears,
    Expr catches,
    List<Integer> landingYears,
    Expr landings,
    Optional<Bounds> bounds) {
  /** The least and the most that the true landings can be, as multiples of the reported ones. */
  public record Bounds(Expr lower, Expr upper) {}
}
