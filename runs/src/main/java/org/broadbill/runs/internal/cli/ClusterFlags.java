package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.cluster.Slurm;
import org.broadbill.runs.internal.cluster.TaskCommand;
import org.broadbill.runs.internal.console.Terminal;
import org.broadbill.runs.internal.workflow.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that divide a command among machines. */
final class ClusterFlags {
  /** Those that concern the submission, and that a task is not given. */
  private static final Set<String> OWN =
      Set.of("--slurm", "--tasks", "--partition", "--time", "--mem");

  /** Those that each task has its own of. */
  private static final Set<String> REPLACED =
      Set.of("--out", "--force", "--resume", "--seed", "--threads", "--quiet", Plugins.FLAG);

  private static final int USUAL_TASKS = 100;

  @Option(
      names = Shard.FLAG,
      paramLabel = "I/N",
      description = "Run share I of N, for 'broadbill merge' to join. It needs a seed.")
  private @Nullable Shard shard;

  @Option(
      names = "--slurm",
      description =
          "Submit the shares as a Slurm job array, with a merge after them. Given again, it submits only what is unfinished.")
  private boolean slurm;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "With --slurm, the number of shares (default: one a piece, up to 100).")
  private @Nullable Integer tasks;

  @Option(names = "--partition", paramLabel = "NAME", description = "Passed to sbatch.")
  private @Nullable String partition;

  @Option(names = "--time", paramLabel = "LIMIT", description = "Passed to sbatch, for each task.")
  private @Nullable String time;

  @Option(names = "--mem", paramLabel = "SIZE", description = "Passed to sbatch, for each task.")
  private @Nullable String memory;

  boolean divides() {
    return slurm || shard != null;
  }

  boolean submits() {
    return slurm;
  }

  Optional<Shard> shard() {
    return Optional.ofNullable(shard);
  }

  Optional<Slurm> slurm(Path target) {
    if (slurm
        ? shard != null
        : Stream.of(tasks, partition, time, memory).anyMatch(Objects::nonNull)) {
      throw new InputException(
          slurm
              ? "--slurm submits every share. Remove --shard, and give their number with --tasks."
              : "--tasks, --partition, --time and --mem go with --slurm. Add it, or remove them.");
    }
    return slurm
        ? Optional.of(
            new Slurm(
                target.toAbsolutePath().normalize(),
                Stream.of(
                        "--partition=" + requireNonNullElse(partition, ""),
                        "--time=" + requireNonNullElse(time, ""),
                        "--mem=" + requireNonNullElse(memory, ""))
                    .filter(flag -> !flag.endsWith("="))
                    .toList()))
        : Optional.empty();
  }

  int tasks(int pieces) {
    if (tasks != null && (tasks < 1 || tasks > pieces)) {
      throw new InputException(
          "--tasks: there are " + pieces + " pieces of work. Give a number from 1 to that.");
    }
    return requireNonNullElse(tasks, Math.min(pieces, USUAL_TASKS));
  }

  /** The command that was called, as its tasks are to repeat it. */
  static TaskCommand forTasks(Invocation call, Path input) {
    List<String> flags =
        call.spec().commandLine().getParseResult().matchedOptionsSet().stream()
            .filter(
                flag -> !REPLACED.contains(flag.longestName()) && !OWN.contains(flag.longestName()))
            .map(
                flag ->
                    flag.arity().max() == 0
                        ? flag.longestName()
                        : flag.longestName() + "=" + flag.originalStringValues().get(0))
            .toList();
    return new TaskCommand(
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> !option.startsWith("-D" + Terminal.PROPERTY))
            .toList(),
        call.spec().name(),
        input,
        flags,
        call.plugins().jars().stream()
            .map(jar -> Plugins.FLAG + "=" + jar.toAbsolutePath())
            .toList());
  }

  static void requireDivisible(Shard shard, int pieces, boolean seeded) {
    if (shard.count() > pieces) {
      throw new InputException(
          "--shard: there are only "
              + pieces
              + " pieces of work. Divide them into that many shares or fewer.");
    }
    if (!seeded) {
      throw new InputException(
          "--shard: all shares must have one seed. Give --seed, or sampler.seed in the config.");
    }
  }
}
