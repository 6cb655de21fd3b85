package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;

import org.jspecify.annotations.Nullable;

/**
 * {@code options.ageing}: how the aged fish were chosen.
 *
 * @param stratified whether they were chosen by length from the table's fish, of which the rest
 *     have no age
 * @param shortest a limit below which no fish could be in the table; so too {@code longest}
 */
public record AgeingOptions(
    @Nullable Boolean stratified, @Nullable Double shortest, @Nullable Double longest) {
  public AgeingOptions {
    requirePositive("shortest", shortest);
    requirePositive("longest", longest);
    refuseIf(
        shortest != null && longest != null && longest <= shortest,
        "longest",
        "it is not above shortest. Correct one.");
  }

  boolean keepsUnaged() {
    return requireNonNullElse(stratified, false);
  }
}
