package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.broadbill.core.model.Optimum;
import org.broadbill.diagnostics.RunsTest;
import org.broadbill.runs.internal.workflow.ModeShare;
import org.broadbill.runs.internal.workflow.SamplerTotals;
import org.broadbill.runs.internal.workflow.ScenarioFit;
import org.broadbill.runs.internal.workflow.ScenarioResult;
import org.broadbill.runs.internal.workflow.SeriesResiduals;
import org.jspecify.annotations.Nullable;

/** The part of {@code run.json} that differs from one kind of command to another. */
public sealed interface Results {
  /** What to bear in mind about the results. */
  default List<String> findings() {
    return List.of();
  }

  /**
   * Of a fit, a grid or a comparison.
   *
   * @param weights how the models of an average were weighed
   * @param probabilities of each of the model's statements
   */
  record Posterior(
      SamplerTotals sampler,
      @Nullable String weights,
      Map<String, Double> probabilities,
      List<String> findings,
      @JsonInclude(Include.NON_EMPTY) List<SeriesTest> runsTests,
      @JsonInclude(Include.NON_EMPTY) List<ModeShare> modes)
      implements Results {
    public Posterior {
      requireNonNull(sampler);
      probabilities = requireNonNullElse(probabilities, Map.of());
      findings = requireNonNullElse(findings, List.of());
      runsTests = requireNonNullElse(runsTests, List.of());
      modes = requireNonNullElse(modes, List.of());
    }
  }

  /** Of {@code optimize}. */
  record Optimization(
      double objective,
      double maxGradient,
      int starts,
      List<Optimum.Local> optima,
      List<String> findings,
      @JsonInclude(Include.NON_EMPTY) List<ModeShare> modes)
      implements Results {
    public Optimization {
      findings = requireNonNullElse(findings, List.of());
      modes = requireNonNullElse(modes, List.of());
    }
  }

  /**
   * Of a batch.
   *
   * @param sampler the totals over its scenarios
   */
  record Batched(SamplerTotals sampler, List<Entry> scenarios, List<String> findings)
      implements Results {
    public Batched {
      scenarios = List.copyOf(scenarios);
      findings = List.copyOf(findings);
    }

    /** One scenario: its run's folder, sampler and times, or else its error. */
    public record Entry(
        String name,
        boolean converged,
        @Nullable String error,
        @Nullable String folder,
        @Nullable SamplerTotals sampler,
        @Nullable Double seconds,
        @Nullable Double cpuSeconds) {
      static Entry of(ScenarioResult result) {
        ScenarioFit fit = result.fit();
        return fit == null
            ? new Entry(result.name(), false, result.error(), null, null, null, null)
            : new Entry(
                result.name(),
                fit.converged(),
                null,
                BatchTables.folderOf(result),
                fit.sampler(),
                fit.cost().seconds(),
                fit.cost().cpuSeconds());
      }
    }
  }

  /** Of {@code weights}: the kind that it gives. */
  record Weighed(String weights) implements Results {}

  /** Of a retrospective or a projection, whose figures are all in its tables. */
  record Noted(List<String> findings) implements Results {
    public Noted {
      findings = List.copyOf(findings);
    }
  }

  /** Of any other command, and of a grid in which cells failed. */
  record None() implements Results {}

  /** The runs test of one series' residuals. It has no p or verdict unless they have both signs. */
  record SeriesTest(
      String series, int values, int runs, @Nullable Double p, @Nullable Boolean passed) {
    static SeriesTest of(SeriesResiduals residuals) {
      RunsTest test = residuals.test();
      boolean tested = !Double.isNaN(test.p());
      return new SeriesTest(
          residuals.name(),
          residuals.residuals().length,
          test.runs(),
          tested ? test.p() : null,
          tested ? !residuals.fails() : null);
    }
  }

  /** The kind of a file, by the first key of each. */
  static Class<? extends Results> kindWith(Predicate<String> hasKey) {
    if (hasKey.test("scenarios")) {
      return Batched.class;
    }
    if (hasKey.test("sampler")) {
      return Posterior.class;
    }
    if (hasKey.test("objective")) {
      return Optimization.class;
    }
    if (hasKey.test("weights")) {
      return Weighed.class;
    }
    return hasKey.test("findings") ? Noted.class : None.class;
  }
}
