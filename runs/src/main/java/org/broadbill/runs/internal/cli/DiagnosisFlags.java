package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import org.broadbill.core.InputException;
import org.broadbill.diagnostics.Thinning;
import org.broadbill.runs.internal.config.WholeNumbers;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.store.FoundChains;
import org.broadbill.runs.internal.workflow.Diagnosis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which draws a diagnosis keeps, and what it asks of them. */
final class DiagnosisFlags {
  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "Drop this many draws from the start of each chain, and write draws.csv.")
  private @Nullable Integer burnIn;

  @Option(
      names = "--thin",
      paramLabel = "N|auto",
      description = "Keep one draw in N, and write draws.csv; auto goes by the autocorrelation.")
  private @Nullable String thin;

  @Option(
      names = "--min-ess",
      paramLabel = "N",
      description = "The bulk ESS needed (default: 400).")
  private Integer minEss = 400;

  /** Whether the draws that are kept differ from those that were read, and so are worth writing. */
  boolean cutsDraws() {
    return burnIn != null || thin != null;
  }

  /** The chains after their burn-in. */
  Chains afterBurnIn(Chains chains) {
    int dropped = requireAtLeast("--burn-in", requireNonNullElse(burnIn, 0), 0);
    if (dropped >= chains.draws().iterations()) {
      throw new InputException(
          "--burn-in: the chains have only " + chains.draws().iterations() + " draws. Drop fewer.");
    }
    return chains.with(Thinning.of(chains.draws(), dropped, 1));
  }

  /** For what {@link #afterBurnIn} leaves of the chains that were found. */
  Diagnosis.Terms terms(FoundChains found, Chains left) {
    return new Diagnosis.Terms(
        requireNonNullElse(burnIn, 0),
        interval(left),
        requireAtLeast("--min-ess", minEss, 1),
        found.decisive(),
        found.unconverged());
  }

  private int interval(Chains chains) {
    if (thin == null) {
      return 1;
    }
    if (thin.equalsIgnoreCase("auto")) {
      return Thinning.interval(chains.draws().select(chains.variables()));
    }
    try {
      return requireAtLeast("--thin", WholeNumbers.toInt(thin), 1);
    } catch (InputException e) {
      throw new InputException("--thin: '" + thin + "' does not fit. Give 1 or more, or auto.");
    }
  }

  private static int requireAtLeast(String flag, int value, int least) {
    if (value < least) {
      throw new InputException(flag + ": " + value + " is too small. Give " + least + " or more.");
    }
    return value;
  }
}
