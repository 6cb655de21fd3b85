package org.broadbill.runs.internal.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.Overlap;
import org.broadbill.diagnostics.PowerScaling;
import org.broadbill.runs.internal.folder.Csv;

/**
 * How much one variable of a fit owes to the priors, and how much to the data.
 *
 * @param overlap of its prior and its posterior; NaN unless it has a proper prior
 * @param prior its sensitivity to a power of all the priors
 * @param likelihood its sensitivity to a power of the likelihood
 * @param priorPull how far stronger priors move its mean, in SDs
 * @param likelihoodPull the same for a stronger likelihood
 */
public record Sensitivity(
    String variable,
    double overlap,
    double prior,
    double likelihood,
    double priorPull,
    double likelihoodPull) {
  static final String FILE = "sensitivity.csv";

  /** In a normal model, each pull is at most half the datum's prior predictive z-score. */
  private static final double STRONG_PULL = 0.5;

  enum Diagnosis {
    UNKNOWN("could not be judged"),
    INSENSITIVE("not sensitive to the priors"),
    BOTH("shaped by both the priors and the data"),
    CONFLICT("possible conflict: priors and data pull it opposite ways"),
    PRIOR_DOMINATES("the priors dominate: the data say little");

    final String words;

    Diagnosis(String words) {
      this.words = words;
    }
  }

  /** For the headlines and the free parameters, from draws of all the model's variables. */
  static List<Sensitivity> of(Model model, Draws variables) {
    PowerScaling priors =
        PowerScaling.of(model.derive(variables, List.of(Model.LOG_PRIOR)).of(Model.LOG_PRIOR));
    PowerScaling likelihood =
        PowerScaling.of(
            Arrays.stream(variables.of(Model.DEVIANCE))
                .map(chain -> Arrays.stream(chain).map(deviance -> -deviance / 2).toArray())
                .toArray(double[][]::new));
    List<Sensitivity> rows = new ArrayList<>();
    for (String name : variables.names()) {
      Prior prior = model.priors().get(name);
      if (prior == null ? model.headlines().containsKey(name) : !prior.isFixed()) {
        double[][] draws = variables.of(name);
        double overlap = prior == null ? Double.NaN : Overlap.of(draws, prior::probabilityBelow);
        rows.add(
            new Sensitivity(
                name,
                overlap,
                priors.sensitivity(draws),
                likelihood.sensitivity(draws),
                priors.pull(draws),
                likelihood.pull(draws)));
      }
    }
    return rows;
  }

  static void write(Path file, List<Sensitivity> rows) throws IOException {
    try (Csv csv = new Csv(file, "NA")) {
      csv.texts(
              List.of(
                  "variable",
                  "overlap",
                  "prior",
                  "likelihood",
                  "prior_pull",
                  "likelihood_pull",
                  "diagnosis"))
          .endRow();
      for (Sensitivity row : rows) {
        csv.text(row.variable)
            .numbers(row.overlap, row.prior, row.likelihood, row.priorPull, row.likelihoodPull)
            .text(row.diagnosis().words)
            .endRow();
      }
    }
  }

  Diagnosis diagnosis() {
    if (prior < PowerScaling.THRESHOLD) {
      return Diagnosis.INSENSITIVE;
    }
    if (Double.isNaN(prior + likelihood)) {
      return Diagnosis.UNKNOWN;
    }
    if (likelihood < PowerScaling.THRESHOLD) {
      return Diagnosis.PRIOR_DOMINATES;
    }
    // A skewed posterior is sensitive to both even where they agree, since both trim its tail.
    boolean opposed =
        priorPull * likelihoodPull < 0
            && Math.min(Math.abs(priorPull), Math.abs(likelihoodPull)) >= STRONG_PULL;
    return opposed ? Diagnosis.CONFLICT : Diagnosis.BOTH;
  }
}
