package org.broadbill.runs.internal.workflow;

import java.util.List;
import org.broadbill.diagnostics.Verdict;

/**
 * Whether some draws can be trusted.
 *
 * @param verdict the worst R-hat and effective sample size
 * @param converged whether those pass, and nothing else voids the run
 */
public record Health(Verdict verdict, boolean converged, long divergent, List<Warning> warnings) {
  public Health {
    warnings = List.copyOf(warnings);
  }
}
