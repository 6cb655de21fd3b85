package org.broadbill.runs.internal.draws;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Numbers;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.RunFolder;

/** Writes a Stan CSV for each chain, with the comments that rstan and cmdstanr insist on. */
public final class StanExport {
  private static final String DENSITY = "lp__";

  private StanExport() {}

  /** Takes the model's name, the seed and the time from the run's record. */
  public static void write(RunFolder folder, Chains chains, JsonNode record) throws IOException {
    Draws draws = chains.draws();
    if (!draws.has(DENSITY)) {
      // rstan needs the column; Stan itself writes zeros where it has no density.
      double[][][] zeros = new double[1][draws.chains()][draws.iterations()];
      write(folder, chains.with(new Draws(List.of(DENSITY), zeros).with(draws)), record);
      return;
    }
    Map<String, String> names = StanNames.of(chains.variables());
    double[][][] columns =
        Stream.concat(chains.samplerColumns().stream(), names.keySet().stream())
            .map(draws::of)
            .toArray(double[][][]::new);
    String model = record.at("/config/model").asText("draws").replaceAll("\\W", "_");
    String seconds = Numbers.exact(record.at("/times/seconds").asDouble());
    for (int chain = 0; chain < draws.chains(); chain++) {
      try (Csv csv = new Csv(folder.file(model + "_" + (chain + 1) + ".csv"), "NaN")) {
        comment(csv, settings(chains, chain + 1, record));
        csv.texts(chains.samplerColumns()).texts(names.values()).endRow();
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

  /** No free text goes here: rstan looks for words such as "thin" anywhere in a comment. */
  private static List<String> settings(Chains chains, int id, JsonNode record) {
    List<String> settings =
        new ArrayList<>(
            List.of(
                "stan_version_major = 2",
                "stan_version_minor = 26",
                "stan_version_patch = 0",
                "model = broadbill",
                "method = sample",
                "num_samples = " + chains.draws().iterations() * chains.thin(),
                "num_warmup = " + record.at("/sampler/tuning/warmup").asInt(),
                "save_warmup = 0",
                "thin = " + chains.thin(),
                "id = " + id,
                "seed = " + record.path("seed").asLong()));
    boolean dense = record.at("/sampler/tuning/metric").asText().equals("dense");
    settings.addAll(
        chains.draws().has("treedepth__")
            ? List.of(
                "algorithm = hmc",
                "engine = nuts",
                "max_depth = " + chains.maxDepth(),
                "metric = " + (dense ? "dense_e" : "diag_e"))
            : List.of("algorithm = rwm"));
    return settings;
  }

  private static void comment(Csv csv, List<String> lines) throws IOException {
    for (String line : lines) {
      csv.text("# " + line).endRow();
    }
  }
}
