package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.Fitted;
import org.broadbill.runs.internal.folder.RunFolder;

/** Fits the model to simulated data sets, and sets the estimates beside the truth. */
public record SelfTest(List<Estimate> estimates, List<String> warnings, boolean converged) {

  /** One variable in one replicate. */
  public record Estimate(int replicate, double truth, Summary posterior, boolean converged) {
    boolean covered() {
      return posterior.q2_5() <= truth && truth <= posterior.q97_5();
    }
  }

  /** One variable over the replicates: means of the truth and of the posterior median. */
  public record Score(
      String variable,
      double truth,
      double median,
      double relativeError,
      long covered,
      int replicates) {}

  /** A test of each replicate in a batch. */
  public static List<SelfTest> run(SingleConfig single, int replicates, Batch batch) {
    return batch.run(
        replicates,
        single.sampler().threads(),
        SelfTest.class,
        (number, threads, progress) -> fit(single, number));
  }

  public static SelfTest of(List<SelfTest> each) {
    SelfTest all =
        new SelfTest(
            each.stream().flatMap(one -> one.estimates.stream()).toList(),
            each.stream().flatMap(one -> one.warnings.stream()).toList(),
            each.stream().allMatch(SelfTest::converged));
    if (all.estimates.isEmpty() && !each.isEmpty()) {
      throw new InputException("No replicate could be fitted. " + all.warnings.get(0));
    }
    return all;
  }

  /**
   * Draws from a prior that has to be sampled, with any warnings. Parameters with an improper prior
   * are left out.
   */
  public static Draws fromPrior(
      Cell cell, int most, Consumer<String> warn, DoubleConsumer progress) {
    Sampled prior = Sampled.of(cell.withoutData(), cell.sampler(), Checkpoints.NONE, progress);
    prior.warnings().forEach(warning -> warn.accept("Sampling the prior: " + warning));
    Map<String, Prior> priors = cell.model().priors();
    return Fitted.spaced(
        prior
            .sample()
            .draws()
            .select(
                cell.model().unknowns().stream()
                    .filter(name -> !priors.containsKey(name) || priors.get(name).isProper())
                    .toList()),
        most);
  }

  public List<Score> scores() {
    Map<String, List<Estimate>> byVariable =
        estimates.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.posterior.variable(), LinkedHashMap::new, Collectors.toList()));
    List<Score> scores = new ArrayList<>();
    byVariable.forEach(
        (variable, all) ->
            scores.add(
                new Score(
                    variable,
                    mean(all, Estimate::truth),
                    mean(all, one -> one.posterior.q50()),
                    mean(all, one -> one.posterior.q50() / one.truth - 1),
                    all.stream().filter(Estimate::covered).count(),
                    all.size())));
    return scores;
  }

  /** Writes {@code replicates.csv} and {@code selftest.csv}. */
  public void write(RunFolder folder) throws IOException {
    try (Csv csv = new Csv(folder.file("replicates.csv"), "NA")) {
      csv.texts(
              List.of(
                  "replicate",
                  "variable",
                  "truth",
                  "mean",
                  "sd",
                  "q2.5",
                  "q50",
                  "q97.5",
                  "converged"))
          .endRow();
      for (Estimate one : estimates) {
        Summary row = one.posterior;
        csv.number(one.replicate)
            .text(row.variable())
            .numbers(
                one.truth,
                row.mean(),
                row.sd(),
                row.q2_5(),
                row.q50(),
                row.q97_5(),
                one.converged ? 1 : 0)
            .endRow();
      }
    }
    try (Csv csv = new Csv(folder.file("selftest.csv"), "NA")) {
      csv.texts(List.of("variable", "truth", "median", "relative_error", "covered", "replicates"))
          .endRow();
      for (Score score : scores()) {
        csv.text(score.variable)
            .numbers(
                score.truth,
                score.median,
                score.relativeError,
                (double) score.covered,
                score.replicates)
            .endRow();
      }
    }
  }

  private static SelfTest fit(SingleConfig single, int number) {
    SingleConfig.Replicate replicate = single.simulate(number);
    String name = "Replicate " + number + ": ";
    Cell cell;
    try {
      cell = replicate.cell().get();
    } catch (InputException e) {
      // Data that chance made unusable are a result of the test; a wrong setting is not.
      if (e.key().filter(key -> !key.equals("data")).isPresent()) {
        throw single.locate(e);
      }
      return new SelfTest(List.of(), List.of(name + e.problem()), true);
    }
    Sampled sampled = Sampled.of(cell, cell.sampler().threads(1), Checkpoints.NONE, share -> {});
    List<String> known =
        cell.model().variables().stream()
            .filter(replicate.truth()::containsKey)
            .filter(cell.model().watched()::contains)
            .filter(
                each ->
                    !cell.model().priors().containsKey(each)
                        || !cell.model().priors().get(each).isFixed())
            .toList();
    List<Estimate> estimates =
        Summary.of(cell.model().derive(sampled.sample().draws(), known)).stream()
            .map(
                row ->
                    new Estimate(
                        number,
                        requireNonNull(replicate.truth().get(row.variable())),
                        row,
                        sampled.converged()))
            .toList();
    return new SelfTest(
        estimates,
        sampled.warnings().stream().map(warning -> name + warning).toList(),
        sampled.converged());
  }

  private static double mean(List<Estimate> all, ToDoubleFunction<Estimate> figure) {
    return all.stream().mapToDouble(figure).average().orElseThrow();
  }
}
