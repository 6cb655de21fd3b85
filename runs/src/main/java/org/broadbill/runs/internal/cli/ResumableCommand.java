package org.broadbill.runs.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.console.ProgressDisplay;
import org.broadbill.runs.internal.folder.Plan;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.Shard;
import org.broadbill.runs.internal.folder.ShareSet;
import org.broadbill.runs.internal.job.Batch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A command that samples. It can carry on where it was cut short and, if it has {@link #cluster}
 * flags, be divided into shares.
 */
abstract class ResumableCommand extends Subcommand {
  @Parameters(
      paramLabel = "CONFIG",
      description = "A YAML or JSON config; for simulate, also the folder of a fit.")
  private Path path = Path.of("");

  @Mixin private OutputFlags output = new OutputFlags();

  @Option(
      names = "--resume",
      description =
          "Continue the run in --out with its own flags, or extend a finished one to a higher --draws or --min-ess.")
  private boolean resume;

  @Mixin private SamplerFlags flags = new SamplerFlags();

  private @Nullable Path merged;

  /** A command's inputs, read and checked. */
  interface Job {
    Plan plan(SamplerBlock flags, Map<String, String> choices);

    /** The config as it was given. */
    JsonNode given();

    InputFiles files();

    List<String> warnings();

    boolean quiet();

    /** How many cells, refits or replicates there are to share out. */
    int pieces();

    /** Does one share of them, and names any that failed. */
    List<String> work(Batch share) throws IOException;

    /** Does all that is left, finishes the folder, sums up, and gives the exit code. */
    int complete(RunFolder folder, Instant start) throws IOException;
  }

  /** The seed is for a config and flags that name none; null has one drawn. */
  abstract Job prepare(Path input, SamplerBlock given, @Nullable Long seed) throws IOException;

  /** Completes a run from the results of its shares, which are in the folder. */
  abstract int join(ShareSet shares, RunFolder folder, Instant start) throws IOException;

  /**
   * Settles the command's own flags, given those of a run that it continues, and names their
   * values.
   */
  Map<String, String> choose(Map<String, String> earlier) {
    return Map.of();
  }

  ClusterFlags cluster() {
    return new ClusterFlags();
  }

  /** What the folder's name ends in, by default. */
  String suffix(Path input) {
    return "-run";
  }

  final Path target() {
    return merged != null
        ? merged
        : output.target(
            path.toAbsolutePath().normalize(),
            suffix(path)
                + cluster()
                    .shard()
                    .map(shard -> "-" + shard.index() + "-of-" + shard.count())
                    .orElse(""));
  }

  @Override
  public final Integer call() throws IOException {
    Instant start = Instant.now();
    Optional<Slurm> slurm = cluster().slurm(target());
    Optional<Plan> earlier = resume && slurm.isEmpty() ? Plan.in(target()) : Optional.empty();
    SamplerBlock given = flags.block().over(earlier.map(Plan::flags).orElse(SamplerBlock.NONE));
    Map<String, String> choices =
        new TreeMap<>(choose(earlier.map(Plan::choices).orElse(Map.of())));
    choices.putAll(plugins().asChoice());
    Optional<Shard> shard =
        cluster()
            .shard()
            .or(() -> earlier.map(plan -> plan.choices().get(Shard.FLAG)).map(Shard::parse));
    shard.ifPresent(own -> choices.put(Shard.FLAG, own.toString()));
    Job job =
        prepare(
            path,
            given,
            earlier.or(() -> slurm.flatMap(Slurm::earlier)).map(Plan::seed).orElse(null));
    if (slurm.isPresent()) {
      warn(job.warnings());
      slurm
          .get()
          .submit(
              job.plan(given, choices),
              cluster().tasks(job.pieces()),
              path,
              spec(),
              output.forced())
          .forEach(out()::println);
      return Broadbill.DONE;
    }
    shard.ifPresent(
        own ->
            ClusterFlags.requireDivisible(
                own,
                job.pieces(),
                given.seed() != null || job.given().at("/sampler").hasNonNull("seed")));

    Path input = Files.isDirectory(path) ? path.resolve(RunRecord.FILE) : path;
    Thread hint = new Thread(() -> err().println("\nStopped. " + Broadbill.RESUME));
    try (RunFolder folder =
        resume ? output.resume(target(), input) : output.begin(target(), input)) {
      Plan plan = job.plan(given, choices);
      folder.follow(plan);
      if (resume && earlier.isEmpty() && shard.isEmpty()) {
        warn(
            List.of(
                target() + " holds no run to continue, so this one starts from the beginning."));
      }
      warn(job.warnings());
      Runtime.getRuntime().addShutdownHook(hint);
      try {
        return shard.isPresent()
            ? share(job, shard.get(), plan.seed(), folder, start)
            : job.complete(folder, start);
      } catch (InputException e) {
        folder.abandon();
        throw e;
      }
    } finally {
      withdraw(hint);
    }
  }

  /** Takes over from {@code merge}. */
  final int merge(ShareSet shares, OutputFlags to, Instant start) throws IOException {
    choose(shares.plan().choices());
    merged = to.target(Path.of(name()), "-merged");
    try (RunFolder folder = to.merge(merged, shares)) {
      try {
        folder.follow(shares.plan());
        shares.copyInto(folder);
        return join(shares, folder, start);
      } catch (InputException e) {
        folder.abandon();
        throw e;
      }
    }
  }

  private int share(Job job, Shard shard, long seed, RunFolder folder, Instant start)
      throws IOException {
    List<String> failures;
    try (ProgressDisplay progress = new ProgressDisplay(err(), job.quiet())) {
      failures = job.work(new Batch(folder, shard, progress));
    }
    folder.finish(
        RunRecord.of(Shard.COMMAND, start)
            .withConfig(job.given(), seed, folder.keep(job.files()))
            .withVerdict(job.warnings(), null));
    out()
        .println(
            "Share "
                + shard
                + " is in "
                + target()
                + ". When all are done, join them with 'broadbill merge'.");
    warn(failures);
    return failures.isEmpty() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is already running.
    }
  }
}
