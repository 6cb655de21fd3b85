package org.broadbill.models.internal.input;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.jspecify.annotations.Nullable;

/** The keys of {@code data} that every model has. Each is null where the config leaves it out. */
public interface DataKeys {
  /** Each table that the block names. */
  List<Table> given();

  /** The rows to keep, by column. */
  @Nullable Map<String, Filter> where();

  @Nullable List<MissingCode> missing();

  @Nullable Integer firstYear();

  @Nullable Integer lastYear();

  /** The columns whose cells are taken as they stand, or "all". */
  @Nullable List<String> asIs();

  @Nullable DateOrder dateOrder();

  default boolean takesAllAsIs() {
    return Stream.ofNullable(asIs()).flatMap(List::stream).anyMatch(Intake.ALL::equals);
  }

  default boolean cutsYears() {
    return firstYear() != null || lastYear() != null;
  }

  default boolean cuts(int year) {
    return year < requireNonNullElse(firstYear(), year)
        || year > requireNonNullElse(lastYear(), year);
  }

  /** Reads a row of some year. A fault in it is none if that year is cut. */
  default void excusing(int year, Runnable read) {
    try {
      read.run();
    } catch (InputException fault) {
      if (!cuts(year)) {
        throw fault;
      }
    }
  }
}
