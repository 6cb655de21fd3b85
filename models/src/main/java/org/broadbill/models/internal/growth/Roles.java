package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.internal.Spelling;
import org.broadbill.models.internal.growth.Columns.Role;

/** Finds the column for a role in any of the tables, and remembers which roles were used. */
final class Roles {
  private final Columns columns;
  private final Map<Role, List<String>> used = new EnumMap<>(Role.class);

  Roles(GrowthTables tables) {
    columns = requireNonNullElse(tables.columns(), Columns.of(Map.of()));
    if (columns.fleet() != null) {
      Keys.refuse("data.columns.group", columns.group(), "beside fleet, which means the same");
    }
    for (Role role : Role.values()) {
      columns.headers(role).forEach(header -> requireHeader(columns.key(role), header, tables));
    }
  }

  /** Refuses a header that no table has. */
  static void requireHeader(String key, String header, GrowthTables tables) {
    List<Table> given = tables.given();
    if (given.stream().allMatch(table -> table.find(header).isEmpty())) {
      List<String> known =
          given.stream()
              .flatMap(t -> t.columns().stream())
              .map(Table.Column::name)
              .distinct()
              .toList();
      String sources = Prose.some(given.stream().map(Table::source).distinct().toList());
      throw InputException.atKey(
          key,
          "there is no column '"
              + header
              + "' in "
              + sources
              + ". "
              + Spelling.suggest(header, known));
    }
  }

  /** Whether the user chose a column of this table for the role. */
  boolean isMapped(Role role, Table table) {
    return columns.headers(role).stream().anyMatch(header -> table.find(header).isPresent());
  }

  /** The column of the user's header, or else of the role's own name. */
  Optional<Table.Column> find(Role role, Table table) {
    List<String> given = columns.headers(role);
    List<String> defaults = role == Role.FLEET ? List.of("fleet", "group") : List.of(role.word());
    Optional<Table.Column> found =
        Stream.concat(given.stream(), defaults.stream())
            .flatMap(h -> table.find(h).stream())
            .findFirst();
    if (found.isPresent() && (given.isEmpty() || isMapped(role, table))) {
      used.putIfAbsent(role, given.isEmpty() ? List.of(found.get().name()) : given);
    }
    return found;
  }

  Table.Column require(Role role, Table table) {
    return find(role, table)
        .orElseThrow(
            () ->
                InputException.atKey(
                    columns.key(role),
                    "%s has no column '%s'. Name here the one that holds it, from: %s."
                        .formatted(table.source(), role.word(), Prose.headers(table.columns()))));
  }

  /** The columns that tell one stratum of a fleet from another. */
  List<Table.Column> stratum(Table table) {
    List<String> given = columns.headers(Role.STRATUM);
    if (given.isEmpty()) {
      return find(Role.STRATUM, table).stream().toList();
    }
    used.put(Role.STRATUM, given);
    return given.stream().map(table::column).toList();
  }

  /** The roles that were used, with their headers. Refuses one that was given and not used. */
  Columns resolved() {
    for (Role role : Role.values()) {
      if (!columns.headers(role).isEmpty() && !used.containsKey(role)) {
        throw InputException.atKey(columns.key(role), "no table is read with it. Remove it.");
      }
    }
    return Columns.of(used);
  }
}
