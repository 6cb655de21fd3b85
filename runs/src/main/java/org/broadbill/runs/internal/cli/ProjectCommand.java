package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.draws.RunChains;
import org.broadbill.runs.internal.folder.Fitted;
import org.broadbill.runs.internal.folder.Json;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.StoredRun;
import org.broadbill.runs.internal.job.ProjectionJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "project",
    description =
        "Project a fit or a model average under catches, harvest rates or a control rule.",
    footer = "%nExample:  broadbill project fit-run --interim 1recent --catch 10,15,20 --years 10",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ProjectCommand extends Subcommand {
  private static final int MOST_YEARS = 200;
  private static final int MOST_DRAWS = 20_000;

  @Parameters(paramLabel = "RUN", description = "The folder of a fit, a grid or a comparison.")
  private Path path = Path.of("");

  @Mixin private PolicyFlags policies = new PolicyFlags();

  @Option(
      names = "--years",
      paramLabel = "N",
      description = "Years under each policy, after the interim ones (default: 10).")
  private Integer years = 10;

  @Option(names = "--no-noise", description = "Leave out future process errors.")
  private boolean noNoise;

  @Option(
      names = "--autocorrelation",
      paramLabel = "RHO",
      description = "Of future process errors from year to year (default: 0).")
  private double autocorrelation;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the process errors (default: the run's own).")
  private @Nullable Long seed;

  @Option(names = "--no-report", description = "Write no HTML report.")
  private boolean noReport;

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    if (years < 1 || years > MOST_YEARS) {
      throw new InputException(
          "--years: it is " + years + ". Give a whole number from 1 to " + MOST_YEARS + ".");
    }
    if (!(Math.abs(autocorrelation) < 1) || (noNoise && autocorrelation != 0)) {
      throw new InputException(
          "--autocorrelation: give a number between -1 and 1, and not with --no-noise.");
    }
    StoredRun run = StoredRun.open(path);
    var terms =
        new ProjectionJob.Terms(
            path.toString(),
            years,
            policies.interim(),
            policies.scenarios(),
            new Projection.Noise(!noNoise, autocorrelation),
            requireNonNullElse(seed, run.models().get(0).sampler().seed()));
    Fitted fitted = Fitted.of(run, RunChains.unknowns(run), MOST_DRAWS);
    ProjectionJob projected = new ProjectionJob(fitted, terms);
    boolean converged = run.record().path("converged").asBoolean();
    List<String> warnings =
        converged
            ? List.of()
            : List.of(
                "The run in "
                    + path
                    + " did not converge, so neither can its projection be trusted.");
    Path target = output.target(path.toAbsolutePath().normalize(), "-projection");
    try (RunFolder folder = output.begin(target, path.resolve(RunRecord.FILE))) {
      projected.write(folder);
      Json.write(folder.file(ProjectionJob.TERMS), terms);
      Config config = run.record().has("config") ? run.config() : null;
      finish(
          folder,
          RunRecord.of(name(), start)
              .withConfig(
                  run.record().get("config"),
                  terms.seed(),
                  config == null ? List.of() : folder.keep(config.files()))
              .withResults(null, null, null, describe(terms, fitted))
              .withVerdict(warnings, converged),
          !noReport,
          config,
          null);
    }
    describe(terms, fitted).forEach(out()::println);
    print("Catch taken (median)", projected, row -> Numbers.rounded(row.medianCatch()));
    List<String> titles = StatusRule.STATEMENTS;
    IntStream.range(0, titles.size())
        .forEach(
            k ->
                print(
                    "Probability of " + titles.get(k),
                    projected,
                    row -> Math.round(100 * row.chances().get(k)) + "%"));
    sayWhere(target);
    warn(warnings);
    return converged ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }

  private List<String> describe(ProjectionJob.Terms terms, Fitted fitted) {
    int last = fitted.main().analysis().timeline().orElseThrow().lastYear();
    return Stream.concat(
            fitted.main().analysis().projection().orElseThrow().meanings().stream(),
            Stream.of(
                "%s draws of %s are run on from %s, with %s."
                    .formatted(
                        fitted.size(),
                        path,
                        last,
                        noNoise
                            ? "no process errors"
                            : autocorrelation == 0
                                ? "independent process errors"
                                : "process errors of autocorrelation "
                                    + Numbers.exact(autocorrelation)),
                "The policies start in "
                    + (last + terms.interim().size() + 1)
                    + (terms.interim().isEmpty()
                        ? ""
                        : ", after catches of "
                            + terms.interim().stream()
                                .map(PolicyFlags::amount)
                                .collect(Collectors.joining(", ")))
                    + ". A year's catch shows in the next year's biomass."))
        .toList();
  }

  private void print(
      String title, ProjectionJob projected, Function<ProjectionJob.Row, String> figure) {
    TextTable table = new TextTable(1);
    table.add(
        Stream.concat(
                Stream.of(""),
                projected.rows().stream().map(row -> String.valueOf(row.year())).distinct())
            .toList());
    projected.rows().stream()
        .collect(
            Collectors.groupingBy(
                ProjectionJob.Row::scenario, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (scenario, rows) ->
                table.add(Stream.concat(Stream.of(scenario), rows.stream().map(figure)).toList()));
    out().println();
    out().println(title);
    table.print(out());
  }
}
