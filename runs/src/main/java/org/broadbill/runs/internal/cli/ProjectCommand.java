package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.console.ProjectionSummary;
import org.broadbill.runs.internal.store.RunChains;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.AdviceTerms;
import org.broadbill.runs.internal.workflow.Projected;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "project",
    description =
        "Project a fit or a model average under catches, harvest rates or a control rule, and give advice.",
    footer = "%nExample:  broadbill project fit-run --interim 1recent --catch 10,15,20 --years 10",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ProjectCommand extends Subcommand {

  @Parameters(
      paramLabel = "RUN",
      description = "The folder of a fit, an optimum, a grid or a comparison.")
  private Path path = Path.of("");

  @Mixin private PolicyFlags policies = new PolicyFlags();

  @Mixin private AdviceFlags advice = new AdviceFlags();

  @Option(
      names = "--years",
      paramLabel = "N",
      description =
          "Years under each policy, after the interim ones (default: 10, or 2 with --rule).")
  private @Nullable Integer years;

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
  int run(Invocation call) throws IOException {
    StoredRun run = StoredRun.open(path);
    AdviceTerms asked = advice.terms(policies);
    var terms =
        new Projected.Terms(
            path.toString(),
            requireNonNullElse(years, Projected.usualYears(asked)),
            policies.interim(),
            Projected.scenarios(policies.scenarios(), asked),
            new Projection.Noise(!noNoise, autocorrelation),
            requireNonNullElse(seed, run.models().get(0).sampler().seed()),
            asked);
    Projected projected =
        Projected.of(RunChains.fitted(run, Projected.MOST_DRAWS), run.converged(), terms);
    Path target = output.target(path.toAbsolutePath().normalize(), "-projection");
    try (RunFolder folder = output.begin(target, path.resolve(RunRecord.FILE))) {
      call.finish(folder, call.writer(folder).projection(run, projected), !noReport);
      ProjectionSummary.print(projected, call.out());
      return call.conclude(folder, WarningText.of(projected.warnings()), projected.converged());
    }
  }
}
