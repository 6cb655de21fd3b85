package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Years;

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
      columns
          .headers(role)
          .forEach(header -> Intake.requireHeader(columns.key(role), header, tables.given()));
    }
  }

  /** The columns that date a row: its year or date, or else a tag's release and recapture. */
  List<Table.Column> times(Table table) {
    List<Table.Column> ofTag =
        Stream.of(Role.RELEASE_TIME, Role.RECAPTURE_TIME)
            .flatMap(role -> peek(role, table).stream())
            .toList();
    // A column "years" is a tag's time at large.
    return !ofTag.isEmpty()
        ? ofTag
        : Years.column(table, null)
            .filter(column -> !column.name().equalsIgnoreCase(Role.YEARS.word()))
            .or(() -> table.find("date"))
            .stream()
            .toList();
  }

  /** The columns that name a row's fleet and stratum. */
  List<Table.Column> labels(Table table) {
    Stream<String> strata =
        Stream.concat(columns.headers(Role.STRATUM).stream(), Stream.of(Role.STRATUM.word()));
    return Stream.concat(
            peek(Role.FLEET, table).stream(), strata.flatMap(header -> table.find(header).stream()))
        .distinct()
        .toList();
  }

  /** The column of the user's header, or else of a usual one, without counting the role as used. */
  Optional<Table.Column> peek(Role role, Table table) {
    List<String> usual =
        switch (role) {
          case FLEET -> List.of("fleet", "group");
          case RELEASE_TIME -> List.of(role.word(), "release_date", "release date", "release.date");
          case RECAPTURE_TIME ->
              List.of(role.word(), "recapture_date", "recapture date", "recapture.date");
          default -> List.of(role.word());
        };
    return Stream.concat(columns.headers(role).stream(), usual.stream())
        .flatMap(header -> table.find(header).stream())
        .findFirst();
  }

  /** Whether the user chose a column of this table for the role. */
  boolean isMapped(Role role, Table table) {
    return columns.headers(role).stream().anyMatch(header -> table.find(header).isPresent());
  }

  /** The column of the user's header, or else of the role's own name. */
  Optional<Table.Column> find(Role role, Table table) {
    List<String> given = columns.headers(role);
    Optional<Table.Column> found = peek(role, table);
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
