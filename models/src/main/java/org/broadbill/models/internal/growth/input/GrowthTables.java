package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.DateOrder;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.MissingCode;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code data} block.
 *
 * @param classWidth the width of a length class; by default, inferred from the gaps
 * @param design the fractions of fish that were aged, by length
 * @param classLabel what the headers of a {@code class_columns} table are
 */
public record GrowthTables(
    @Nullable Table lengths,
    @Nullable Table modes,
    @Nullable Table ages,
    @Nullable Table tags,
    @Nullable Columns columns,
    @Nullable Map<String, Filter> where,
    @Nullable Layout layout,
    @JsonProperty("class_width") @Nullable Double classWidth,
    @JsonProperty("class_label") @Nullable ClassLabel classLabel,
    @Nullable List<MissingCode> missing,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder,
    @Nullable Table design)
    implements DataKeys {
  /** The user's header for each role. {@code group} is another name for fleet. */
  public record Columns(
      @Nullable String fleet,
      @Nullable String group,
      @Nullable List<String> stratum,
      @Nullable String count,
      @Nullable String length,
      @Nullable String lower,
      @Nullable String upper,
      @Nullable String mode,
      @Nullable String mean,
      @Nullable String sd,
      @Nullable String n,
      @Nullable String age,
      @Nullable String release,
      @Nullable String recapture,
      @Nullable String years,
      @Nullable String release_time,
      @Nullable String recapture_time,
      @Nullable List<String> date,
      @Nullable List<String> factors,
      @Nullable List<String> covariates,
      @Nullable String individual,
      @Nullable List<String> readings) {}

  /** The shape of the table of lengths. */
  public enum Layout {
    /** A row a fish. */
    FISH,
    /** A row a class of one sample, with its count. */
    COUNTS,
    /** A row a class and a column a sample. */
    CLASS_ROWS,
    /** A row a sample and a column a class. */
    CLASS_COLUMNS,
    /** A column a sample and a cell a fish. */
    FISH_COLUMNS
  }

  /** The one number by which a class is known. */
  public enum ClassLabel {
    MIDPOINT,
    LOWER,
    UPPER
  }

  /** For lengths with the columns fleet, lower and count, and those of the stratum. */
  static GrowthTables ofCounts(Table table, List<String> stratum, double width) {
    var headers = Map.of("fleet", "fleet", "stratum", stratum, "lower", "lower", "count", "count");
    Columns roles = ConfigBlocks.of(Columns.class, headers);
    List<String> asIs = List.of(Intake.ALL);
    return new GrowthTables(
        table, null, null, null, roles, null, null, width, null, null, null, null, asIs, null,
        null);
  }

  /** With simulated tables, whose headers are the usual ones but for those that the model names. */
  GrowthTables replacedBy(Map<String, Table> tables) {
    Map<String, Object> roles = ConfigBlocks.keys(requireNonNull(columns));
    roles.keySet().retainAll(List.of("fleet", "factors", "covariates", "individual", "readings"));
    Map<String, Object> keys = new HashMap<>(tables);
    keys.put("columns", ConfigBlocks.of(Columns.class, roles));
    keys.put("asIs", List.of(Intake.ALL));
    keys.compute("design", (key, none) -> design);
    return ConfigBlocks.of(GrowthTables.class, keys);
  }

  @Override
  public List<Table> given() {
    return Stream.of(lengths, modes, ages, tags).filter(Objects::nonNull).toList();
  }

  /** Refuses tables that do not go together, and keys for a table that is not there. */
  void check() {
    refuseIf(given().isEmpty(), "data", "no table is named. Give lengths, modes, ages or tags.");
    refuseIf(
        lengths != null && modes != null,
        "data.modes",
        "modes are made from lengths, so only one can be given. Remove one.");
    if (lengths == null) {
      refuseUnused("data.layout", layout, "without data.lengths");
      refuseUnused("data.class_width", classWidth, "without data.lengths");
    }
    if (ages == null) {
      refuseUnused("data.design", design, "without data.ages");
    }
    if (layout != Layout.CLASS_COLUMNS) {
      refuseUnused("data.class_label", classLabel, "unless data.layout is class_columns");
    }
    requirePositive("data.class_width", classWidth);
  }

  /** With what was inferred in reading the tables. */
  GrowthTables filledIn(Columns used, Optional<Lengths> read) {
    return new GrowthTables(
        lengths,
        modes,
        ages,
        tags,
        used,
        where,
        read.map(Lengths::layout).orElse(null),
        read.flatMap(Lengths::classWidth).orElse(null),
        read.flatMap(Lengths::classLabel).orElse(null),
        missing,
        firstYear,
        lastYear,
        asIs,
        dateOrder,
        design);
  }
}
