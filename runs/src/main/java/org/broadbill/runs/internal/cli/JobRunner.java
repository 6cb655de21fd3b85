package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.cluster.Slurm;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job as its flags ask: from the start or from its checkpoints, and whole, as one share or
 * through Slurm.
 */
final class JobRunner {
  private final Invocation call;
  private final JobFlags flags;
  private final ClusterFlags cluster;
  private final Path target;
  private final Optional<Slurm> slurm;

  /** The plan of the run that is continued. */
  private final Optional<Plan> earlier;

  private final SamplerBlock sampler;

  /** The suffix is what the folder's name ends in, by default. */
  JobRunner(Invocation call, JobFlags flags, ClusterFlags cluster, String suffix) {
    this.call = call;
    this.flags = flags;
    this.cluster = cluster;
    String share = cluster.shard().map(own -> "-" + own.index() + "-of-" + own.count()).orElse("");
    target = flags.output.target(flags.input.toAbsolutePath().normalize(), suffix + share);
    slurm = cluster.slurm(target);
    earlier = flags.resume && slurm.isEmpty() ? Plan.in(target) : Optional.empty();
    sampler = flags.sampler.block().over(earlier.map(Plan::flags).orElse(SamplerBlock.NONE));
  }

  /** The command's own flags, as the run that is continued had them. */
  Map<String, String> earlierChoices() {
    return earlier.map(Plan::choices).orElse(Map.of());
  }

  /** The sampler's flags, with those of the run that is continued where these are silent. */
  SamplerBlock sampler() {
    return sampler;
  }

  /** That of the run or the submission that is continued; null if there is none. */
  @Nullable Long earlierSeed() {
    return earlier.or(() -> slurm.flatMap(Slurm::earlier)).map(Plan::seed).orElse(null);
  }

  Config config() {
    return Config.read(flags.input, sampler, earlierSeed());
  }

  BatchConfig batchConfig() {
    return BatchConfig.read(flags.input, sampler, earlierSeed());
  }

  int run(Job job) throws IOException {
    return inFolder(job, plan(job), folder -> job.complete(folder, call));
  }

  int runOrDivide(Job.Divisible job) throws IOException {
    if (slurm.isPresent()) {
      return submit(job, slurm.get());
    }
    Optional<Shard> shard = cluster.shard().or(() -> earlier.flatMap(Plan::shard));
    return shard.isPresent() ? share(job, shard.get()) : run(job);
  }

  private int submit(Job.Divisible job, Slurm scheduler) throws IOException {

    call.warn(job.warnings());
    scheduler
        .submit(
            plan(job),
            cluster.tasks(job.pieces()),
            ClusterFlags.forTasks(call, flags.input),
            flags.output.forced())
        .forEach(call.out()::println);
    return Broadbill.DONE;
  }

  private int share(Job.Divisible job, Shard shard) throws IOException {
    ClusterFlags.requireDivisible(
        shard, job.pieces(), sampler.seed() != null || job.source().hasSeed());
    Plan plan = plan(job).with(Shard.FLAG, shard.toString());
    return inFolder(
        job,
        plan,
        folder -> {
          List<Warning> failures = job.share(shard, folder, call);
          folder.finish(call.writer(folder).share(job.source(), plan.seed(), job.warnings()));
          call.out()
              .println(
                  "Share %s is in %s. When all are done, join them with 'broadbill merge'."
                      .formatted(shard, target));
          call.warn(WarningText.of(failures));
          return failures.isEmpty() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
        });
  }

  private Plan plan(Job job) {
    return job.plan(sampler).with(Plugins.FLAG, call.plugins().checksums());
  }

  /** Work that ends in an exit code. */
  private interface Work {
    int in(RunFolder folder) throws IOException;
  }

  private int inFolder(Job job, Plan plan, Work work) throws IOException {
    Path input = Files.isDirectory(flags.input) ? flags.input.resolve(RunRecord.FILE) : flags.input;
    Thread hint = new Thread(() -> call.err().println("\nStopped. " + Broadbill.RESUME));
    try (RunFolder folder =
        flags.resume ? flags.output.resume(target, input) : flags.output.begin(target, input)) {
      folder.follow(plan);
      if (flags.resume && earlier.isEmpty() && plan.shard().isEmpty()) {
        call.warn(
            List.of(target + " holds no run to continue, so this one starts from the beginning."));
      }
      call.warn(job.warnings());
      Runtime.getRuntime().addShutdownHook(hint);
      try {
        return work.in(folder);
      } catch (InputException e) {
        folder.abandon();
        throw e;
      }
    } finally {
      withdraw(hint);
    }
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is already running.
    }
  }
}
