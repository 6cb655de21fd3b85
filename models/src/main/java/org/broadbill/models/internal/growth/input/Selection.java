package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a fish is in the table of ages, in steps by its length.
 *
 * @param steps in order; a length in none of them has no chance
 */
public record Selection(List<Step> steps) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** From {@code lower} up to {@code upper}, which may be infinite. */
  public record Step(double lower, double upper, double chance) {}

  /** Empty if any fish was as likely to be aged as any other. */
  static Optional<Selection> of(@Nullable Table design, AgeingOptions options) {
    double shortest = requireNonNullElse(options.shortest(), -INFINITY);
    double longest = Math.nextUp(requireNonNullElse(options.longest(), INFINITY));
    List<Step> steps = design == null ? List.of(new Step(-INFINITY, INFINITY, 1)) : read(design);
    List<Step> within =
        steps.stream()
            .map(
                step ->
                    new Step(
                        Math.max(step.lower, shortest), Math.min(step.upper, longest), step.chance))
            .filter(step -> step.lower < step.upper && step.chance > 0)
            .toList();
    return design == null && options.shortest() == null && options.longest() == null
        ? Optional.empty()
        : Optional.of(new Selection(within));
  }

  public double chance(double length) {
    return steps.stream()
        .filter(step -> step.lower <= length && length < step.upper)
        .mapToDouble(Step::chance)
        .sum();
  }

  /** The first and last strata are open, and each other ends where the next starts. */
  private static List<Step> read(Table table) {
    Table.Column lower = table.column("lower");
    refuseIf(
        table.size() == 0,
        "data.design",
        table.source() + " has no rows. Add one for each stratum of length.");
    IntToDoubleFunction fraction = fractions(table);
    IntToDoubleFunction edge = row -> Fields.notNegative(lower, row, "a lower edge");
    List<Integer> order =
        IntStream.range(0, table.size())
            .boxed()
            .sorted(Comparator.comparingDouble(edge::applyAsDouble))
            .toList();
    List<Step> steps = new ArrayList<>();
    for (int k = 0; k < order.size(); k++) {
      int row = order.get(k);
      double upper = k + 1 < order.size() ? edge.applyAsDouble(order.get(k + 1)) : INFINITY;
      if (upper == edge.applyAsDouble(row)) {
        throw lower.error(
            row,
            "another stratum starts at this length too. One design serves all groups, so add them up; or list the unaged fish, with options.ageing.stratified: true.");
      }
      steps.add(
          new Step(
              k == 0 ? -INFINITY : edge.applyAsDouble(row), upper, fraction.applyAsDouble(row)));
    }
    return steps;
  }

  private static IntToDoubleFunction fractions(Table table) {
    Optional<Table.Column> stated = table.find("fraction");
    refuseIf(
        stated.isEmpty() && (table.find("aged").isEmpty() || table.find("measured").isEmpty()),
        "data.design",
        "%s needs a column 'fraction', or the two columns 'measured' and 'aged'. It has: %s."
            .formatted(table.source(), Prose.headers(table.columns())));
    Table.Column aged = stated.orElseGet(() -> table.column("aged"));
    return row -> {
      double part = Fields.notNegative(aged, row, "a count or a fraction");
      double whole =
          stated.isPresent() ? 1 : Fields.notNegative(table.column("measured"), row, "a count");
      if (part > whole) {
        throw aged.error(
            row, "more fish were aged than measured. Give a count, or a fraction from 0 to 1.");
      }
      // A fish in an empty stratum would have been aged.
      return whole == 0 ? 1 : part / whole;
    };
  }
}
