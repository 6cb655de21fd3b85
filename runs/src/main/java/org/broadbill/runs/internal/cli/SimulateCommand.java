package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Numbers;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.console.ProgressDisplay;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.draws.RunChains;
import org.broadbill.runs.internal.folder.Fitted;
import org.broadbill.runs.internal.folder.Pieces;
import org.broadbill.runs.internal.folder.Plan;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.Shard;
import org.broadbill.runs.internal.folder.ShareSet;
import org.broadbill.runs.internal.folder.StoredRun;
import org.broadbill.runs.internal.job.Batch;
import org.broadbill.runs.internal.job.SelfTest;
import org.broadbill.runs.internal.job.SimulatedFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description =
        "Simulate data from a config's priors or design, or from a fit; with --replicates, also refit several and score the estimates.",
    footer = "%nExample:  broadbill simulate fit-run --seed 1 --replicates 24",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SimulateCommand extends ResumableCommand {
  private static final int MOST_REPLICATES = 10_000;

  /** 0 for one data set that is not fitted. */
  private int count;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Simulate and fit so many data sets. The first is the one written.")
  private @Nullable Integer replicates;

  @Option(names = "--no-fit", description = "Write all the replicates, and fit none.")
  private boolean noFit;

  @Mixin private ClusterFlags cluster = new ClusterFlags();

  @Override
  ClusterFlags cluster() {
    return cluster;
  }

  @Override
  String suffix(Path input) {
    return Files.isDirectory(input) ? "-selftest" : "-run";
  }

  @Override
  Map<String, String> choose(Map<String, String> earlier) {
    count =
        requireNonNullElse(replicates, Integer.parseInt(earlier.getOrDefault("--replicates", "0")));
    noFit |= Boolean.parseBoolean(earlier.get("--no-fit"));
    if (count > MOST_REPLICATES || (count < 1 && (replicates != null || noFit))) {
      throw new InputException(
          "--replicates: give a whole number from 1 to " + MOST_REPLICATES + ".");
    }
    if (cluster.divides() && !fits()) {
      throw new InputException("Only fits can be shared out. Give --replicates, without --no-fit.");
    }
    return Map.of("--replicates", String.valueOf(count), "--no-fit", String.valueOf(noFit));
  }

  @Override
  Job prepare(Path input, SamplerBlock given, @Nullable Long seed) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    SingleConfig single =
        Files.isDirectory(input)
            ? ofFit(input, given)
            : ofConfig(SingleConfig.read(input, given, seed), remarks, warnings);
    SingleConfig.Replicate first = single.simulate(1);
    return new Job() {
      @Override
      public Plan plan(SamplerBlock flags, Map<String, String> choices) {
        Plan plan =
            Plan.of(
                name(),
                flags,
                choices,
                single.sampler().seed(),
                single.withSampler(),
                single.files());
        return Files.isDirectory(input)
            ? plan.with("the fit", RunFolder.shortChecksum(input.resolve(RunRecord.FILE)))
            : plan;
      }

      @Override
      public JsonNode given() {
        return single.tree();
      }

      @Override
      public InputFiles files() {
        return single.files();
      }

      @Override
      public List<String> warnings() {
        return warnings;
      }

      @Override
      public boolean quiet() {
        return single.quiet();
      }

      @Override
      public int pieces() {
        return count;
      }

      @Override
      public List<String> work(Batch share) throws IOException {
        SimulatedFiles.writeOne(share.folder(), first);
        SelfTest.run(single, count, share);
        return List.of();
      }

      @Override
      public int complete(RunFolder folder, Instant start) throws IOException {
        SimulatedFiles.writeOne(folder, first);
        if (noFit) {
          SimulatedFiles.writeAll(folder, single, count);
        }
        List<SelfTest> each;
        try (ProgressDisplay progress = new ProgressDisplay(err(), single.quiet() || !fits())) {
          each =
              fits()
                  ? SelfTest.run(single, count, new Batch(folder, Shard.WHOLE, progress))
                  : List.of();
        }
        remarks.add(
            "Simulated "
                + String.join(" and ", first.tables().keySet())
                + " with seed "
                + single.sampler().seed()
                + ".");
        return conclude(
            each,
            folder,
            RunRecord.of(name(), start)
                .withConfig(single.tree(), single.sampler().seed(), folder.keep(single.files()))
                .withVerdict(warnings, null),
            single.report(),
            remarks);
      }
    };
  }

  @Override
  int join(ShareSet shares, RunFolder folder, Instant start) throws IOException {
    StoredRun first = shares.shares().get(0);
    first.copyTables(folder);
    List<SelfTest> each =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                number ->
                    new Pieces(folder)
                        .of(
                            number,
                            SelfTest.class,
                            () -> {
                              throw new InputException(
                                  "Replicate "
                                      + number
                                      + " is missing or damaged. Run share "
                                      + ((number - 1) % shares.shares().size() + 1)
                                      + " again.");
                            }))
            .toList();
    RunRecord record =
        RunRecord.of(name(), start)
            .withConfig(
                first.record().get("config"), shares.plan().seed(), first.copyInputs(folder))
            .withVerdict(
                first.record().path("warnings").valueStream().map(JsonNode::asText).toList(), null);
    return conclude(
        each, folder, record, !Boolean.TRUE.equals(shares.plan().flags().noReport()), List.of());
  }

  private boolean fits() {
    return count > 0 && !noFit;
  }

  private int conclude(
      List<SelfTest> each, RunFolder folder, RunRecord record, boolean report, List<String> remarks)
      throws IOException {
    SelfTest test = SelfTest.of(each);
    if (fits()) {
      test.write(folder);
    }
    new Pieces(folder).discard();
    finish(
        folder,
        record.withVerdict(
            Stream.concat(record.warnings().stream(), test.warnings().stream()).toList(),
            fits() ? test.converged() : null),
        report,
        null,
        null);
    remarks.forEach(out()::println);
    if (fits()) {
      print(test);
    }
    sayWhere(target());
    warn(test.warnings());
    return test.converged() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }

  private SingleConfig ofConfig(SingleConfig single, List<String> remarks, List<String> warnings) {
    Optional<Cell> model = single.model();
    model.ifPresent(cell -> remarks.addAll(cell.notes().remarks()));
    return model
        .filter(cell -> !cell.model().isGenerative())
        .map(
            cell -> {
              try (ProgressDisplay progress = new ProgressDisplay(err(), single.quiet())) {
                return single.from(
                    SelfTest.fromPrior(cell, MOST_REPLICATES, warnings::add, progress));
              }
            })
        .orElse(single);
  }

  private static SingleConfig ofFit(Path folder, SamplerBlock flags) throws IOException {
    StoredRun run = StoredRun.open(folder);
    if (!List.of("fit", "optimize").contains(run.command())) {
      throw new InputException(
          folder + " is not a single fit. Name a config, or the --out folder of 'broadbill fit'.");
    }
    return run.config()
        .single(
            flags,
            Fitted.of(run, RunChains.unknowns(run), MOST_REPLICATES).parts().get(0).unknowns());
  }

  private void print(SelfTest test) {
    TextTable table = new TextTable(1);
    table.add("", "truth", "mean of medians", "mean error", "95% intervals that hold it");
    test.scores()
        .forEach(
            score ->
                table.add(
                    score.variable(),
                    TextTable.figure(score.truth()),
                    TextTable.figure(score.median()),
                    Numbers.percent(score.relativeError()),
                    score.covered() + " of " + score.replicates()));
    out().println();
    table.print(out());
  }
}
