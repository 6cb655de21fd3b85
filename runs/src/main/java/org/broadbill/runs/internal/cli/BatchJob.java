package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.BatchSummary;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.FolderShelf;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.Warning;
import org.broadbill.runs.internal.workflow.Workload;

/** Fits each scenario into a run folder of its own, and sets them side by side. */
record BatchJob(BatchConfig config) implements Job.Divisible {
  BatchJob {
    BatchFit.check(config);
  }

  @Override
  public Plan plan(SamplerBlock flags) {
    return Plan.of(
        BatchFit.COMMAND,
        flags,
        Map.of(),
        config.sampler().seed(),
        config.withSampler(),
        config.given().files());
  }

  /** A scenario's data are checked when its turn comes, and their warnings are among its own. */
  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public int pieces() {
    return config.members().size();
  }

  @Override
  public ConfigSource source() {
    return config.given();
  }

  @Override
  public List<Warning> share(Shard shard, RunFolder folder, Invocation call) {
    return call.withProgress(
            config.quiet(),
            progress ->
                BatchFit.share(
                    config,
                    new Workload(new FolderJournal(folder), shard, progress),
                    new SweepingShelf(new FolderShelf(folder))))
        .failures();
  }

  @Override
  public int complete(RunFolder folder, Invocation call) throws IOException {
    BatchFit batch =
        call.withProgress(
            config.quiet(),
            progress ->
                BatchFit.of(
                    config,
                    new FolderJournal(folder),
                    new SweepingShelf(new FolderShelf(folder)),
                    progress));
    call.finish(folder, call.writer(folder).batch(config, batch), config.report());
    BatchSummary.print(batch, call.out());
    return call.conclude(folder, WarningText.of(batch.warnings()), batch.converged());
  }
}
