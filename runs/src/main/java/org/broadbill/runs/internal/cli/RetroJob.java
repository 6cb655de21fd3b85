package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.RetroSummary;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Retrospective;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.Warning;
import org.broadbill.runs.internal.workflow.Weighting;
import org.broadbill.runs.internal.workflow.Workload;

/** Refits a model into a run folder, and scores the changes. */
record RetroJob(Config config, Retrospective.Terms terms) implements Job.Divisible {
  private static final String PEELS = "--peels";
  private static final String LEAVE_OUT = "--leave-out";
  private static final String WEIGHTS = "--weights";
  private static final String OPTIMIZE = "--optimize";

  RetroJob {
    Retrospective.check(config);
  }

  /** Those that a plan records, or else the usual ones. */
  static Retrospective.Terms termsOf(Map<String, String> choices) {
    return new Retrospective.Terms(
        choices.containsKey(PEELS)
            ? Integer.parseInt(choices.get(PEELS))
            : Retrospective.USUAL_PEELS,
        Boolean.parseBoolean(choices.get(LEAVE_OUT)),
        Boolean.parseBoolean(choices.get(OPTIMIZE)),
        Optional.ofNullable(choices.get(WEIGHTS)).map(Weighting::valueOf));
  }

  @Override
  public Plan plan(SamplerBlock flags) {
    Map<String, String> choices =
        new HashMap<>(
            Map.of(
                PEELS,
                String.valueOf(terms.peels()),
                LEAVE_OUT,
                String.valueOf(terms.leaveOut()),
                OPTIMIZE,
                String.valueOf(terms.optimize())));
    terms.weighting().ifPresent(kind -> choices.put(WEIGHTS, kind.name()));
    return Plan.of("retro", flags, choices, config);
  }

  @Override
  public List<String> warnings() {
    return config.warnings();
  }

  @Override
  public int pieces() {
    return Retrospective.pieces(config, terms);
  }

  @Override
  public ConfigSource source() {
    return config.given();
  }

  @Override
  public List<Warning> share(Shard shard, RunFolder folder, Invocation call) {
    call.withProgress(
        config.first().quiet(),
        progress ->
            Retrospective.share(
                config, terms, new Workload(new FolderJournal(folder), shard, progress)));
    return List.of();
  }

  @Override
  public int complete(RunFolder folder, Invocation call) throws IOException {
    Retrospective retro =
        call.withProgress(
            config.first().quiet(),
            progress -> Retrospective.of(config, terms, new FolderJournal(folder), progress));
    call.finish(folder, call.writer(folder).retrospective(config, retro), config.first().report());
    RetroSummary.print(retro, call.out());
    return call.conclude(folder, WarningText.of(retro.warnings()), retro.converged());
  }
}
