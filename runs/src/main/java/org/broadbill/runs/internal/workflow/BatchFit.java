package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.BatchMember;
import org.broadbill.runs.internal.config.Config;

/** The scenarios of a config, each fitted for itself. One that fails does not stop the others. */
public record BatchFit(List<ScenarioResult> results) {
  /** What {@code run.json} calls the command. */
  public static final String COMMAND = "batch";

  /** Refuses a config that is meant for another workflow. */
  public static void check(BatchConfig config) {
    if (config.members().isEmpty()) {
      throw new InputException(
          config.source()
              + " has no scenarios. Add the key 'scenarios' with a line such as low-r: {priors.r.median: 0.2}, or use 'broadbill fit' or 'broadbill grid'.");
    }
  }

  /** The error of each scenario that would fail before it is sampled. */
  public static List<Warning> mistakes(BatchConfig config) {
    List<Warning> mistakes = new ArrayList<>();
    for (BatchMember member : config.members()) {
      try {
        config.config(member, 1);
      } catch (InputException e) {
        mistakes.add(
            new Warning.InScenario(member.name(), new Warning.Quoted(Failures.message(e))));
      }
    }
    return mistakes;
  }

  /** If no scenario could be fitted, the first one's error is thrown. */
  public static BatchFit of(
      BatchConfig config, Journal journal, Shelf shelf, DoubleConsumer progress) {
    check(config);
    BatchFit batch = share(config, new Workload(journal, Shard.WHOLE, progress), shelf);
    if (batch.fits().isEmpty()) {
      ScenarioResult first = batch.results.get(0);
      throw new InputException(
          "No scenario could be fitted. '" + first.name() + "' failed: " + first.error());
    }
    return batch;
  }

  /** Fits one share of the scenarios, side by side. */
  public static BatchFit share(BatchConfig config, Workload workload, Shelf shelf) {
    return new BatchFit(
        workload.run(
            config.members().size(),
            config.sampler().threads(),
            ScenarioResult.class,
            (number, threads, progress) -> {
              BatchMember member = config.members().get(number - 1);
              try {
                Stopwatch watch = new Stopwatch(threads);
                Config own = config.config(member, threads);
                Fit fit = Fit.of(own, workload.journal().chains("scenario" + number), progress);
                StockStatus status = StockStatus.of(own.first(), fit.outcome()).orElse(null);
                shelf.keep(member, own, fit, watch);
                ScenarioFit kept = ScenarioFit.of(own.first(), fit, status, watch.read());
                return new ScenarioResult(member.name(), member.folder(), kept, null);
              } catch (RuntimeException e) {
                return new ScenarioResult(
                    member.name(), member.folder(), null, Failures.message(e));
              }
            }));
  }

  /** Whether every scenario has results that can be used. */
  public boolean converged() {
    return results.stream().allMatch(ScenarioResult::converged);
  }

  /** Those of the scenarios that have any. */
  public List<ScenarioFit> fits() {
    return results.stream().map(ScenarioResult::fit).filter(Objects::nonNull).toList();
  }

  /** Those that any scenario has. */
  public List<String> headlines() {
    return fits().stream().flatMap(fit -> fit.headlines().keySet().stream()).distinct().toList();
  }

  public SamplerTotals sampler() {
    return SamplerTotals.sum(fits().stream().map(ScenarioFit::sampler).toList());
  }

  /** The error of each scenario that failed. */
  public List<Warning> failures() {
    return warningsOf(result -> result.fit() == null);
  }

  /** The failures, then the warnings of the other scenarios. */
  public List<Warning> warnings() {
    return Stream.concat(failures().stream(), warningsOf(result -> result.fit() != null).stream())
        .toList();
  }

  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    long noted = fits().stream().filter(fit -> fit.findings() > 0).count();
    if (noted > 0) {
      findings.add(new Finding.InRuns((int) noted));
    }
    List<Integer> years =
        fits().stream().map(ScenarioFit::lastYear).filter(Objects::nonNull).distinct().toList();
    if (years.size() > 1) {
      findings.add(new Finding.LastYearsDiffer(Collections.min(years), Collections.max(years)));
    }
    List<String> unlike = headlines().stream().filter(this::differsInMeaning).toList();
    if (!unlike.isEmpty()) {
      findings.add(new Finding.UnlikeHeadlines(unlike));
    }
    return List.copyOf(findings);
  }

  private boolean differsInMeaning(String headline) {
    return fits().stream()
            .map(fit -> fit.headlines().get(headline))
            .filter(Objects::nonNull)
            .map(ScenarioFit.Headline::meaning)
            .distinct()
            .count()
        > 1;
  }

  private List<Warning> warningsOf(Predicate<ScenarioResult> chosen) {
    return results.stream().filter(chosen).flatMap(result -> result.warnings().stream()).toList();
  }
}
