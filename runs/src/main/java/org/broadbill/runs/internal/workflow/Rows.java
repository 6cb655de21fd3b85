package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/** Collects a table of results. An {@link Interval} fills three cells. */
final class Rows {
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  /** Takes the names of the columns, with commas between. */
  Rows(String header) {
    this.header = List.of(header.split(",", -1));
  }

  void add(Object... cells) {
    rows.add(
        Stream.of(cells)
            .flatMap(
                cell ->
                    cell instanceof Interval range
                        ? Stream.<Object>of(range.lower(), range.median(), range.upper())
                        : Stream.of(cell))
            .map(
                cell ->
                    cell instanceof Double number
                        ? Double.isFinite(number) ? Wording.exact(number) : "NA"
                        : cell.toString())
            .toList());
  }

  /** Empty without rows. */
  Optional<Table> table(String name) {
    return rows.isEmpty() ? Optional.empty() : Optional.of(Table.of(name + ".csv", header, rows));
  }
}
