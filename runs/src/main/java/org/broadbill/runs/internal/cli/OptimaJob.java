package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.OptimaSummary;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.OptimaAverage;
import org.broadbill.runs.internal.workflow.Weighting;

/** Finds the optimum of each cell of a grid, and averages them. */
record OptimaJob(Config config, Weighting weighting) implements Job {
  OptimaJob {
    GridFit.check(config);
  }

  @Override
  public Plan plan(SamplerBlock flags) {
    return Plan.of("grid", flags, Map.of("--optimize", "true"), config);
  }

  @Override
  public List<String> warnings() {
    return config.warnings();
  }

  @Override
  public int complete(RunFolder folder, Invocation call) throws IOException {
    OptimaAverage average =
        call.withProgress(
            config.first().quiet(),
            progress -> OptimaAverage.ofCells(config.cells(), weighting, progress));
    call.finish(folder, call.writer(folder).optima(config, average), config.first().report());
    OptimaSummary.print(average, call.out());
    return call.conclude(folder, WarningText.of(average.warnings()), average.converged());
  }
}
