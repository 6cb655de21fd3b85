package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.formats.CodaExport;
import org.broadbill.runs.internal.formats.DrawsCsv;
import org.broadbill.runs.internal.formats.StanExport;
import org.broadbill.runs.internal.formats.VariableSelection;
import org.jspecify.annotations.Nullable;

/** Some of a stored run's draws, to be written in a form that R or Python reads. */
public final class Export {
  /** For R's posterior, for rstan and cmdstanr, or for coda. */
  public enum Format {
    CSV,
    STAN,
    CODA
  }

  private final StoredRun run;
  private final @Nullable Integer cell;
  private final Format format;
  private final Chains all;
  private final Chains chosen;
  private final List<String> warnings = new ArrayList<>();

  /** Takes one cell of a grid, or null for the run's own draws; and no variables for all. */
  public Export(
      StoredRun run,
      @Nullable Integer cell,
      boolean logLikelihood,
      List<String> variables,
      Format format) {
    this.run = run;
    this.cell = cell;
    this.format = format;
    all = RunChains.read(run, cell);
    chosen = VariableSelection.of(logLikelihood ? pointwise() : all, variables);
    if (run.record().conclusion().failed()) {
      warnings.add("This run did not converge. 'broadbill diagnose' says what to do.");
    }
    List<String> partial =
        chosen.variables().stream()
            .filter(name -> DrawRows.where(chosen.draws(), name, Double::isNaN).length > 0)
            .toList();
    if (!partial.isEmpty()) {
      warnings.add(
          "Variables that are NaN in some draws: %s, such as %s. Some R functions stop at these; --variables leaves them out."
              .formatted(partial.size(), partial.get(0)));
    }
  }

  private Chains pointwise() {
    if (cell == null && !run.command().equals("fit")) {
      throw new InputException(
          "--log-lik needs one model. Name the folder of a fit, or a grid with --cell.");
    }
    Model model = run.models().get(cell == null ? 0 : cell - 1).model();
    if (model.likelihoodTerms().isEmpty()) {
      throw new InputException("--log-lik: this model has no observations. Leave the flag out.");
    }
    return all.with(
        all.draws()
            .select(all.samplerColumns())
            .with(model.derive(all.draws(), model.likelihoodTerms())));
  }

  public Chains chains() {
    return chosen;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void write(RunFolder folder) throws IOException {
    switch (format) {
      case CSV -> DrawsCsv.write(folder.file(RunFiles.DRAWS), chosen.draws());
      case STAN -> StanExport.write(folder, chosen, provenance(), this::coordinates);
      case CODA -> CodaExport.write(folder, chosen);
    }
  }

  private StanExport.Provenance provenance() {
    RunRecord record = run.record();
    Optional<Sample.Statistics> tuning = record.posterior().map(found -> found.sampler().tuning());
    return new StanExport.Provenance(
        record.inputs().model().orElse("draws"),
        requireNonNullElse(record.inputs().seed(), 0L),
        tuning.map(Sample.Statistics::warmup).orElse(0),
        tuning
            .map(Sample.Statistics::metric)
            .filter(List.of("dense", "mixture")::contains)
            .isPresent(),
        record.times().seconds());
  }

  /** Empty unless the draws come from one model that can be set up here. */
  private Optional<Draws> coordinates() {
    if (all.averaged() || (cell == null && !run.command().equals("fit"))) {
      return Optional.empty();
    }
    try {
      Model model = run.models().get(cell == null ? 0 : cell - 1).model();
      return Optional.of(all.draws())
          .filter(draws -> model.unknowns().stream().allMatch(draws::has))
          .map(model::coordinates);
    } catch (InputException pluginNotLoaded) {
      return Optional.empty();
    }
  }
}
