package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Wording;
import org.broadbill.diagnostics.internal.SampleCovariance;

/** Writes a Stan CSV for each chain, with the comments that rstan and cmdstanr insist on. */
public final class StanExport {
  private static final String DEPTH = "treedepth__";

  private StanExport() {}

  /**
   * What the comments say of the run.
   *
   * @param dense whether its metric was a full matrix
   */
  public record Provenance(String model, long seed, int warmup, boolean dense, double seconds) {}

  /**
   * A run keeps no metric, so that of the export is the covariance which the metric estimated.
   *
   * @param coordinates the draws in the coordinates that were sampled, if those can be had
   */
  public static void write(
      Destination folder, Chains given, Provenance run, Supplier<Optional<Draws>> coordinates)
      throws IOException {
    boolean nuts = given.draws().has(DEPTH);
    boolean dense = run.dense;
    Optional<SampleCovariance> metric =
        nuts ? coordinates.get().map(SampleCovariance::new) : Optional.empty();
    Chains chains = completed(given);
    Draws draws = chains.draws();
    Map<String, String> names = StanNames.of(chains.variables());
    double[][][] columns =
        Stream.concat(chains.samplerColumns().stream(), names.keySet().stream())
            .map(draws::of)
            .toArray(double[][][]::new);
    String model = run.model.replaceAll("\\W", "_");
    String seconds = Wording.exact(run.seconds);
    for (int chain = 0; chain < draws.chains(); chain++) {
      try (Csv csv = new Csv(folder.file(model + "_" + (chain + 1) + ".csv"), "NaN")) {
        comment(csv, settings(chains, chain + 1, run));
        comment(csv, algorithm(nuts, dense, chains.maxDepth()));
        csv.texts(chains.samplerColumns()).texts(names.values()).endRow();
        if (metric.isPresent()) {
          comment(
              csv,
              adaptation(draws.of("stepsize__")[chain][0], metric.get().rows(chain, dense), dense));
        }
        for (int i = 0; i < draws.iterations(); i++) {
          for (double[][] column : columns) {
            csv.number(column[chain][i]);
          }
          csv.endRow();
        }
        comment(
            csv,
            List.of(
                " Elapsed Time: 0 seconds (Warm-up)",
                " " + seconds + " seconds (Sampling)",
                " " + seconds + " seconds (Total)"));
      }
    }
    NameMap.write(folder, names, StanCsv::bracketed);
  }

  /**
   * rstan needs a density, for which Stan itself writes zeros where it has none. cmdstanr needs
   * counts of divergences and tree depths, of which Metropolis truly has none.
   */
  private static Chains completed(Chains chains) {
    Draws draws = chains.draws();
    if (!draws.has("lp__")) {
      draws = zeros("lp__", draws).with(draws);
    }
    for (String count : List.of(DEPTH, "divergent__")) {
      if (draws.has("accept_stat__") && !draws.has(count)) {
        draws = draws.with(zeros(count, draws));
      }
    }
    return chains.with(draws);
  }

  private static Draws zeros(String name, Draws like) {
    return new Draws(List.of(name), new double[1][like.chains()][like.iterations()]);
  }

  /** No free text goes here: rstan looks for words such as "thin" anywhere in a comment. */
  private static List<String> settings(Chains chains, int id, Provenance run) {
    return List.of(
        "stan_version_major = 2",
        "stan_version_minor = 26",
        "stan_version_patch = 0",
        "model = broadbill",
        "method = sample",
        "num_samples = " + chains.draws().iterations() * chains.thin(),
        "num_warmup = " + run.warmup,
        "save_warmup = 0",
        "thin = " + chains.thin(),
        "id = " + id,
        "seed = " + run.seed);
  }

  private static List<String> algorithm(boolean nuts, boolean dense, int maxDepth) {
    return nuts
        ? List.of(
            "algorithm = hmc",
            "engine = nuts",
            "max_depth = " + maxDepth,
            "metric = " + (dense ? "dense_e" : "diag_e"))
        : List.of("algorithm = rwm");
  }

  private static List<String> adaptation(double step, List<double[]> metric, boolean dense) {
    return Stream.concat(
            Stream.of(
                "Adaptation terminated",
                "Step size = " + NumberOutput.toString(step, true),
                (dense ? "Elements" : "Diagonal elements") + " of inverse mass matrix:"),
            metric.stream()
                .map(
                    row ->
                        Arrays.stream(row)
                            .mapToObj(value -> NumberOutput.toString(value, true))
                            .collect(Collectors.joining(", "))))
        .toList();
  }

  private static void comment(Csv csv, List<String> lines) throws IOException {
    for (String line : lines) {
      csv.comment(line);
    }
  }
}
