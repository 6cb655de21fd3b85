package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.PosteriorSummary;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Fit;

/** Samples one model into a run folder. */
record FitJob(Config config) implements Job {
  FitJob {
    Fit.check(config);
  }

  @Override
  public Plan plan(SamplerBlock flags) {
    return Plan.of("fit", flags, Map.of(), config);
  }

  @Override
  public List<String> warnings() {
    return config.warnings();
  }

  @Override
  public int complete(RunFolder folder, Invocation call) throws IOException {
    Fit fit =
        call.withProgress(
            config.first().quiet(),
            progress -> Fit.of(config, new FolderJournal(folder), progress));
    call.finish(folder, call.writer(folder).fit(config, fit), config.first().report());
    PosteriorSummary.print(fit, call.out());
    return call.conclude(
        folder, WarningText.of(fit.outcome().warnings()), fit.outcome().converged());
  }
}
