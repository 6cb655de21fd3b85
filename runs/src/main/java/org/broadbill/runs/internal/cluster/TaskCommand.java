package org.broadbill.runs.internal.cluster;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The command that each task of a job array runs, before it is given its share.
 *
 * @param javaOptions those of this Java that a task should have too
 * @param flags the command's own, without those that differ from task to task
 * @param plugins the flags that name them, which the merge needs too
 */
public record TaskCommand(
    List<String> javaOptions, String name, Path input, List<String> flags, List<String> plugins) {
  List<String> share(long seed, int threads) {
    Stream<String> own =
        Stream.of(
            name,
            input.toAbsolutePath().toString(),
            "--seed=" + seed,
            "--threads=" + threads,
            "--quiet");
    return program(Stream.concat(own, flags.stream()));
  }

  List<String> merge(Path target, boolean force) {
    return program(
        Stream.concat(
            Stream.of("merge", ".", "--out=" + target),
            force ? Stream.of("--force") : Stream.empty()));
  }

  /** This Java, program and plug-ins, which the nodes must see at the same paths. */
  private List<String> program(Stream<String> arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return Stream.of(
            Stream.of(java, "-XX:MaxRAMPercentage=75"),
            javaOptions.stream(),
            Stream.of("-cp", classPath, "org.broadbill.runs.Main"),
            arguments,
            plugins.stream())
        .flatMap(words -> words)
        .toList();
  }
}
