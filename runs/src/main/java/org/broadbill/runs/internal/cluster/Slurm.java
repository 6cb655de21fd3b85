package org.broadbill.runs.internal.cluster;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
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
import org.broadbill.runs.internal.store.Json;
import org.broadbill.runs.internal.store.Plan;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.ShareSet;

/**
 * Submits a command's shares and their merge. They work in a folder beside the run's. Its scripts
 * are fixed text, and every path and flag reaches them as an argument, so none is ever read by a
 * shell.
 *
 * @param resources flags for sbatch
 */
public record Slurm(Path target, List<String> resources) {
  private static final String TASK =
      """
    #!/bin/sh
    share=$(($1 + SLURM_ARRAY_TASK_ID + 1))
    count=$2
    shift 2
    exec "$@" --shard "$share/$count" --out "share-$share" --resume
    """;
  private static final String MERGE = "#!/bin/sh\nexec \"$@\"\n";

  /** This run's jobs that are yet to end: that of each share, and those of its merges. */
  private record Queued(Map<Integer, String> shares, List<String> merges) {}

  /** The plan of an earlier submission. */
  public Optional<Plan> earlier() {
    return Plan.at(home().resolve("plan.json"));
  }

  /** Submits the shares that are neither finished nor queued, and says what it did. */
  public List<String> submit(Plan asked, int count, TaskCommand command, boolean force)
      throws IOException {
    Plan plan = asked.with("--tasks", String.valueOf(count));
    Optional<String> change = earlier().flatMap(before -> plan.difference(before, false));
    if (change.isPresent()) {
      throw new InputException(
          "%s holds the shares of another run: %s. Undo that, or delete that folder, or give another --out."
              .formatted(home(), change.get()));
    }
    List<Integer> unfinished =
        IntStream.rangeClosed(1, count)
            .filter(share -> !ShareSet.isFinished(home().resolve("share-" + share)))
            .boxed()
            .toList();
    if (unfinished.isEmpty() && ShareSet.isFinished(target) && !force) {
      return List.of("Nothing is left to submit. Results are in " + target + ".");
    }
    RunFolder.requireFree(target, force ? RunFolder.Existing.REPLACE : RunFolder.Existing.REFUSE);
    int arraySize = scheduler().arraySize();
    Queued queued = queued();
    List<Integer> wanted =
        unfinished.stream().filter(share -> !queued.shares.containsKey(share)).toList();
    if (wanted.isEmpty() && !queued.merges.isEmpty()) {
      return List.of(
          "%s of the %s shares are still queued or running, and the merge follows them."
              .formatted(unfinished.size(), count));
    }

    Files.createDirectories(home());
    Files.writeString(home().resolve("task.sh"), TASK);
    Files.writeString(home().resolve("merge.sh"), MERGE);
    Set<String> awaited = new TreeSet<>(queued.shares.values());
    awaited.addAll(submitArrays(wanted, count, arraySize, plan, command));
    scheduler().cancel(queued.merges);
    List<String> script =
        awaited.isEmpty()
            ? List.of("merge.sh")
            : List.of("--dependency=afterany:" + String.join(":", awaited), "merge.sh");
    String merge = sbatch("merge", threads(plan), script, command.merge(target, force));
    return List.of(
        "Submitted %s of the %s shares, and their merge as job %s."
            .formatted(wanted.size(), count, merge),
        "Logs and shares go to " + home() + ", and results to " + target + ".",
        "If a task fails or runs out of time, give this command again.");
  }

  private Queued queued() throws IOException {
    Queued queued = new Queued(new TreeMap<>(), new ArrayList<>());
    for (String line : scheduler().queue()) {
      Matcher job = Pattern.compile(name() + "-(\\d+|merge) (\\d+) (\\S+)").matcher(line);
      if (job.matches() && job.group(1).equals("merge")) {
        queued.merges.add(job.group(2));
      } else if (job.matches()) {
        queued.shares.put(
            Integer.parseInt(job.group(1)) + Integer.parseInt(job.group(3)) + 1, job.group(2));
      }
    }
    return queued;
  }

  /** In as many job arrays as the limit on their size calls for. Gives the number of each job. */
  private List<String> submitArrays(
      List<Integer> shares, int count, int size, Plan plan, TaskCommand command)
      throws IOException {
    Map<Integer, List<Integer>> byOffset =
        shares.stream()
            .collect(
                Collectors.groupingBy(
                    share -> (share - 1) / size * size, TreeMap::new, Collectors.toList()));
    List<String> jobs = new ArrayList<>();
    for (Map.Entry<Integer, List<Integer>> array : byOffset.entrySet()) {
      int offset = array.getKey();
      String indices =
          array.getValue().stream()
              .map(share -> String.valueOf(share - 1 - offset))
              .collect(Collectors.joining(","));
      List<String> script =
          List.of("--array=" + indices, "task.sh", String.valueOf(offset), String.valueOf(count));
      jobs.add(
          sbatch(
              String.valueOf(offset),
              threads(plan),
              script,
              command.share(plan.seed(), threads(plan))));
      Json.write(home().resolve("plan.json"), plan);
    }
    return jobs;
  }

  private static int threads(Plan plan) {
    return requireNonNullElse(plan.flags().threads(), 1);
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
}
