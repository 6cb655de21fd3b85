package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.internal.Spelling;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Weights;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;

/**
 * BIC weights and averages from a table of fits made anywhere.
 *
 * @param rows the rows of the table that take part
 */
public record FitTable(
    Table table, List<Integer> rows, Weights weights, Map<String, Average> averages) {
  private static final String MEAN = "mean_";
  private static final String SD = "sd_";
  private static final String PRIOR = "prior_weight";
  private static final String WEIGHT = "weight_bic";

  /** Weighs the rows in which each column named in {@code where} has the given text. */
  public static FitTable of(Table table, Map<String, String> where) {
    List<Integer> rows = chosenRows(table, where);
    double[] bic = numbers(table.column("bic"), rows, Double.NEGATIVE_INFINITY);
    double[] prior = new double[rows.size()];
    Arrays.fill(prior, 1);
    prior = table.find(PRIOR).map(column -> numbers(column, rows, 0)).orElse(prior);
    double total = Arrays.stream(prior).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          table.source()
              + ", column 'prior_weight': the weights add up to "
              + Numbers.exact(total)
              + ". Give at least one fit an ordinary weight above 0.");
    }
    Weights weights = Weights.bic(bic, new double[bic.length], prior);
    Map<String, Average> averages = new LinkedHashMap<>();
    for (Table.Column column : table.columns()) {
      if (column.name().toLowerCase(Locale.ROOT).startsWith(MEAN)) {
        String variable = column.name().substring(MEAN.length());
        double[] means = numbers(column, rows, Double.NEGATIVE_INFINITY);
        Optional<double[]> sds = table.find(SD + variable).map(sd -> numbers(sd, rows, 0));
        averages.put(
            variable,
            Average.of(
                IntStream.range(0, means.length)
                    .mapToObj(i -> Moments.given(means[i], sds.map(sd -> sd[i]).orElse(Double.NaN)))
                    .toList(),
                weights));
      }
    }
    return new FitTable(table, rows, weights, averages);
  }

  /**
   * A family's reference points from the averages. Names match as they are written, and only if
   * that fails, whatever their case.
   */
  public Map<String, Double> plugIn(ModelFamily<?> family) {
    if (!needsCaseIgnored(family)) {
      return family.plugIn(means(new HashMap<>()));
    }
    return family.plugIn(means(new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
  }

  /** Names whose case was changed may have been changed into those of other parameters. */
  public Optional<String> doubtOfCase(ModelFamily<?> family) {
    return needsCaseIgnored(family)
        ? Optional.of(
            table.source()
                + ": the names "
                + String.join(", ", averages.keySet())
                + " fit the model only if case is ignored. Where case tells two parameters apart, as with M and JABBA's m, the name was taken as written. Check that it is the one you mean.")
        : Optional.empty();
  }

  private boolean needsCaseIgnored(ModelFamily<?> family) {
    return family.plugIn(means(new HashMap<>())).isEmpty();
  }

  private Map<String, Double> means(Map<String, Double> into) {
    averages.forEach((name, average) -> into.put(name, average.mean()));
    return into;
  }

  /** Signs that the table was not read as its author meant. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (averages.isEmpty()) {
      warnings.add(table.source() + " has no column named like mean_K, so nothing is averaged.");
    }
    int last = rows.get(rows.size() - 1);
    for (Table.Column column : table.columns()) {
      String name = column.name().toLowerCase(Locale.ROOT);
      String place = table.source() + ", column '" + column.name() + "': ";
      if (name.matches("prior.?weights?") && !name.equals(PRIOR)) {
        warnings.add(place + "it is not used. Name it '" + PRIOR + "' if it holds prior weights.");
      }
      if (name.startsWith(SD) && table.find(MEAN + name.substring(SD.length())).isEmpty()) {
        warnings.add(place + "it is not used, since no mean_ column goes with it.");
      }
      if (name.startsWith(SD)) {
        String variable = column.name().substring(SD.length());
        averages.keySet().stream()
            .filter(other -> other.equalsIgnoreCase(variable) && !other.equals(variable))
            .forEach(
                other ->
                    warnings.add(
                        place
                            + "it is taken as the SD of "
                            + other
                            + ", though the case differs. Rename it if "
                            + variable
                            + " is another quantity."));
      }
      if (name.equals(WEIGHT) && rows.stream().allMatch(column::isMissing)) {
        warnings.add(
            place
                + "it is empty, as in a grid whose cells have different data. BIC does not compare such fits; choose those with the same data with --where.");
      }
      if (column.text(last).matches("(?i)total|sum|mean|average")
          && rows.stream().filter(row -> column.text(row).equals(column.text(last))).count() == 1) {
        warnings.add(
            place
                + "line "
                + table.line(last)
                + " is weighed as a fit. Delete it if '"
                + column.text(last)
                + "' sums up the rows above.");
      }
    }
    return warnings;
  }

  /**
   * Writes {@code weights.csv} and {@code summary.csv}, with any plug-in values as further rows.
   */
  public void write(RunFolder folder, Map<String, Double> plugIn) throws IOException {
    List<Table.Column> carried =
        table.columns().stream().filter(column -> !column.name().equalsIgnoreCase(WEIGHT)).toList();
    try (Csv csv = new Csv(folder.file("weights.csv"), "NA")) {
      csv.texts(carried.stream().map(Table.Column::name).toList()).text(WEIGHT).endRow();
      for (int i = 0; i < rows.size(); i++) {
        int row = rows.get(i);
        csv.texts(carried.stream().map(column -> column.text(row)).toList())
            .number(weights.of(i))
            .endRow();
      }
    }
    try (Csv csv = new Csv(folder.file(ResultFiles.SUMMARY), "NA")) {
      csv.texts(List.of("variable", "mean", "sd")).endRow();
      for (Map.Entry<String, Average> row : averages.entrySet()) {
        csv.text(row.getKey()).numbers(row.getValue().mean(), row.getValue().sd()).endRow();
      }
      for (Map.Entry<String, Double> row : plugIn.entrySet()) {
        csv.text("plug_in_" + row.getKey()).numbers(row.getValue(), Double.NaN).endRow();
      }
    }
  }

  private static List<Integer> chosenRows(Table table, Map<String, String> where) {
    List<Integer> rows = IntStream.range(0, table.size()).boxed().toList();
    for (Map.Entry<String, String> filter : where.entrySet()) {
      Table.Column column = table.column(filter.getKey());
      List<String> present = rows.stream().map(column::text).distinct().toList();
      if (!present.contains(filter.getValue())) {
        throw new InputException(
            table.source()
                + ", column '"
                + column.name()
                + "': no row has '"
                + filter.getValue()
                + "'. "
                + Spelling.suggest(filter.getValue(), present));
      }
      rows = rows.stream().filter(row -> column.text(row).equals(filter.getValue())).toList();
    }
    return rows;
  }

  private static double[] numbers(Table.Column column, List<Integer> rows, double least) {
    double[] values = rows.stream().mapToDouble(column::number).toArray();
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= least)) {
        throw column.error(
            rows.get(i),
            Double.isNaN(values[i])
                ? "the value is missing. Fill it in, or remove the row."
                : "the value is negative. Give one of 0 or more.");
      }
    }
    return values;
  }
}
