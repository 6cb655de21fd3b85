package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.PosteriorSummary;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.Warning;
import org.broadbill.runs.internal.workflow.Weighting;
import org.broadbill.runs.internal.workflow.Workload;

/** Samples the cells of a grid into a run folder, and averages them. */
record GridJob(Config config, GridFit.Terms terms) implements Job.Divisible {
  private static final String METHOD = "--method";
  private static final String WEIGHTS = "--weights";

  GridJob {
    GridFit.check(config);
  }

  /** Those that a plan records, or else the usual ones. */
  static GridFit.Terms termsOf(Map<String, String> choices) {
    return new GridFit.Terms(
        GridFit.Method.valueOf(choices.getOrDefault(METHOD, "AUTO")),
        Weighting.valueOf(choices.getOrDefault(WEIGHTS, "BIC")));
  }

  @Override
  public Plan plan(SamplerBlock flags) {
    return Plan.of(
        "grid",
        flags,
        Map.of(METHOD, terms.method().name(), WEIGHTS, terms.weighting().name()),
        config);
  }

  @Override
  public List<String> warnings() {
    return config.warnings();
  }

  @Override
  public int pieces() {
    return config.cells().size();
  }

  @Override
  public ConfigSource source() {
    return config.given();
  }

  @Override
  public List<Warning> share(Shard shard, RunFolder folder, Invocation call) {
    return call.withProgress(
        config.first().quiet(),
        progress ->
            GridFit.share(config, new Workload(new FolderJournal(folder), shard, progress)));
  }

  @Override
  public int complete(RunFolder folder, Invocation call) throws IOException {
    GridFit grid =
        call.withProgress(
            config.first().quiet(),
            progress -> GridFit.of(config, terms, new FolderJournal(folder), progress));
    call.finish(folder, call.writer(folder).grid(config, grid), config.first().report());
    PosteriorSummary.print(grid, call.out());
    return call.conclude(folder, WarningText.of(grid.warnings()), grid.converged());
  }
}
