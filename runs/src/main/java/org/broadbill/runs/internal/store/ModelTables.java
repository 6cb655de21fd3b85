package org.broadbill.runs.internal.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.formats.Csv;
import org.broadbill.runs.internal.formats.ResultTable;

/** Writes the tables that a model makes: on the way to a fit, or as simulated data. */
final class ModelTables {
  private ModelTables() {}

  /** Each under its name, with a prefix. */
  static void write(RunFolder folder, String prefix, Map<String, Table> tables) throws IOException {
    for (Map.Entry<String, Table> named : tables.entrySet()) {
      Table table = named.getValue();
      ResultTable.of(table.columns(), IntStream.range(0, table.size()).boxed().toList())
          .build()
          .write(folder.file(prefix + named.getKey() + ".csv"));
    }
  }

  /** One data set, and the truth behind it. */
  static void write(RunFolder folder, SingleConfig.Replicate replicate) throws IOException {
    write(folder, "", replicate.tables());
    ResultTable.of(List.copyOf(replicate.truth().entrySet()))
        .text("variable", Map.Entry::getKey)
        .number("value", Map.Entry::getValue)
        .build()
        .write(folder.file(RunFiles.TRUTH));
  }

  /** Each table of every replicate in one file, behind a column that numbers them. */
  static void writeAll(RunFolder folder, SingleConfig single, int replicates) throws IOException {
    Map<String, Csv> files = new HashMap<>();
    try (Csv truths = new Csv(folder.file(RunFiles.TRUTHS), "NA")) {
      truths.texts(List.of("replicate", "variable", "value")).endRow();
      for (int number = 1; number <= replicates; number++) {
        SingleConfig.Replicate replicate = single.simulate(number);
        for (Map.Entry<String, Double> value : replicate.truth().entrySet()) {
          truths.number(number).text(value.getKey()).number(value.getValue()).endRow();
        }
        for (Map.Entry<String, Table> named : replicate.tables().entrySet()) {
          Csv csv = files.get(named.getKey());
          if (csv == null) {
            csv = new Csv(folder.file("all-" + named.getKey() + ".csv"), "NA");
            files.put(named.getKey(), csv);
            csv.text("replicate")
                .texts(named.getValue().columns().stream().map(Table.Column::name).toList())
                .endRow();
          }
          append(csv, number, named.getValue());
        }
      }
    } finally {
      for (Csv csv : files.values()) {
        csv.close();
      }
    }
  }

  private static void append(Csv csv, int replicate, Table table) throws IOException {
    for (int row = 0; row < table.size(); row++) {
      csv.number(replicate);
      for (Table.Column column : table.columns()) {
        csv.text(column.text(row));
      }
      csv.endRow();
    }
  }
}
