package org.broadbill.models.internal.continuous.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.DateOrder;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.MissingCode;
import org.broadbill.models.internal.production.input.ProductionColumns;
import org.broadbill.models.internal.production.input.ProductionTables;
import org.jspecify.annotations.Nullable;

/** The config's {@code data} block. Its keys mean what they do in {@link ProductionTables}. */
public record ContinuousTables(
    @JsonProperty("catch") @Nullable Table catches,
    @Nullable Table index,
    @Nullable Table effort,
    @Nullable Table se,
    @Nullable Table cv,
    @Nullable ProductionColumns columns,
    @Nullable List<String> series,
    @JsonProperty("catch_columns") @Nullable List<String> catchColumns,
    @Nullable Map<String, Double> timing,
    @Nullable List<MissingCode> missing,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("leave_out") @Nullable List<String> leaveOut,
    @Nullable Map<String, Filter> where,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder)
    implements DataKeys {
  /** For simulated tables by their keys, which are to be taken as they stand. */
  public static ContinuousTables simulated(Map<String, Table> tables) {
    return new ContinuousTables(
        tables.get("catch"),
        tables.get("index"),
        tables.get("effort"),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        List.of(Intake.ALL),
        null);
  }

  @Override
  public List<Table> given() {
    return Stream.of(catches, index, effort, se, cv).filter(Objects::nonNull).toList();
  }

  /** The same keys for those of its tables that go by year. */
  ProductionTables yearly(Table ofCatches, @Nullable Table ofIndices, @Nullable Table ofEffort) {
    return new ProductionTables(
        ofCatches,
        ofIndices,
        se,
        cv,
        columns,
        ofIndices == null ? null : series,
        catchColumns,
        missing,
        lastYear,
        null,
        where,
        firstYear,
        asIs,
        dateOrder,
        ofEffort,
        timing);
  }
}
