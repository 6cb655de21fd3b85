package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.console.Terminal;
import org.broadbill.runs.internal.folder.Json;
import org.broadbill.runs.internal.folder.Plan;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.ShareSet;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Submits a command's shares and their merge. They work in a folder beside the run's. Its scripts
 * are fixed text, and every path and flag reaches them as an argument, so none is ever read by a
 * shell.
 *
 * @param resources flags for sbatch
 */
record Slurm(Path target, List<String> resources) {
  private static final String TASK =
      """
    #!/bin/sh
    share=$(($1 + SLURM_ARRAY_TASK_ID + 1))
    count=$2
    shift 2
    exec "$@" --shard "$share/$count" --out "share-$share" --resume
    """;
  private static final String MERGE = "#!/bin/sh\nexec \"$@\"\n";

  /** The flags that each task has its own of. */
  private static final Set<String> REPLACED =
      Set.of("--out", "--force", "--resume", "--seed", "--threads", "--quiet", Plugins.FLAG);

  /** The plan of an earlier submission. */
  Optional<Plan> earlier() {
    return Plan.at(home().resolve("plan.json"));
  }

  /** Submits the shares that are neither finished nor queued, and says what it did. */
  List<String> submit(Plan asked, int count, Path input, CommandSpec called, boolean force)
      throws IOException {
    Plan plan = asked.with("--tasks", String.valueOf(count));
    earlier()
        .flatMap(before -> plan.difference(before, false))
        .ifPresent(
            change -> {
              throw new InputException(
                  home()
                      + " holds the shares of another run: "
                      + change
                      + ". Undo that, or delete that folder, or give another --out.");
            });
    List<Integer> unfinished =
        IntStream.rangeClosed(1, count)
            .filter(share -> !ShareSet.isFinished(home().resolve("share-" + share)))
            .boxed()
            .toList();
    if (unfinished.isEmpty() && ShareSet.isFinished(target) && !force) {
      return List.of("Nothing is left to submit. Results are in " + target + ".");
    }
    RunFolder.requireFree(target, force ? RunFolder.Existing.REPLACE : RunFolder.Existing.REFUSE);

    int size = scheduler().arraySize();
    Map<Integer, String> queued = new TreeMap<>();
    List<String> merges = new ArrayList<>();
    for (String line : scheduler().queue()) {
      Matcher job = Pattern.compile(name() + "-(\\d+|merge) (\\d+) (\\S+)").matcher(line);
      if (job.matches() && job.group(1).equals("merge")) {
        merges.add(job.group(2));
      } else if (job.matches()) {
        queued.put(
            Integer.parseInt(job.group(1)) + Integer.parseInt(job.group(3)) + 1, job.group(2));
      }
    }
    List<Integer> wanted = unfinished.stream().filter(share -> !queued.containsKey(share)).toList();
    if (wanted.isEmpty() && !merges.isEmpty()) {
      return List.of(
          unfinished.size()
              + " of the "
              + count
              + " shares are still queued or running, and the merge follows them.");
    }

    Files.createDirectories(home());
    Files.writeString(home().resolve("task.sh"), TASK);
    Files.writeString(home().resolve("merge.sh"), MERGE);
    int threads = requireNonNullElse(plan.flags().threads(), 1);
    Set<String> awaited = new TreeSet<>(queued.values());
    for (Map.Entry<Integer, List<Integer>> array :
        wanted.stream()
            .collect(
                Collectors.groupingBy(
                    share -> (share - 1) / size * size, TreeMap::new, Collectors.toList()))
            .entrySet()) {
      int offset = array.getKey();
      awaited.add(
          sbatch(
              String.valueOf(offset),
              threads,
              List.of(
                  "--array="
                      + array.getValue().stream()
                          .map(share -> String.valueOf(share - 1 - offset))
                          .collect(Collectors.joining(",")),
                  "task.sh",
                  String.valueOf(offset),
                  String.valueOf(count)),
              program(called, task(called, input, plan.seed(), threads))));
      Json.write(home().resolve("plan.json"), plan);
    }
    scheduler().cancel(merges);
    String merge =
        sbatch(
            "merge",
            threads,
            awaited.isEmpty()
                ? List.of("merge.sh")
                : List.of("--dependency=afterany:" + String.join(":", awaited), "merge.sh"),
            program(
                called,
                Stream.of("merge", ".", "--out=" + target, "--force").limit(force ? 4 : 3)));
    return List.of(
        "Submitted "
            + wanted.size()
            + " of the "
            + count
            + " shares, and their merge as job "
            + merge
            + ".",
        "Logs and shares go to " + home() + ", and results to " + target + ".",
        "If a task fails or runs out of time, give this command again.");
  }

  private Path home() {
    return target.resolveSibling(target.getFileName() + "-shares");
  }

  /** Tells this run's jobs from the user's others. */
  private String name() {
    return "broadbill-"
        + RunFolder.checksum(home().toString().getBytes(StandardCharsets.UTF_8)).substring(0, 8);
  }

  private String sbatch(String suffix, int threads, List<String> script, List<String> command)
      throws IOException {
    List<String> own = List.of("--job-name=" + name() + "-" + suffix, "--cpus-per-task=" + threads);
    return scheduler()
        .submit(Stream.of(own, resources, script, command).flatMap(List::stream).toList());
  }

  private Scheduler scheduler() {
    return new Scheduler(home());
  }

  private static Stream<String> task(CommandSpec called, Path input, long seed, int threads) {
    Stream<String> kept =
        called.commandLine().getParseResult().matchedOptionsSet().stream()
            .filter(
                flag ->
                    !REPLACED.contains(flag.longestName())
                        && !ClusterFlags.OWN.contains(flag.longestName()))
            .map(
                flag ->
                    flag.arity().max() == 0
                        ? flag.longestName()
                        : flag.longestName() + "=" + flag.originalStringValues().get(0));
    return Stream.concat(
        Stream.of(
            called.name(),
            input.toAbsolutePath().toString(),
            "--seed=" + seed,
            "--threads=" + threads,
            "--quiet"),
        kept);
  }

  /** This Java, program and plug-ins, which the nodes must see at the same paths. */
  private static List<String> program(CommandSpec called, Stream<String> arguments) {
    return Stream.of(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxRAMPercentage=75"),
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-D" + Terminal.PROPERTY)),
            Stream.of(
                "-cp",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .map(entry -> Path.of(entry).toAbsolutePath().toString())
                    .collect(Collectors.joining(File.pathSeparator)),
                "org.broadbill.runs.Main"),
            arguments,
            Plugins.of(called).jars().stream()
                .map(jar -> Plugins.FLAG + "=" + jar.toAbsolutePath()))
        .flatMap(words -> words)
        .toList();
  }
}
