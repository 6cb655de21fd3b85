package org.broadbill.models.internal.production.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Series;
import org.broadbill.models.internal.input.SeriesTable;

/** Finds the SEs of each index in use. The lists follow its order, and are empty without SEs. */
final class SePairing {
  private final Indices indices;
  private final Notes notes;

  private SePairing(Indices indices, Notes notes) {
    this.indices = indices;
    this.notes = notes;
  }

  /** From wherever the config says that they are. */
  static List<Series> of(
      ProductionTables tables, SeriesTable ofIndices, Indices indices, Intake notes) {
    Table table = tables.se() != null ? tables.se() : tables.cv();
    boolean beside = table == null || table.equals(tables.index());
    SeriesTable layout =
        table == null || beside ? ofIndices : tables.read(table, Meaning.SPREAD, notes);
    var pairing = new SePairing(indices, notes);
    List<Series> errors =
        layout.wide() && !tables.names().spreads().isEmpty()
            ? pairing.listed(layout, tables.names())
            : beside ? pairing.beside() : pairing.from(layout);
    if (table != null && errors.isEmpty()) {
      throw InputException.atKey(
          "data.se",
          table.source() + " has no SEs. Add a column 'se' or 'se_<series>', or remove this key.");
    }
    return tables.cv() != null && !beside ? errors.stream().map(Series::asCvs).toList() : errors;
  }

  /** From a table of SEs: by name or, where that is safe, by position. */
  private List<Series> from(SeriesTable table) {
    List<Series> errors = table.errors().isEmpty() ? table.series() : table.errors();
    List<Series> paired = new ArrayList<>();
    for (Series index : indices.used()) {
      Optional<Series> match =
          byName(errors, index).or(() -> Optional.of(index).filter(cut -> cut.present().isEmpty()));
      if (match.isEmpty()) {
        return byPosition(table, index);
      }
      paired.add(match.get().asErrorsOf(index));
    }
    return paired;
  }

  /** From the columns that the config lists, in the order of its list of indices. */
  private List<Series> listed(SeriesTable table, ProductionColumns columns) {
    boolean ofAll = columns.spreads().size() == indices.offered().size();
    List<String> order =
        columns.index() != null
            ? ProductionColumns.names(columns.index())
            : Series.names(ofAll ? indices.offered() : indices.used());
    List<Series> errors = table.named(columns.spreadKey(), columns.spreads());
    List<Series> paired = new ArrayList<>();
    for (Series index : indices.used()) {
      int place = order.stream().map(index::isNamed).toList().indexOf(true);
      if (place < 0 || errors.size() != order.size()) {
        throw InputException.atKey(
            columns.spreadKey(),
            "list one column for each index, in the order of data.columns.index, and list '%s' there."
                .formatted(index.name()));
      }
      paired.add(columns.cv() != null ? errors.get(place).asCvs() : errors.get(place));
    }
    return paired;
  }

  /** From the table of indices itself. */
  private List<Series> beside() {

    List<Optional<Series>> found =
        indices.used().stream()
            .map(index -> beside(index).map(se -> se.asErrorsOf(index)))
            .toList();
    if (found.stream().flatMap(Optional::stream).allMatch(se -> se.present().isEmpty())) {
      return List.of();
    }
    int lacking = found.indexOf(Optional.<Series>empty());
    if (lacking >= 0) {
      String name = indices.used().get(lacking).name();
      throw new InputException(
          "%s has SEs for some indices but not for '%s'. Add 'se_%s', with 0 where there is no SE."
              .formatted(indices.table().source(), name, name));
    }
    return found.stream().flatMap(Optional::stream).toList();
  }

  private Optional<Series> beside(Series index) {
    SeriesTable layout = indices.table();
    List<Series> spare = new ArrayList<>(layout.series());
    spare.removeAll(indices.used());
    Optional<Series> named =
        Series.find(layout.errors(), index.name())
            .or(() -> spare.stream().filter(series -> series.isSeOf(index)).findFirst());
    Optional<Series> bare = Series.find(spare, "se").or(() -> Series.find(spare, "cv"));
    if (named.isPresent() || bare.isEmpty()) {
      return named;
    }
    if (indices.used().size() > 1) {
      throw new InputException(
          "%1$s has several indices and one column '%2$s'. Give each its own, such as '%2$s_%3$s'."
              .formatted(layout.source(), bare.get().name(), index.name()));
    }
    if (indices.offered().size() > 1) {
      notes.warn(
          "The column '%3$s' in %1$s is taken to belong to '%2$s'. Rename it '%3$s_%2$s' to confirm that."
              .formatted(layout.source(), index.name(), bare.get().name()));
    }
    return bare;
  }

  private static Optional<Series> byName(List<Series> errors, Series index) {
    return errors.stream()
        .filter(series -> series.isSeOf(index))
        .findFirst()
        .or(() -> Series.find(errors, index.name()));
  }

  private List<Series> byPosition(SeriesTable table, Series unmatched) {
    if (!linesUp(table)) {
      throw InputException.atKey(
          "data.se",
          "%s has no SEs named '%s', and they cannot be paired by position. Give them the names in %s. %s"
              .formatted(
                  table.source(),
                  unmatched.name(),
                  indices.table().source(),
                  Wording.suggest(unmatched.name(), Series.names(table.series()))));
    }
    List<Series> paired = new ArrayList<>();
    List<String> pairs = new ArrayList<>();
    for (Series index : indices.used()) {
      Series se = table.series().get(indices.offered().indexOf(index));
      paired.add(se);
      pairs.add("'" + se.name() + "' with '" + index.name() + "'");
    }
    notes.warn(
        "The columns of %s are not named as in %s, so they are paired by position: %s."
            .formatted(table.source(), indices.table().source(), String.join(", ", pairs)));
    return paired;
  }

  /** Whether the counts agree, no name points elsewhere, and every value in use gets an SE. */
  private boolean linesUp(SeriesTable table) {
    List<Series> errors = table.series();
    if (!table.wide() || !indices.table().wide() || errors.size() != indices.offered().size()) {
      return false;
    }
    for (int i = 0; i < errors.size(); i++) {
      Series index = indices.offered().get(i);
      Series se = errors.get(i);
      if (!byName(errors, index).orElse(se).equals(se)
          || (indices.used().contains(index) && !se.present().containsAll(index.present()))) {
        return false;
      }
    }
    return true;
  }
}
