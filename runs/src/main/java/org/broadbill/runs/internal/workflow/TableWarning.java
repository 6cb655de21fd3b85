package org.broadbill.runs.internal.workflow;

import java.util.List;

/** A sign that a table of fits was not read as its author meant. */
public sealed interface TableWarning extends Warning {
  /** What messages call the table. */
  String source();

  /** No column holds means. */
  record NoMeans(String source) implements TableWarning {}

  /** The names fit the model only if their case is ignored. */
  record CaseIgnored(String source, List<String> names) implements TableWarning {}

  /** A column is named almost as that of the prior weights is. */
  record UnusedWeights(String source, String column) implements TableWarning {}

  /** A column of SDs has no column of means. */
  record UnusedSd(String source, String column) implements TableWarning {}

  /** The SDs of {@code written} are taken for those of {@code taken}, which differs in case. */
  record SdOfOther(String source, String column, String written, String taken)
      implements TableWarning {}

  /** The table's own weights are empty, as where its fits have different data. */
  record EmptyWeights(String source, String column) implements TableWarning {}

  /** The last row is labelled as a total or a mean. */
  record TotalRow(String source, String column, int line, String label) implements TableWarning {}
}
