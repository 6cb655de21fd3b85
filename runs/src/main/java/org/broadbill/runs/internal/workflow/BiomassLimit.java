package org.broadbill.runs.internal.workflow;

import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Spread;

/**
 * A level of biomass that the user cares about.
 *
 * @param ofBmsy whether the value is a multiple of each draw's Bmsy, and not an amount
 */
public record BiomassLimit(double value, boolean ofBmsy) {
  /** As a flag takes it. */
  public String label() {
    return Wording.exact(value) + (ofBmsy ? "msy" : "");
  }

  String words() {
    return Wording.exact(value) + (ofBmsy ? " Bmsy" : "");
  }

  /** The variable that it is a level of. */
  String variable(int year) {
    return Variables.name(ofBmsy ? "B_Bmsy" : "B", year);
  }

  double chanceBelow(Draws paths, int year) {
    return Spread.of(paths.of(variable(year))).shareBelow(value);
  }
}
