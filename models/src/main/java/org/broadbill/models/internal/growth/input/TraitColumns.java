package org.broadbill.models.internal.growth.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;

/** Reads the columns of factors, covariates and individuals in a table of single fish. */
final class TraitColumns {
  private TraitColumns() {}

  /** By row. Rows with a blank in one of them are left out. */
  static IntFunction<Traits> read(GrowthRows rows, boolean withIndividuals) {
    List<Table.Column> factors = rows.all(Role.FACTORS);
    List<Table.Column> covariates = rows.all(Role.COVARIATES);
    List<Table.Column> individual = withIndividuals ? rows.all(Role.INDIVIDUAL) : List.of();
    Stream.of(factors, covariates, individual).flatMap(List::stream).forEach(rows::dropMissing);
    IntFunction<String> name = individual.isEmpty() ? row -> "" : names(rows, individual.get(0));
    // Many fish share one object.
    Map<Traits, Traits> known = new HashMap<>();
    return row ->
        known.computeIfAbsent(
            new Traits(
                rows.fleet(row),
                factors.stream().map(column -> column.text(row)).toList(),
                covariates.stream().map(column -> column.number(row)).toList(),
                name.apply(row)),
            first -> first);
  }

  /** Where each group numbers its fish afresh, the group is a part of the name. */
  private static IntFunction<String> names(GrowthRows rows, Table.Column column) {
    IntFunction<String> whole = row -> rows.fleet(row) + "-" + column.text(row);
    long alone = rows.kept().mapToObj(column::text).distinct().count();
    if (rows.kept().mapToObj(whole).distinct().count() == alone) {
      return column::text;
    }
    rows.notes.warn(
        "Some names in '%s' of %s occur in more than one group, and are taken as a different fish in each. If one fish changed its group, give it a single one."
            .formatted(column.name(), rows.source()));
    return whole;
  }
}
