package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.console.SimulationSummary;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunChains;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.RunWriter;
import org.broadbill.runs.internal.store.ShareSet;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.SelfTest;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.SimulatedData;
import org.broadbill.runs.internal.workflow.Warning;
import org.broadbill.runs.internal.workflow.Workload;

/**
 * Writes simulated data into a run folder, and if so asked fits each replicate.
 *
 * @param input a config, or the folder of a fit
 */
record SimulationJob(Path input, SimulatedData data, Terms terms) implements Job.Divisible {
  private static final String REPLICATES = "--replicates";
  private static final String NO_FIT = "--no-fit";

  /** With no replicates, there is one data set that is not fitted. */
  record Terms(int replicates, boolean noFit) {
    /** Those that a plan records, or else the usual ones. */
    static Terms of(Map<String, String> choices) {
      return new Terms(
          Integer.parseInt(choices.getOrDefault(REPLICATES, "0")),
          Boolean.parseBoolean(choices.get(NO_FIT)));
    }

    boolean fits() {
      return replicates > 0 && !noFit;
    }
  }

  /** Reads the input, and samples its prior if nothing else gives draws from that. */
  static SimulationJob of(Path input, Terms terms, JobRunner runner, Invocation call) {
    if (Files.isDirectory(input)) {
      return new SimulationJob(
          input, RunChains.simulator(StoredRun.open(input), runner.sampler()), terms);
    }
    SingleConfig config = SingleConfig.read(input, runner.sampler(), runner.earlierSeed());
    Optional<Cell> model = config.model();
    boolean quiet = config.quiet() || !SimulatedData.samplesPrior(model);
    return new SimulationJob(
        input,
        call.withProgress(quiet, progress -> SimulatedData.ofConfig(config, model, progress)),
        terms);
  }

  /** Completes a self-test from the replicates of its shares, which are in the folder. */
  static int merge(ShareSet shares, RunFolder folder, Invocation call) throws IOException {
    int replicates = Terms.of(shares.plan().choices()).replicates;
    SelfTest test = SelfTest.merged(new FolderJournal(folder), replicates, shares.shares().size());
    boolean report = !Boolean.TRUE.equals(shares.plan().flags().noReport());
    call.finish(folder, call.writer(folder).simulation(shares.shares().get(0), test), report);
    return conclude(test, folder, call);
  }

  @Override
  public Plan plan(SamplerBlock flags) {
    SingleConfig config = data.config();
    Map<String, String> choices =
        Map.of(REPLICATES, String.valueOf(terms.replicates), NO_FIT, String.valueOf(terms.noFit));
    Plan plan =
        Plan.of(
            "simulate",
            flags,
            choices,
            config.sampler().seed(),
            config.withSampler(),
            source().files());
    return Files.isDirectory(input)
        ? plan.with("the fit", RunFolder.shortChecksum(input.resolve(RunRecord.FILE)))
        : plan;
  }

  @Override
  public List<String> warnings() {
    return WarningText.of(data.warnings());
  }

  @Override
  public int pieces() {
    return terms.replicates;
  }

  @Override
  public ConfigSource source() {
    return data.config().given();
  }

  @Override
  public List<Warning> share(Shard shard, RunFolder folder, Invocation call) throws IOException {
    call.writer(folder).simulatedData(data, 0);
    call.withProgress(
        data.config().quiet(),
        progress ->
            SelfTest.share(
                data.config(),
                terms.replicates,
                new Workload(new FolderJournal(folder), shard, progress)));
    return List.of();
  }

  @Override
  public int complete(RunFolder folder, Invocation call) throws IOException {
    RunWriter writer = call.writer(folder);
    writer.simulatedData(data, terms.noFit ? terms.replicates : 0);
    Optional<SelfTest> test = terms.fits() ? Optional.of(selfTest(folder, call)) : Optional.empty();
    call.finish(folder, writer.simulation(data, test), data.config().report());
    SimulationSummary.print(data, call.out());
    return test.isPresent()
        ? conclude(test.get(), folder, call)
        : call.conclude(folder, List.of(), true);
  }

  private SelfTest selfTest(RunFolder folder, Invocation call) {
    return call.withProgress(
        data.config().quiet(),
        progress ->
            SelfTest.of(data.config(), terms.replicates, new FolderJournal(folder), progress));
  }

  private static int conclude(SelfTest test, RunFolder folder, Invocation call) {
    SimulationSummary.print(test, call.out());
    return call.conclude(folder, WarningText.of(test.warnings()), test.converged());
  }
}
