package org.broadbill.runs.internal.cluster;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.formats.WholeFile;

/**
 * Slurm's own commands, for the jobs that work in one folder. Job numbers mean nothing on another
 * cluster, so if sbatch names one, the folder remembers it and every later command goes there.
 */
record Scheduler(Path home) {
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

  /** The user's jobs that are yet to end, a line a task: name, job number and index. */
  List<String> queue() throws IOException {
    return run(
            "squeue",
            List.of(
                "--me",
                "--all",
                "--noheader",
                "--array",
                "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED",
                "--format=%j %F %K"))
        .lines()
        .map(String::strip)
        .toList();
  }

  /** Gives the job's number. */
  String submit(List<String> arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of("--parsable"));
    words.addAll(arguments);
    Matcher job = SUBMITTED.matcher(run("sbatch", words));
    if (!job.find()) {
      throw new InputException("sbatch gave no job number. Check that it is Slurm's own.");
    }
    String cluster = job.group(2);
    if (cluster != null) {
      WholeFile.write(clusterFile(), out -> out.write(cluster.getBytes(StandardCharsets.UTF_8)));
    }
    return job.group(1);
  }

  void cancel(List<String> jobs) throws IOException {
    if (!jobs.isEmpty()) {
      run("scancel", jobs);
    }
  }

  /** Indices must be below MaxArraySize, and a site may also limit the tasks of one array. */
  int arraySize() throws IOException {
    int size =
        Pattern.compile("(?:MaxArraySize\\s*|max_array_tasks)=\\s*(\\d{1,9})")
            .matcher(run("scontrol", List.of("show", "config")))
            .results()
            .mapToInt(limit -> Integer.parseInt(limit.group(1)))
            .min()
            .orElse(1001);
    if (size == 0) {
      throw new InputException(
          "This Slurm has job arrays turned off. Submit each share with --shard, then run 'broadbill merge'.");
    }
    return size;
  }

  private Path clusterFile() {
    return home.resolve("cluster");
  }

  private String run(String program, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    if (Files.exists(clusterFile())) {
      command.add("--clusters=" + Files.readString(clusterFile()).strip());
    }
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    if (program.equals("sbatch")) {
      builder.directory(home.toFile());
    }
    // These are the user's own filters, which would hide jobs or spare them.
    builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException absent) {
      throw new InputException(
          "--slurm: "
              + program
              + " was not found. Give the command on a cluster's login node, or divide the work with --shard.");
    }
    String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
    if (process.onExit().join().exitValue() != 0) {
      throw new InputException(
          "--slurm: "
              + program
              + " said '"
              + output.strip().replace('\n', ' ')
              + "'. Mend that and give the command again; it submits only what is missing.");
    }
    return output;
  }
}
