package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Weights;

/**
 * BIC weights and averages from a table of fits made anywhere.
 *
 * @param rows the rows of the table that take part
 * @param plugIn a model's reference points at the averages, if they were asked for
 */
public record FitTable(
    Table table,
    List<Integer> rows,
    Weights weights,
    Map<String, Average> averages,
    Map<String, Double> plugIn,
    List<Warning> warnings) {
  private static final String MEAN = "mean_";
  private static final String SD = "sd_";
  public static final String PRIOR = "prior_weight";
  public static final String WEIGHT = "weight_bic";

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
              + Wording.exact(total)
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
    return new FitTable(
        table, rows, weights, averages, Map.of(), doubts(table, rows, averages.keySet()));
  }

  /**
   * With a family's reference points. Names match as they are written, and only if that fails,
   * whatever their case, which may turn them into those of other parameters.
   */
  public FitTable withPlugIn(ModelFamily<?> family) {
    List<Warning> all = new ArrayList<>(warnings);
    Map<String, Double> points = plugIn(family, averages, new HashMap<>());
    if (points.isEmpty()) {
      points = plugIn(family, averages, new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
      all.add(new TableWarning.CaseIgnored(table.source(), List.copyOf(averages.keySet())));
    }
    if (points.isEmpty()) {
      throw new InputException(
          "%s does not give the reference points of '%s': a parameter has no mean_ column, or an impossible average. Correct the table, or leave out --model."
              .formatted(table.source(), family.name()));
    }
    return new FitTable(table, rows, weights, averages, points, all);
  }

  /** Takes the means by name, in a map that decides how names match. */
  private static Map<String, Double> plugIn(
      ModelFamily<?> family, Map<String, Average> averages, Map<String, Double> means) {
    averages.forEach((name, average) -> means.put(name, average.mean()));
    return family.plugIn(means);
  }

  private static List<Warning> doubts(Table table, List<Integer> rows, Set<String> variables) {
    List<Warning> warnings = new ArrayList<>();
    String source = table.source();
    if (variables.isEmpty()) {
      warnings.add(new TableWarning.NoMeans(source));
    }
    int last = rows.get(rows.size() - 1);
    for (Table.Column column : table.columns()) {
      String name = column.name().toLowerCase(Locale.ROOT);
      if (name.matches("prior.?weights?") && !name.equals(PRIOR)) {
        warnings.add(new TableWarning.UnusedWeights(source, column.name()));
      }
      if (name.startsWith(SD)) {
        String variable = column.name().substring(SD.length());
        if (table.find(MEAN + variable).isEmpty()) {
          warnings.add(new TableWarning.UnusedSd(source, column.name()));
        }
        variables.stream()
            .filter(other -> other.equalsIgnoreCase(variable) && !other.equals(variable))
            .forEach(
                other ->
                    warnings.add(
                        new TableWarning.SdOfOther(source, column.name(), variable, other)));
      }
      if (name.equals(WEIGHT) && rows.stream().allMatch(column::isMissing)) {
        warnings.add(new TableWarning.EmptyWeights(source, column.name()));
      }
      String label = column.text(last);
      if (label.matches("(?i)total|sum|mean|average")
          && rows.stream().filter(row -> column.text(row).equals(label)).count() == 1) {
        warnings.add(new TableWarning.TotalRow(source, column.name(), table.line(last), label));
      }
    }
    return warnings;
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
                + Wording.suggest(filter.getValue(), present));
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
