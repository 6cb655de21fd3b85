package org.broadbill.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.diagnostics.Convergence;
import org.broadbill.runs.internal.formats.TableReader;

/** Sets a run folder beside a stored long run of other software, in units of Monte Carlo error. */
public final class Agreement {
  /** One figure of ours, the reference's, and the standard error of their difference. */
  public record Difference(String what, double ours, double reference, double error) {
    public double z() {
      return (ours - reference) / error;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%s: %.5g against %.5g, z = %.2f", what, ours, reference, z());
    }
  }

  private Agreement() {}

  /** Means, SDs and both tails of every variable that the reference has. */
  public static List<Difference> ofFit(Path run, Path reference) throws IOException {
    Table summary = table(run.resolve("summary.csv"));
    Table draws = table(run.resolve("draws.csv"));
    List<Difference> differences = new ArrayList<>();
    for (JsonNode known : new ObjectMapper().readTree(reference.toFile()).get("parameters")) {
      String name = known.get("name").asText();
      double[][] chains = chains(draws, name);
      Map<String, Double> errors = new LinkedHashMap<>();
      errors.put("mean", Convergence.mcseMean(chains));
      errors.put("sd", Convergence.mcseSd(chains));
      errors.put("q2.5", Convergence.mcseQuantile(chains, 0.025));
      errors.put("q50", Convergence.mcseQuantile(chains, 0.5));
      errors.put("q97.5", Convergence.mcseQuantile(chains, 0.975));
      errors.forEach(
          (figure, error) -> {
            if (known.has("mcse_" + figure)) {
              differences.add(
                  difference(
                      figure + " of " + name,
                      figure(summary, name, figure),
                      error,
                      known.get(figure),
                      known.get("mcse_" + figure)));
            }
          });
    }
    return differences;
  }

  /** Each cell's means and weights, and the averaged means. */
  public static List<Difference> ofGrid(Path run, Path reference) throws IOException {
    Table grid = table(run.resolve("grid.csv"));
    Table summary = table(run.resolve("summary.csv"));
    JsonNode known = new ObjectMapper().readTree(reference.toFile());
    List<Difference> differences = new ArrayList<>();
    for (int row = 0; row < grid.size(); row++) {
      JsonNode cell = known.get("cells").get(row);
      if (grid.column("priors.K.mean").number(row) != cell.get("prior_K").asDouble()
          || grid.column("priors.r.mean").number(row) != cell.get("prior_r").asDouble()) {
        throw new IllegalStateException("cell " + (row + 1) + " is not the reference's");
      }
      for (Map.Entry<String, JsonNode> figure : cell.properties()) {
        String name = figure.getKey();
        String error = "mcse_" + name.replaceFirst("^mean_", "");
        if (cell.has(error) && grid.find(name).isPresent()) {
          double ours = grid.column(error.replace("deviance", "bic")).number(row);
          differences.add(
              difference(
                  name + " in cell " + (row + 1),
                  grid.column(name).number(row),
                  ours,
                  figure.getValue(),
                  cell.get(error)));
        }
      }
    }
    for (JsonNode average : known.get("average_bic")) {
      String name = average.get("name").asText();
      differences.add(
          difference(
              "average of " + name,
              figure(summary, name, "mean"),
              figure(summary, name, "mcse_mean"),
              average.get("mean"),
              average.get("mcse_mean")));
    }
    return differences;
  }

  public static Table table(Path file) throws IOException {
    return TableReader.read(Files.readAllBytes(file), file.toString());
  }

  /** One cell of a summary.csv. */
  public static double figure(Table summary, String variable, String column) {
    Table.Column names = summary.column("variable");
    return summary
        .column(column)
        .number(
            IntStream.range(0, summary.size())
                .filter(row -> names.text(row).equals(variable))
                .findFirst()
                .orElseThrow());
  }

  /** One variable of a draws.csv, by chain. */
  public static double[][] chains(Table draws, String variable) {
    int count = (int) draws.column(".chain").number(draws.size() - 1);
    int length = draws.size() / count;
    Table.Column column = draws.column(variable);
    return IntStream.range(0, count)
        .mapToObj(
            c ->
                IntStream.range(c * length, (c + 1) * length).mapToDouble(column::number).toArray())
        .toArray(double[][]::new);
  }

  private static Difference difference(
      String what, double ours, double ourError, JsonNode theirs, JsonNode theirError) {
    return new Difference(
        what, ours, theirs.asDouble(), Math.hypot(ourError, theirError.asDouble()));
  }
}
