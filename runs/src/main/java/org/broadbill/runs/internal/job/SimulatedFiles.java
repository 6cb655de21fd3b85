package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;

/** Writes simulated data sets and the truth behind them. */
public final class SimulatedFiles {
  public static final String TRUTHS = "all-truth.csv";

  private SimulatedFiles() {}

  public static void writeOne(RunFolder folder, SingleConfig.Replicate replicate)
      throws IOException {
    ResultFiles.writeTables(folder, "", replicate.tables());
    try (Csv csv = new Csv(folder.file("truth.csv"), "NA")) {
      csv.text("variable").text("value").endRow();
      for (Map.Entry<String, Double> value : replicate.truth().entrySet()) {
        csv.text(value.getKey()).number(value.getValue()).endRow();
      }
    }
  }

  /** Each table of every replicate in one file, behind a column that numbers them. */
  public static void writeAll(RunFolder folder, SingleConfig single, int replicates)
      throws IOException {
    Map<String, Csv> files = new HashMap<>();
    try (Csv truths = new Csv(folder.file(TRUTHS), "NA")) {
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
