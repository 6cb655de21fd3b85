package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.GrowthTables.Columns;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Years;

/** Finds the column for a role in any of the tables, and remembers which roles were used. */
final class ColumnRoles {
  /** What a column holds. */
  enum Role {
    FLEET,
    STRATUM,
    COUNT,
    LENGTH,
    LOWER,
    UPPER,
    MODE,
    MEAN,
    SD,
    N,
    AGE,
    RELEASE,
    RECAPTURE,
    YEARS,
    RELEASE_TIME,
    RECAPTURE_TIME,
    DATE,
    FACTORS,
    COVARIATES,
    INDIVIDUAL,
    READINGS;

    /** Its key in {@code data.columns}, which is also its default header. */
    final String word = name().toLowerCase(Locale.ROOT);

    boolean takesSeveral() {
      return List.of(STRATUM, DATE, FACTORS, COVARIATES, READINGS).contains(this);
    }
  }

  private final Map<String, Object> given;
  private final Map<String, Object> used = new HashMap<>();

  ColumnRoles(GrowthTables tables) {
    given = ConfigBlocks.keys(orEmpty(tables.columns(), Columns.class));
    if (given.containsKey("fleet")) {
      refuseUnused("data.columns.group", given.get("group"), "beside fleet, which means the same");
    }
    for (Role role : Role.values()) {
      headers(role).forEach(header -> Intake.requireHeader(key(role), header, tables.given()));
    }
  }

  /** The headers given for a role. Without a fleet, the first factor takes its place. */
  List<String> headers(Role role) {
    List<String> factors = listed(Role.FACTORS.word);
    if (firstFactorLeads() && (role == Role.FLEET || role == Role.FACTORS)) {
      return role == Role.FLEET ? factors.subList(0, 1) : factors.subList(1, factors.size());
    }
    return listed(word(role));
  }

  private boolean firstFactorLeads() {
    return !given.containsKey("fleet")
        && !given.containsKey("group")
        && !listed(Role.FACTORS.word).isEmpty();
  }

  private List<String> listed(String key) {
    Object value = given.get(key);
    Stream<?> headers = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    // An empty item of a YAML list arrives as null.
    return headers.map(String::valueOf).toList();
  }

  /** The dotted key under which the user gave a role. */
  String key(Role role) {
    return "data.columns." + word(role);
  }

  /** The column of the user's header, or else of a usual one, without counting the role as used. */
  Optional<Table.Column> peek(Role role, Table table) {
    List<String> others =
        switch (role) {
          case FLEET -> List.of("group");
          case RELEASE_TIME -> List.of("release_date", "release date", "release.date");
          case RECAPTURE_TIME -> List.of("recapture_date", "recapture date", "recapture.date");
          default -> List.of();
        };
    return Stream.of(headers(role), List.of(role.word), others)
        .flatMap(List::stream)
        .flatMap(header -> table.find(header).stream())
        .findFirst();
  }

  /** Counts a role as used, by the user's headers or else by this one. */
  void use(Role role, String header) {
    List<String> headers = headers(role).isEmpty() ? List.of(header) : headers(role);
    used.putIfAbsent(role.word, role.takesSeveral() ? headers : headers.get(0));
  }

  /** The roles that were used, with their headers. Refuses one that was given and not used. */
  Columns used() {
    for (Role role : Role.values()) {
      boolean idle = !headers(role).isEmpty() && !used.containsKey(role.word);
      refuseIf(idle, key(role), "no table is read with it. Remove it.");
    }
    Map<String, Object> keys = new HashMap<>(used);
    if (firstFactorLeads()) {
      keys.remove(Role.FLEET.word);
      keys.put(Role.FACTORS.word, listed(Role.FACTORS.word));
    }
    return ConfigBlocks.of(Columns.class, keys);
  }

  /** The columns that date a row: its year or date, or else a tag's release and recapture. */
  List<Table.Column> times(Table table) {
    Stream<Role> roles = Stream.of(Role.RELEASE_TIME, Role.RECAPTURE_TIME);
    List<Table.Column> ofTag = roles.flatMap(role -> peek(role, table).stream()).toList();
    if (!ofTag.isEmpty()) {
      return ofTag;
    }
    Optional<Table.Column> dated = headers(Role.DATE).stream().findFirst().flatMap(table::find);
    if (dated.isPresent()) {
      return List.of(dated.get());
    }
    // A column "years" is a tag's time at large.
    var year = Years.column(table, null).filter(c -> !c.name().equalsIgnoreCase(Role.YEARS.word));
    return year.or(() -> table.find("date")).stream().toList();
  }

  /** Whether years can be cut from a table: from its rows, or from its columns. */
  boolean hasTimes(Table table) {
    return !times(table).isEmpty() || table.columns().stream().anyMatch(WideLengths::isYear);
  }

  /** The columns that name a row's fleet, stratum and levels. */
  List<Table.Column> labels(Table table) {
    Stream<Table.Column> strata =
        Stream.of(headers(Role.STRATUM), List.of(Role.STRATUM.word), headers(Role.FACTORS))
            .flatMap(List::stream)
            .flatMap(header -> table.find(header).stream());
    return Stream.concat(peek(Role.FLEET, table).stream(), strata).distinct().toList();
  }

  private String word(Role role) {
    if (role != Role.FLEET) {
      return role.word;
    }
    return firstFactorLeads()
        ? Role.FACTORS.word
        : given.containsKey("group") ? "group" : role.word;
  }
}
