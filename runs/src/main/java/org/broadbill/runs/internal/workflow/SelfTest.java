package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.InputException;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.SingleConfig;

/** The model fitted to simulated data sets, with the estimates beside the truth. */
public record SelfTest(List<Estimate> estimates, List<Warning> warnings, boolean converged) {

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

  public static SelfTest of(
      SingleConfig single, int replicates, Journal journal, DoubleConsumer progress) {
    return joined(share(single, replicates, new Workload(journal, Shard.WHOLE, progress)));
  }

  /** A test of each replicate in one share, which the journal keeps too. */
  public static List<SelfTest> share(SingleConfig single, int replicates, Workload workload) {
    return workload.run(
        replicates,
        single.sampler().threads(),
        SelfTest.class,
        (number, threads, progress) -> fit(single, number));
  }

  /** From the replicates that so many shares have left in a journal. */
  public static SelfTest merged(Journal journal, int replicates, int shares) {
    List<SelfTest> each = new ArrayList<>();
    for (int number = 1; number <= replicates; number++) {
      String problem =
          "Replicate %s is missing or damaged. Run share %s again."
              .formatted(number, (number - 1) % shares + 1);
      each.add(
          journal.piece(
              number,
              SelfTest.class,
              () -> {
                throw new InputException(problem);
              }));
    }
    return joined(each);
  }

  /** The tests of single replicates as one. */
  private static SelfTest joined(List<SelfTest> each) {
    SelfTest all =
        new SelfTest(
            each.stream().flatMap(one -> one.estimates.stream()).toList(),
            each.stream().flatMap(one -> one.warnings.stream()).toList(),
            each.stream().allMatch(SelfTest::converged));
    // The one warning of a replicate that could not be fitted is its error.
    if (all.estimates.isEmpty()
        && all.warnings.stream().findFirst().orElse(null) instanceof Warning.Quoted error) {
      throw new InputException("No replicate could be fitted. " + error.text());
    }
    return all;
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

  private static SelfTest fit(SingleConfig single, int number) {
    SingleConfig.Replicate replicate = single.simulate(number);

    Cell cell;
    try {
      cell = replicate.cell().get();
    } catch (InputException e) {
      // Data that chance made unusable are a result of the test; a wrong setting is not.
      if (e.key().filter(key -> !key.equals("data")).isPresent()) {
        throw single.locate(e);
      }
      return new SelfTest(
          List.of(), List.of(new Warning.Quoted("Replicate " + number + ": " + e.problem())), true);
    }
    Sampled sampled = Sampled.of(cell, cell.sampler().threads(1), Checkpoints.NONE, share -> {});
    Health health = sampled.health();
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
                        health.converged()))
            .toList();
    return new SelfTest(
        estimates,
        health.warnings().stream()
            .<Warning>map(each -> new Warning.InReplicate(number, each))
            .toList(),
        health.converged());
  }

  private static double mean(List<Estimate> all, ToDoubleFunction<Estimate> figure) {
    return all.stream().mapToDouble(figure).average().orElseThrow();
  }
}
